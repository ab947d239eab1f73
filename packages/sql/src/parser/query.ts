import { LouverError } from '@louver/core';
import type { CommonTable, Expression, Query, QueryBody, Span, Values, With } from '../tree.js';
import type { Parser } from './parser.js';
import { parseSelect } from './select.js';

const QUERY_STARTS = ['SELECT', 'WITH', 'VALUES', 'TABLE'];
const SET_OPERATORS = ['UNION', 'INTERSECT', 'EXCEPT'];
const AFTER_QUERY = [...SET_OPERATORS, 'ORDER', 'LIMIT', 'OFFSET', 'FETCH', ')'];

/** Whether a query in parentheses is `ahead`. `((SELECT 1) UNION …)` is one; `((SELECT 1) + 1)` is not. */
export function atQuery(parser: Parser, ahead = 0): boolean {
  if (parser.key(ahead) !== '(') return false;
  // `(VALUES(a) + 1)` calls a function.
  if (parser.key(ahead + 1) === 'VALUES' && parser.key(ahead + 2) === '(') {
    return [',', ...AFTER_QUERY].includes(parser.key(parser.closerOf(ahead + 2) + 1));
  }
  if (QUERY_STARTS.includes(parser.key(ahead + 1))) return true;
  return atQuery(parser, ahead + 1) && AFTER_QUERY.includes(parser.key(parser.closerOf(ahead + 1) + 1));
}

/** Reads a query. Its WITH clause is given if the caller has read that already. */
export function parseQuery(parser: Parser, withClause: With | undefined = parseWith(parser)): Query {
  const first = parseTerm(parser);
  const operands = [first];
  while (parser.accept(...SET_OPERATORS)) {
    parser.accept('ALL', 'DISTINCT');
    operands.push(parseTerm(parser));
  }
  const body: QueryBody = operands.length === 1 ? first : { kind: 'set', operands };
  const query: Query = { kind: 'query', with: withClause, body, orderBy: parseOrderBy(parser) };
  const isSorted = query.orderBy.length > 0 && !parser.accept('WITH ROLLUP');
  const orderByEnd = isSorted ? parser.end : undefined;
  query.limit = parseLimit(parser);
  if (parser.key(-2) === 'LIMIT' && query.limit && parser.sql.slice(parser.peek(-1)?.start, parser.end) === '1')
    query.limitedToOne = true;
  if (parser.key(-1) !== 'TIES') query.orderByEnd = orderByEnd;
  if (!query.limit) query.end = parser.end;
  refuseSideEffects(parser);
  return query;
}

/** Refuses the clauses by which a query writes or locks. */
export function refuseSideEffects(parser: Parser): void {
  const clause = parser.accept('INTO', 'FOR UPDATE', 'FOR SHARE', 'LOCK IN SHARE MODE');
  if (clause) throw new LouverError('read_only', `A query can only read, so remove its ${clause} clause.`);
}

/** Reads a WITH clause, if one is next. */
export function parseWith(parser: Parser): With | undefined {
  if (!parser.accept('WITH')) return undefined;
  const recursive = parser.accept('RECURSIVE') !== undefined || parser.grammar.alwaysRecursive;
  return { recursive, tables: parser.list(() => parseCommonTable(parser)) };
}

function parseCommonTable(parser: Parser): CommonTable {
  const { start } = parser;
  const name = parser.name();
  const nameSpan = parser.spanFrom(start);
  const columns = parser.at('(') ? parser.nameList() : [];
  const columnsEnd = columns.length > 0 ? parser.peek(-1)?.start : undefined;
  parser.expect('AS');
  parser.accept('MATERIALIZED', 'NOT MATERIALIZED');
  const query = parser.inParentheses(() => parseQuery(parser));
  if (parser.accept('CYCLE')) {
    parser.list(() => parser.name());
    parser.expect('RESTRICT');
  }
  return { name, nameSpan, columns, columnsEnd, query };
}

function parseTerm(parser: Parser): QueryBody {
  if (parser.at('(')) return parser.inParentheses(() => parseQuery(parser));
  if (parser.at('TABLE')) throw parser.unsupported('write SELECT * FROM in place of TABLE');
  if (parser.accept('VALUES', 'VALUE')) return parseValues(parser);
  return parseSelect(parser);
}

function parseValues(parser: Parser): Values {
  const start = parser.peek(-1)?.start ?? 0;
  const explicit = parser.at('ROW');
  const values: Span[] = [];
  const starts: number[] = [];
  const rows = parser.list(() => {
    const isFirst = starts.push(parser.start) === 1;
    parser.accept('ROW');
    return parser.inParentheses(() => {
      if (parser.at(')')) return [];
      return parser.list(() => {
        const from = parser.start;
        const value = parseValue(parser);
        if (isFirst) values.push(parser.spanFrom(from));
        return value;
      });
    });
  });
  const { grammar, sql } = parser;
  const labels = values.map((span, position) =>
    grammar.valuesLabel(position, sql.slice(span.start, span.end), explicit),
  );
  if (!grammar.labelsAsTyped || explicit) return { kind: 'values', rows, labels };
  const labelSpans = { list: parser.spanFrom(start), values, secondRow: starts[1] };
  return { kind: 'values', rows, labels: labels.map((label) => grammar.fitLabel?.(label) ?? label), labelSpans };
}

/** Reads an expression, or DEFAULT. */
export function parseValue(parser: Parser): Expression {
  return !parser.at('DEFAULT (') && parser.accept('DEFAULT')
    ? { kind: 'operation', operands: [] }
    : parser.expression();
}

/** Reads an ORDER BY clause, if one is next. */
export function parseOrderBy(parser: Parser): Expression[] {
  return parser.accept('ORDER BY') ? parseSortKeys(parser) : [];
}

/** Reads expressions that may each have a direction. */
export function parseSortKeys(parser: Parser): Expression[] {
  return parser.list(() => {
    const key = parser.expression();
    parser.accept('ASC', 'DESC');
    parser.accept('NULLS FIRST', 'NULLS LAST');
    return key;
  });
}

/** Reads LIMIT, OFFSET and FETCH, if any is next. */
export function parseLimit(parser: Parser): Expression[] | undefined {
  if (!['LIMIT', 'OFFSET', 'FETCH'].includes(parser.key())) return undefined;
  const counts = parser.accept('LIMIT') ? parser.list(() => parser.expression()) : [];
  if (parser.at('ROWS EXAMINED')) throw parser.unsupported('ROWS EXAMINED would count hidden rows; use a timeout');
  if (parser.accept('OFFSET')) {
    counts.push(parser.expression());
    parser.accept('ROW', 'ROWS');
  }
  if (parser.accept('FETCH FIRST', 'FETCH NEXT')) {
    if (!parser.at('ROW') && !parser.at('ROWS')) counts.push(parser.expression());
    parser.expect('ROW', 'ROWS');
    parser.expect('ONLY', 'WITH TIES');
  }
  return counts;
}
