import type { Alias, Expression, FromItem, Join, Select, TableReference } from '../tree.js';
import type { Parser } from './parser.js';
import { atQuery, parseQuery } from './query.js';

/** Databases with this parser join about 60 tables at most, and a long chain of joins is a deep tree. */
const MAX_ENTRIES = 200;
const JOIN_WORDS = ['NATURAL', 'LEFT', 'RIGHT', 'FULL', 'OUTER', 'INNER', 'CROSS'];

/** Reads the entries of a FROM clause. */
export function parseFrom(parser: Parser): FromItem[] {
  const { dummyTable } = parser.grammar;
  if (dummyTable && parser.accept(dummyTable)) return [];
  const items = parser.list(() => parseJoins(parser));
  if (countEntries(items) > MAX_ENTRIES) throw parser.unsupported(`a FROM clause has at most ${MAX_ENTRIES} entries`);
  return items;
}

function countEntries(items: readonly FromItem[]): number {
  const all = [...items];
  for (const item of all) if (item.kind === 'join') all.push(item.left, item.right);
  return all.filter(({ kind }) => kind !== 'join').length;
}

function parseJoins(parser: Parser): FromItem {
  let tree = parseFactor(parser, true);
  for (;;) {
    const join = parseJoinOperator(parser);
    if (join)
      tree = parseJoinCondition(parser, { kind: 'join', ...join, left: tree, right: parseFactor(parser, false) });
    else if (atJoinCondition(parser)) tree = parseJoinCondition(parser, regroup(parser, tree));
    else return tree;
  }
}

function parseJoinOperator(parser: Parser): Pick<Join, 'outer' | 'using'> | undefined {
  const { commaIsJoin, joinOperators } = parser.grammar;
  if ((commaIsJoin && parser.accept(',')) || parser.accept(...joinOperators)) return {};
  const words: string[] = [];
  while (JOIN_WORDS.includes(parser.key()) && words.length < 3) words.push(parser.next().value.toUpperCase());
  if (words.length === 0 && !parser.at('JOIN')) return undefined;
  parser.expect('JOIN');
  const left = words.includes('LEFT') || words.includes('FULL');
  const right = words.includes('RIGHT') || words.includes('FULL');
  const outer = (left && right && 'full') || (left && 'left') || (right && 'right') || undefined;
  return { outer, using: words.includes('NATURAL') ? 'natural' : undefined };
}

function atJoinCondition(parser: Parser): boolean {
  const atUpsert = ['ON DUPLICATE KEY', 'ON CONFLICT (', 'ON CONFLICT DO'].some((phrase) => parser.at(phrase));
  return parser.at('USING') || (parser.at('ON') && !atUpsert);
}

function parseJoinCondition(parser: Parser, join: Join): Join {
  if (!atJoinCondition(parser)) return join;
  if (parser.expect('ON', 'USING') === 'ON') join.on = parser.expression();
  else join.using = parser.nameList();
  return join;
}

/** `a JOIN b JOIN c ON x` turns out to be `a JOIN (b JOIN c ON x)` when a second condition follows. */
function regroup(parser: Parser, tree: FromItem): Join {
  let above: Join | undefined;
  for (let join = tree; join.kind === 'join'; above = join, join = join.left) {
    if (join.on || join.using || !above) continue;
    above.left = join.right;
    return { ...join, right: tree };
  }
  throw parser.unexpected('JOIN');
}

function parseFactor(parser: Parser, isFirst: boolean): FromItem {
  const lateral = parser.key() === 'LATERAL' && atQuery(parser, 1);
  if (lateral) parser.next();
  if (atQuery(parser)) {
    const query = parser.inParentheses(() => parseQuery(parser));
    return { kind: 'derived', query, lateral, alias: parseAlias(parser, true) };
  }
  if (parser.at('(')) return parseGroup(parser, isFirst);
  if (parser.accept('{ OJ')) {
    const joins = parser.nested(() => parseJoins(parser));
    parser.expect('}');
    return joins;
  }
  if (parser.key(1) === '(') {
    const name = parser.name();
    parser.routines.push({ kind: 'function', name });
    const call = parser.inParentheses(() => parser.grammar.tableFunction(parser, name));
    return { kind: 'function', name, ...call, alias: parseAlias(parser, false) };
  }
  return parseTable(parser);
}

