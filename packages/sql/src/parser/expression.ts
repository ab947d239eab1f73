import type { Comparison, Expression, Operation, Span } from '../tree.js';
import { parseCall } from './call.js';
import { parseTableShorthand } from './from.js';
import type { Parser } from './parser.js';
import { atQuery, parseQuery } from './query.js';

/*
 * The guard needs the names in an expression and its shape down to AND, OR and NOT. Below that, only the sides of a lone
 * comparison matter, so the precedence of other operators is left to the database.
 */

const COMPARISONS: Readonly<Record<string, Comparison['operator']>> = {
  '=': '=',
  '==': '=',
  '<>': '<>',
  '!=': '<>',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
  IN: 'in',
  BETWEEN: 'between',
  LIKE: 'like',
  'IS NULL': 'is null',
  'IS NOT NULL': 'is null',
};
const ARITHMETIC = ['+', '-', '*', '/', '%', '&', '|', '<<', '>>', '->', '->>'];
const OPERATORS = [...Object.keys(COMPARISONS), ...ARITHMETIC, 'IS NOT', 'IS'];
/** These bind tighter than any comparison, in each grammar that has them. */
const TIGHT = new Set([...ARITHMETIC, '||', '^', 'DIV', 'MOD']);
const QUANTIFIERS = ['ALL', 'ANY', 'SOME'];
const PLAIN_PATTERN = /^'[^\\]{0,500}'$/;

/** Wraps expressions that the guard need not tell apart. */
export function operation(operands: Expression[], name?: string, span?: Span): Operation {
  return { kind: 'operation', operands, name, span };
}

/** Reads a whole expression. */
export function parseExpression(parser: Parser): Expression {
  const { start } = parser;
  const operands = [parseConjunction(parser)];
  let onlyOr = true;
  for (;;) {
    const operator = parser.accept('OR', ...parser.grammar.looseOperators);
    if (!operator) break;
    onlyOr &&= operator === 'OR';
    operands.push(parseConjunction(parser));
  }
  const span = parser.spanFrom(start);
  return onlyOr ? logic('or', operands, span) : operation(operands, undefined, span);
}

function logic(operator: 'and' | 'or', operands: Expression[], span: Span): Expression {
  return operands.length === 1 && operands[0] ? operands[0] : { kind: 'logic', operator, operands, span };
}

function not(operand: Expression, span: Span): Expression {
  return { kind: 'logic', operator: 'not', operands: [operand], span };
}

function parseConjunction(parser: Parser): Expression {
  const first = parser.start;
  const operands: Expression[] = [];
  do {
    const { start } = parser;
    let negations = 0;
    while (parser.accept('NOT')) negations += 1;
    const chain = parseChain(parser);
    const span = parser.spanFrom(start);
    // Two stand for any more, which would make a deep tree.
    operands.push(negations === 0 ? chain : not(negations > 1 ? not(chain, span) : chain, span));
  } while (parser.accept('AND'));
  return logic('and', operands, parser.spanFrom(first));
}

/** Operands with only tight operators between them. */
interface Run extends Span {
  operands: Expression[];
  operators: string[];
}

