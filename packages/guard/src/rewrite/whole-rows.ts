import type { Field, TableRead, Unit } from '../analysis/model.js';
import { isExpanded } from '../analysis/view.js';
import type { Editor } from './editor.js';
import type { Replaced } from './unit.js';

/**
 * A stand-in's own row has no named type, may have further columns, and cannot be used after grouping by its key. So a
 * whole row is put together from its columns: as the table's type if they fit that, and else as a plain record.
 */
export function rewriteWholeRows(
  unit: Unit,
  replaced: Replaced,
  proxies: ReadonlyMap<Field, string>,
  editor: Editor,
): void {
  const { names, standIns } = unit.context.governance.catalog.dialect;
  for (const { span, read, label } of unit.wholeRows) {
    const name = replaced.get(read);
    if (name === undefined) continue;
    const { table, columns } = read.governed;
    const relation = names.quote(name);
    const fields = read.fields.slice(0, columns.length);
    const references = fields.map((field) => proxies.get(field) ?? `${relation}.${names.quote(field.name ?? '')}`);
    const masks = columns.map(({ mask }) => (mask?.type === 'sql' ? undefined : mask));
    const isKnown = keepsColumnTypes(read) && columns.every(({ mask }) => mask?.type !== 'sql');
    const items = references.map(
      (reference, position) => `${reference} AS ${names.quote(table.columns[position]?.name ?? '')}`,
    );
    const row =
      (isKnown ? standIns.wholeRow?.(references, masks, table) : undefined) ??
      `(SELECT ${names.quote('row#')} FROM (SELECT ${items.join(', ')}) AS ${names.quote('row#')})`;
    // For the empty row of an outer join, the whole row is NULL.
    const witness = columns.findIndex(
      ({ column, action }) => !column.nullable && action === 'allow' && table.kind !== 'view',
    );
    const isThere =
      witness < 0 ? `${relation}.* IS DISTINCT FROM NULL` : `${references[witness]} IS DISTINCT FROM NULL`;
    const value = read.optional ? `CASE WHEN ${isThere} THEN ${row} END` : row;
    editor.replace(span, `(${value})${label === undefined ? '' : ` AS ${names.quote(label)}`}`);
  }
}

/** A mask further down can change the type of a view's column. */
function keepsColumnTypes(read: TableRead): boolean {
  if (!isExpanded(read)) return true;
  return (
    read.view?.reads.every(
      (inner) => keepsColumnTypes(inner) && inner.governed.columns.every(({ mask }) => !mask || mask.type === 'null'),
    ) ?? false
  );
}
