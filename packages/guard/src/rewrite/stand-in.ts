import { type Fragment, joinSql, type SqlDialect, sql } from '@louver/sql';
import { AGGREGATE, type Field, passedOnBy, type TableRead, type Unit } from '../analysis/model.js';
import { isExpanded } from '../analysis/view.js';
import type { Governance } from '../governance.js';
import { cannotGovern } from '../refusals.js';
import type { Editor } from './editor.js';
import { rowFilters } from './row-rules.js';
import { columnOf } from './shown-value.js';
import { type Rewriting, rewriteUnit } from './unit.js';

/** Writes the subquery that takes a table's place: only its visible rows, and each column as the rules show it. */
export function standIn(read: TableRead, unit: Unit, editor: Editor, rewriting: Rewriting): Fragment {
  const { governance } = unit.context;
  const { dialect } = governance.catalog;
  const { table, traits } = read.governed;

  const rules = rowFilters(read.governed, governance);
  const isBarrier =
    traits.barrier ||
    read.unmerged ||
    rules.some(({ joins }) => joins || rewriting.fallible) ||
    (rewriting.outerJoins && (read.optional || rewriting.optional) && losesOuterNulls(read, dialect));
  // One subquery fewer is nearer to the view that it replaces, and gives a planner less to get wrong.
  const isWholeView = isExpanded(read) && read.view?.outputs.length === table.columns.length;
  if (isWholeView && !isBarrier && !read.governed.restricted) return viewQuery(read, dialect, rewriting);
  const columns = read.fields
    .filter((field) => read.used.has(field))
    .map((field) => {
      const [name, value] = columnOf(field, read, governance);
      const isProbed = isBarrier && rewriting.probed.has(field) && typeof value === 'string';
      return sql`${(isProbed && dialect.standIns.withoutStatistics?.(value)) || value} AS ${dialect.names.quote(name)}`;
    });
  const conditions = rules.map(({ condition }) => condition);
  // The planner cannot move a comparison through the barrier to reach an index, so a copy goes inside.
  // Not in a write, where a comparison's warning can become an error that quotes a hidden row.
  if (isBarrier && !rewriting.writes) conditions.push(...copyFilters(read, editor, governance));

  const list = columns.length > 0 ? joinSql(columns, ', ') : '1 AS louver_row';
  const where = conditions.length > 0 ? sql` WHERE ${joinSql(conditions, ' AND ')}` : '';
  const barrier = isBarrier ? ` ${dialect.standIns.barrier}` : '';
  return sql`(SELECT ${list} FROM ${sourceOf(read, editor, dialect, rewriting)}${where}${barrier})`;
}

/** Whether the server might compute one of the stand-in's values for the empty row of an outer join. */
function losesOuterNulls(read: TableRead, { defects }: SqlDialect): boolean {
  if (!defects?.losesOuterNulls) return false;
  const { governed, fields, used } = read;
  const sources = isExpanded(read) ? passedOnBy(fields) : [];
  return governed.columns.some(({ mask, formula, unless }, position) => {
    const value = formula || unless || mask?.type === 'sql' || isExpression(sources[position]) ? 'expression' : mask;
    return value && used.has(fields[position] as Field) && defects.losesOuterNulls?.(value, governed.table);
  });
}

/** An aggregate does not count, since its query is never merged into the join. */
function isExpression(field: Field | undefined): boolean {
  return field !== undefined && !field.direct && !field.origin && !field.inputs.includes(AGGREGATE);
}

/** The table's name in full, with what was typed around it. */
export function qualifiedSource({ reference, governed }: TableRead, editor: Editor, dialect: SqlDialect): Fragment {
  const { span, pathSpan } = reference;
  const before = editor.copy({ start: span.start, end: pathSpan.start });
  const after = editor.copy({ start: pathSpan.end, end: span.end });
  return sql`${before} ${dialect.names.qualify(governed.table)} ${after}`;
}

function sourceOf(read: TableRead, editor: Editor, dialect: SqlDialect, rewriting: Rewriting): Fragment {
  const { reference, governed } = read;
  const alias = dialect.names.quote(governed.table.name);
  if (isExpanded(read)) return sql`${viewQuery(read, dialect, rewriting)} AS ${alias}`;
  const hints = reference.hints ? editor.copy(reference.hints.span) : '';
  return sql`${qualifiedSource(read, editor, dialect)} AS ${alias} ${hints}`;
}

/** The guarded query of an expanded view, in parentheses and with the view's column names. */
function viewQuery(read: TableRead, { names }: SqlDialect, rewriting: Rewriting): Fragment {
  const { reference, governed } = read;
  const view = read.view as Unit;
  if (reference.hints) throw cannotGovern(`"${governed.table.name}" is a view, so it takes no index hint or sample`);
  const optional = rewriting.optional || read.optional;
  const query = rewriteUnit(view, { ...rewriting, params: [], optional }).render(view.statement.span);
  const columns = governed.table.columns.map(({ name }) => name);
  if (columns.every((name, position) => view.outputs[position]?.name === name)) return sql`(${query})`;
  const entry = names.quote('view#');
  const list = columns.map((name) => names.quote(name)).join(', ');
  return sql`(WITH ${entry} (${list}) AS (${query}) SELECT * FROM ${entry})`;
}

function copyFilters(read: TableRead, editor: Editor, governance: Governance): Fragment[] {
  return read.filters.map(({ field, comparison: { operator, operands }, subject }) => {
    const [, value] = columnOf(field, read, governance);
    const [first = '', ...rest] = operands.map((operand) => {
      if (operand === subject) return sql`(${value})`;
      return 'span' in operand && operand.span ? editor.copy(operand.span) : '';
    });
    if (operator === 'in') return sql`${first} IN (${joinSql(rest, ', ')})`;
    if (operator === 'any') return sql`${first} = ANY (${joinSql(rest, '')})`;
    return sql`${first} ${operator} ${joinSql(rest, ' AND ')}`;
  });
}