/** Reads operands and the operators between them, up to the keyword `stop`. */
export function parseChain(parser: Parser, stop = ')'): Expression {
  const { operators: extra, postfixOperators, functionOperators } = parser.grammar;
  const { start } = parser;
  // A NOT among the operands takes in all that follows it, and so can a leading INTERVAL.
  let isPlain = parser.key() !== 'INTERVAL';
  const negations = parser.innerNegations;
  let run: Run = { start, operands: [parseOperand(parser)], operators: [], end: parser.end };
  const runs = [run];
  const operators: string[] = [];
  let negated = false;
  while (parser.key() !== ',' && parser.key() !== stop) {
    const postfix = parser.accept(...postfixOperators);
    const afterNot = !postfix && parser.accept('NOT');
    const operator: string | undefined =
      postfix ??
      parser.accept(...extra, ...OPERATORS) ??
      (operators.includes('LIKE') ? parser.accept('ESCAPE') : undefined);
    if (!operator) {
      if (afterNot) throw parser.unexpected('IN, LIKE or BETWEEN');
      break;
    }
    if (functionOperators.has(operator)) parser.routines.push({ kind: 'function', name: operator.toLowerCase() });
    if (TIGHT.has(operator)) {
      // After `IN (…)` or `IS NULL`, it applies to the whole comparison.
      isPlain &&= !afterNot && run.end === parser.peek(-2)?.end && operators.at(-1) !== 'IN';
      run.operators.push(operator);
      run.operands.push(parseOperand(parser));
      run.end = parser.end;
      continue;
    }
    negated = Boolean(afterNot) || operator === 'IS NOT NULL';
    if (operators.length < 2 || operator === 'LIKE' || operator === 'MATCH') operators.push(operator);
    else isPlain = false;
    for (const [from, operand] of postfix ? [] : parseRightSide(parser, operator)) {
      run = { start: from, end: parser.end, operands: [operand], operators: [] };
      runs.push(run);
    }
  }
  const [only] = run.operands;
  if (only && operators.length + run.operators.length === 0) return only;
  const span = parser.spanFrom(start);
  const [name, another] = operators;
  if (!isPlain || another || parser.innerNegations > negations || name === 'MATCH') {
    const whole = operation(
      runs.flatMap(({ operands }) => operands),
      undefined,
      span,
    );
    return operators.includes('MATCH') ? { ...whole, role: 'fullText' } : whole;
  }
  if (name === undefined) return sideOf(run);
  const operands = runs.map(sideOf);
  const operator = name === 'LIKE' && !isPlainPattern(parser, operands[1]) ? undefined : COMPARISONS[name];
  const comparison: Expression = operator
    ? { kind: 'comparison', operator, operands, span }
    : operation(operands, name.toLowerCase(), span);
  return negated ? not(comparison, span) : comparison;
}

function sideOf({ operands, operators, start, end }: Run): Expression {
  return (
    (operators.length === 0 && operands[0]) || operation(operands, operators.join(' ').toLowerCase(), { start, end })
  );
}

function isPlainPattern(parser: Parser, pattern: Expression | undefined): boolean {
  return pattern?.kind === 'constant' && PLAIN_PATTERN.test(parser.sql.slice(pattern.span.start, pattern.span.end));
}

/** Reads what follows an operator that is not tight: each operand, with where it starts. */
function parseRightSide(parser: Parser, operator: string): [start: number, operand: Expression][] {
  const { start } = parser;
  if (COMPARISONS[operator] === 'is null') return [];
  if (operator === 'BETWEEN') {
    const low = parser.nested(() => parseChain(parser));
    parser.expect('AND');
    return [
      [start, low],
      [parser.start, parseOperand(parser)],
    ];
  }
  if (operator === 'IN') {
    if (atQuery(parser)) return [[start, parseSubquery(parser, false)]];
    if (!parser.at('(') && parser.grammar.looseTables) return [[start, parseTableShorthand(parser)]];
    return parser.inParentheses(() =>
      parser.at(')') ? [] : parser.list(() => [parser.start, parseExpression(parser)]),
    );
  }
  if (/^[<>=!]/.test(operator) && COMPARISONS[operator] && QUANTIFIERS.includes(parser.key()) && atQuery(parser, 1)) {
    parser.next();
    return [[start, operation([parseSubquery(parser, false)])]];
  }
  return [[start, parseOperand(parser)]];
}