function parseGroup(parser: Parser, isFirst: boolean): FromItem {
  const { start } = parser;
  const group = parser
    .inParentheses(() => parser.list(() => parseJoins(parser)))
    .reduce((left, right): Join => ({ kind: 'join', left, right }));
  const span = parser.spanFrom(start);
  const alias = parseAlias(parser, false);
  // There, parentheses around a lone table take its alias away, unless they come first.
  if (group.kind === 'table' && parser.grammar.looseTables && (!isFirst || !group.alias) && !group.hints) {
    return { ...group, span, alias };
  }
  if (!alias) return group;
  if (group.kind !== 'table') return { ...group, alias };
  if (group.alias || group.hints) throw parser.unsupported('put the alias inside the parentheses');
  return { ...group, span, alias };
}

/** Reads a table's name, with its alias and hints. */
export function parseTable(parser: Parser): TableReference {
  const table = parseTableName(parser);
  parser.grammar.tableSuffix?.(parser);
  table.span = parser.spanFrom(table.span.start);
  table.alias = parseAlias(parser, false);
  const { start } = parser;
  parser.grammar.tableHints(parser);
  if (parser.start !== start) table.hints = { span: parser.spanFrom(start), expressions: [] };
  return table;
}

/** Reads a table's name alone. */
export function parseTableName(parser: Parser): TableReference {
  const { start } = parser;
  const atString = (): boolean => parser.grammar.looseTables && parser.peek()?.kind === 'string';
  const path = [atString() ? parser.next().value : parser.name()];
  while (parser.accept('.')) path.push((atString() ? parser.next() : parser.expectKind('word', 'name')).value);
  const span = parser.spanFrom(start);
  return { kind: 'table', path, pathSpan: span, span };
}

/** Reads the `t` of `x IN t`, as `(SELECT * FROM t)`. */
export function parseTableShorthand(parser: Parser): Expression {
  if (parser.key(1) === '(') throw parser.unsupported('write IN (SELECT … FROM the function) here');
  const table = parseTableName(parser);
  const { start, end } = table.span;
  parser.expansions.push({ start, end: start, text: '(SELECT * FROM ' }, { start: end, end, text: ')' });
  const body: Select = { kind: 'select', items: [{ kind: 'star', qualifier: [] }], from: [table], others: [] };
  return { kind: 'subquery', exists: false, query: { kind: 'query', body, orderBy: [] } };
}

function parseAlias(parser: Parser, withColumns: boolean): Alias | undefined {
  const name = parseAliasName(parser, parser.grammar.looseTables);
  return name === undefined ? undefined : { name, columns: withColumns && parser.at('(') ? parser.nameList() : [] };
}

/** Reads an alias, with or without AS, if one is next. */
export function parseAliasName(parser: Parser, allowString: boolean): string | undefined {
  const explicit = parser.accept('AS');
  if (allowString && parser.peek()?.kind === 'string') {
    const { start, end, value } = parser.next();
    return parser.grammar.stringAlias?.(parser.sql.slice(start, end)) ?? value;
  }
  if (explicit) return parser.name();
  return parser.atName() && !atClause(parser) ? parser.name() : undefined;
}

/** Whether a word that is not reserved everywhere starts a clause here, and so is no alias. */
function atClause(parser: Parser): boolean {
  const key = parser.key();
  if (key === 'FULL' && !parser.grammar.fullJoins) return false;
  if (JOIN_WORDS.includes(key)) return ['JOIN', ...JOIN_WORDS].includes(parser.key(1));
  if (key === 'WINDOW') return parser.key(2) === 'AS';
  if (key === 'OFFSET') return ['number', 'placeholder'].includes(parser.peek(1)?.kind ?? '');
  if (key === 'RETURNING') return parser.peek(1) !== undefined && ![',', ')', ';', 'FROM'].includes(parser.key(1));
  return ['INDEXED BY', 'FETCH FIRST', 'FETCH NEXT'].some((phrase) => parser.at(phrase));
}
