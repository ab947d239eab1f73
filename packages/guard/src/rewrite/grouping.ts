import type { Field, Unit } from '../analysis/model.js';
import type { Editor } from './editor.js';
import type { Replaced } from './unit.js';

/**
 * Grouping a table by its primary key lets a query use its other columns. A stand-in has no key, so those columns
 * join the GROUP BY, which changes no group. Gives the expression for each column that had to be grouped by proxy.
 */
export function completeGroupings(unit: Unit, replaced: Replaced, editor: Editor): ReadonlyMap<Field, string> {
  const { names, standIns } = unit.context.governance.catalog.dialect;
  const proxies = new Map<Field, string>();
  for (const { keys, named, uses, end } of unit.groupings) {
    const added = new Set<string>();
    for (const { field, span, label } of uses) {
      const { read, origin } = field;
      const relation = read && replaced.get(read);
      if (!read || !origin || relation === undefined || named.has(field)) continue;
      const { primaryKey } = read.governed.table;
      const isGrouped = (name: string): boolean =>
        read.fields.some((each) => each.origin?.governed.column.name === name && each.direct && keys.has(each));
      if (primaryKey.length === 0 || !primaryKey.every(isGrouped)) continue;

      const reference = `${names.quote(relation)}.${names.quote(field.name ?? '')}`;
      const { column, mask } = origin.governed;
      const proxy =
        !mask || mask.type === 'null' || mask.type === 'json' ? standIns.groupingKey?.(reference, column) : undefined;
      added.add(proxy?.key ?? reference);
      if (!proxy) continue;
      if (span) editor.replace(span, `(${proxy.value})${label === undefined ? '' : ` AS ${names.quote(label)}`}`);
      else proxies.set(field, proxy.value);
    }
    for (const key of added) editor.insert(end, `, ${key}`);
  }
  return proxies;
}