/** Reads an operand with its prefix operators and collation. */
export function parseOperand(parser: Parser): Expression {
  const { start } = parser;
  let prefixes = '';
  for (;;) {
    const prefix = parser.accept('-', '+', '~', 'NOT', ...parser.grammar.prefixOperators);
    if (!prefix) break;
    prefixes += prefix;
    if (prefix === 'NOT') parser.innerNegations += 1;
  }
  const isNumber = parser.peek()?.kind === 'number';
  let operand = parsePrimary(parser);
  if (prefixes === '-' && isNumber) operand = { kind: 'constant', span: parser.spanFrom(start) };
  else if (prefixes) operand = operation([operand], `prefix ${prefixes.toLowerCase()}`, parser.spanFrom(start));
  if (!parser.at('COLLATE')) return operand;
  while (parser.accept('COLLATE')) parser.expectKind('word', 'name', 'string');
  return operation([operand], 'collate', parser.spanFrom(start));
}

function parsePrimary(parser: Parser): Expression {
  const { start } = parser;
  const special = parser.grammar.operand?.(parser);
  if (special) return special.kind === 'operation' ? { ...special, span: parser.spanFrom(start) } : special;
  if (acceptLiteral(parser)) return { kind: 'constant', span: parser.spanFrom(start) };
  if (parser.accept('EXISTS')) return parseSubquery(parser, true, start);
  if (parser.accept('CASE')) return parser.nested(() => parseCase(parser, start));
  if (atQuery(parser)) return operation([parseSubquery(parser, false)], 'row', parser.spanFrom(start));
  if (parser.at('(')) {
    const items = parser.inParentheses(() => parser.list(() => parseExpression(parser)));
    return items.length === 1 && items[0] ? items[0] : operation(items, 'row', parser.spanFrom(start));
  }
  return parseNamed(parser);
}

function acceptLiteral(parser: Parser): boolean {
  const token = parser.peek();
  if (!token) return false;
  if (parser.key() === 'X' && parser.peek(1)?.kind === 'string' && parser.peek(1)?.start === token.end) parser.next();
  else if (!['string', 'number', 'placeholder'].includes(token.kind)) {
    const key = parser.key();
    if (!['NULL', 'TRUE', 'FALSE'].includes(key) || !parser.grammar.reserved.has(key)) return false;
  }
  parser.next();
  return true;
}

function parseSubquery(parser: Parser, exists: boolean, start = parser.start): Expression {
  const query = parser.inParentheses(() => parseQuery(parser));
  return { kind: 'subquery', exists, query, span: parser.spanFrom(start) };
}

function parseCase(parser: Parser, start: number): Expression {
  const name = parser.at('WHEN') ? 'case' : 'case of';
  const operands = name === 'case' ? [] : [parseExpression(parser)];
  do {
    parser.expect('WHEN');
    operands.push(parseExpression(parser));
    parser.expect('THEN');
    operands.push(parseExpression(parser));
  } while (parser.at('WHEN'));
  if (parser.accept('ELSE')) operands.push(parseExpression(parser));
  parser.expect('END');
  return operation(operands, name, parser.spanFrom(start));
}

/** Reads a column or a call. */
function parseNamed(parser: Parser): Expression {
  const { start, grammar } = parser;
  const key = parser.key();
  const called = parser.key(1) === '(';
  if (grammar.bareFunctions.has(key) && !called) {
    parser.routines.push({ kind: 'function', name: parser.next().value });
    const span = parser.spanFrom(start);
    return grammar.clockFunctions.has(key) ? { kind: 'constant', span } : operation([], undefined, span);
  }
  const isCall = called && (grammar.reservedFunctions.has(key) || grammar.bareFunctions.has(key));
  if (!isCall && !parser.atName()) {
    if (['@', ':', '$'].includes(key)) throw parser.unsupported('variables are not available; use a ? placeholder');
    throw parser.unexpected('an expression');
  }
  const path = [parser.next().value];
  while (parser.accept('.')) path.push(parser.expectKind('word', 'name').value);
  if (parser.at('(')) return parseCall(parser, path, path.length === 1 ? key : '', start);
  return { kind: 'column', path, span: parser.spanFrom(start) };
}
