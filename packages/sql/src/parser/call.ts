import type { Expression } from '../tree.js';
import { operation } from './expression.js';
import type { Parser } from './parser.js';
import { parseLimit, parseOrderBy } from './query.js';

const AGGREGATES = ['COUNT', 'SUM', 'AVG', 'MIN', 'MAX'];

/** Reads a call from its opening parenthesis on. `key` is its name as a keyword, or '' if it is quoted or qualified. */
export function parseCall(parser: Parser, path: string[], key: string, start: number): Expression {
  const [name = '', schema] = path.toReversed();
  if (path.length > 2) throw parser.unsupported('a function name has at most two parts');
  // The syntax of a cast, which each grammar insists on, cannot call a function.
  if (key !== 'CAST') parser.routines.push({ kind: 'function', name, schema });

  // After a comment, the name of a built-in can mean a stored function.
  const isBuiltIn = key !== '' && parser.start === parser.end;
  const special = Object.hasOwn(parser.grammar.calls, key) ? parser.grammar.calls[key] : undefined;
  const isDistinct = parser.key(1) === 'DISTINCT';
  const given = parser.inParentheses(() => (special ? special(parser) : parseArguments(parser)));
  const end = parser.end;
  const operands = [...given];
  if (parser.accept('WITHIN GROUP')) operands.push(...parser.inParentheses(() => parseOrderBy(parser)));
  if (parser.accept('FILTER ( WHERE')) {
    operands.push(parser.nested(() => parser.expression()));
    parser.expect(')');
  }
  if (key === 'NTH_VALUE') parser.accept('FROM FIRST');
  parser.accept('RESPECT NULLS', 'IGNORE NULLS');
  const windowed = parser.at('OVER (') || (parser.at('OVER') && parser.atName(1));
  if (windowed) {
    parser.next();
    if (parser.at('(')) operands.push(parseWindow(parser));
    else parser.name();
  }
  const call = operation(operands, `${isBuiltIn ? '' : '.'}${name.toLowerCase()}`, parser.spanFrom(start));
  if (isDistinct || parser.end > end) call.arity = given.length;
  if (windowed) return { ...call, windowed };
  // With several arguments, min and max may be scalar functions.
  if (AGGREGATES.includes(key) && given.length <= 1) return { ...call, role: 'aggregate' };
  if (parser.grammar.clockFunctions.has(key) && operands.every(({ kind }) => kind === 'constant')) {
    return { kind: 'constant', span: { start, end } };
  }
  if (!isBuiltIn || operands.length > 2 || operands.at(-1)?.kind !== 'column') return call;
  const forms = operands.map((each) =>
    each.kind === 'constant' && parser.sql[each.span.start] === "'" ? 'text' : each.kind,
  );
  return { ...call, call: `${key.toLowerCase()} ${forms.join(' ')}` };
}

/** Reads ordinary arguments, with the DISTINCT, ORDER BY and LIMIT that an aggregate may have. */
export function parseArguments(parser: Parser): Expression[] {
  parser.accept('DISTINCT', 'ALL');
  if (parser.at(')') || parser.accept('*')) return [];
  return [...parser.list(() => parser.expression()), ...parseOrderBy(parser), ...(parseLimit(parser) ?? [])];
}

/** Reads a window's definition, in its parentheses. */
export function parseWindow(parser: Parser): Expression {
  return parser.inParentheses(() => {
    if (parser.atName() && !['PARTITION', 'ROWS', 'RANGE', 'GROUPS'].includes(parser.key())) parser.next();
    const partition = parser.accept('PARTITION BY') ? parser.list(() => parser.expression()) : [];
    return {
      kind: 'operation',
      role: 'window',
      operands: [...partition, ...parseOrderBy(parser), ...parseFrame(parser)],
    };
  });
}

function parseFrame(parser: Parser): Expression[] {
  if (!parser.accept('ROWS', 'RANGE', 'GROUPS')) return [];
  const between = parser.accept('BETWEEN');
  const bounds = parseFrameBound(parser);
  if (between) {
    parser.expect('AND');
    bounds.push(...parseFrameBound(parser));
  }
  if (parser.accept('EXCLUDE')) parser.expect('CURRENT ROW', 'GROUP', 'TIES', 'NO OTHERS');
  return bounds;
}

function parseFrameBound(parser: Parser): Expression[] {
  if (parser.accept('CURRENT ROW', 'UNBOUNDED PRECEDING', 'UNBOUNDED FOLLOWING')) return [];
  const distance = parser.expression();
  parser.expect('PRECEDING', 'FOLLOWING');
  return [distance];
}
