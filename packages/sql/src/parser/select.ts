import type { ColumnReference, Expression, Select, SelectItem, Star } from '../tree.js';
import { parseWindow } from './call.js';
import { operation } from './expression.js';
import { parseAliasName, parseFrom } from './from.js';
import type { Parser } from './parser.js';
import { parseSortKeys, refuseSideEffects } from './query.js';

/** Reads one SELECT, up to its ORDER BY. */
export function parseSelect(parser: Parser): Select {
  parser.expect('SELECT');
  let distinct = false;
  while (parser.accept('DISTINCT', 'ALL', ...parser.grammar.selectOptions))
    distinct ||= /^DISTINCT/.test(parser.key(-1));
  const items = parseSelectItems(parser);
  const select: Select = { kind: 'select', distinct, items, itemsEnd: parser.end, from: [], others: [] };
  refuseSideEffects(parser);
  if (parser.accept('FROM')) select.from = parseFrom(parser);
  if (parser.accept('WHERE')) select.where = parser.expression();
  if (parser.accept('GROUP BY')) {
    const keys = parseSortKeys(parser);
    const { end } = parser;
    select.groupBy = { keys: parser.accept('WITH ROLLUP') ? [operation(keys, 'sets')] : keys, end };
  }
  if (parser.accept('HAVING')) select.having = parser.expression();
  if (parser.accept('WINDOW')) select.others = parser.list(() => parseNamedWindow(parser));
  return select;
}

function parseNamedWindow(parser: Parser): Expression {
  parser.name();
  parser.expect('AS');
  return parseWindow(parser);
}

/** Reads a select list. */
export function parseSelectItems(parser: Parser): SelectItem[] {
  return parser.list(() => parseStar(parser) ?? parseItem(parser));
}

function parseStar(parser: Parser): Star | undefined {
  let ahead = 0;
  while (parser.key(ahead + 1) === '.') ahead += 2;
  if (parser.key(ahead) !== '*') return undefined;
  const { start } = parser;
  const qualifier: string[] = [];
  while (!parser.accept('*')) {
    qualifier.push(parser.name());
    parser.expect('.');
  }
  return { kind: 'star', qualifier, span: parser.spanFrom(start) };
}

/** The `a` of the item `a COLLATE b` that was just read, where it gives the item its label. */
function collatedColumn(parser: Parser, expression: Expression, start: number): ColumnReference | undefined {
  if (!parser.grammar.collationKeepsLabel || !parser.isNested || parser.key(-2) !== 'COLLATE') return undefined;
  const [column] = expression.kind === 'operation' ? expression.operands : [];
  if (column?.kind !== 'column') return undefined;
  return column.span.start === start && column.span.end === parser.peek(-3)?.end ? column : undefined;
}

function parseItem(parser: Parser): SelectItem {
  const { start, grammar } = parser;
  const expression = parser.expression();
  const labelSpan = parser.spanFrom(start);
  const alias = parseAliasName(parser, true);
  if (alias !== undefined) return { kind: 'item', expression, label: alias, aliased: true };
  const column = expression.kind === 'column' ? expression : collatedColumn(parser, expression, start);
  if (column) {
    const label = column.path.at(-1) ?? '';
    return { kind: 'item', expression, label, aliased: false, ...(grammar.labelsAsTyped && { labelSpan }) };
  }
  const text = parser.sql.slice(start, labelSpan.end);
  const label = (expression.kind === 'constant' && grammar.literalLabel?.(text)) || text;
  return { kind: 'item', expression, label: grammar.fitLabel?.(label) ?? label, aliased: false, labelSpan };
}
