import type { Table } from '@louver/core';
import type { Field, TableRead, Unit } from '../analysis/model.js';
import type { Governance } from '../governance.js';
import { rowFilters } from '../rewrite/row-rules.js';

/** The name that a stored column has in its table. */
function nameOf({ read, origin }: Field): string | undefined {
  return read && origin?.governed.column.name;
}

/** Whether an index can be searched by a stored column. */
export function isIndexed(field: Field | undefined): boolean {
  const { primaryKey = [], indexes = [] } = field?.read?.governed.table ?? {};
  const name = field && nameOf(field);
  return name !== undefined && (primaryKey.includes(name) || indexes.some(({ columns }) => columns.includes(name)));
}

/**
 * The reads whose one row a planner may find by a unique key before it makes the plan. It then takes that row's values
 * for constants, and computes with them whether or not the row is visible.
 */
export function pinnedReads(units: readonly Unit[]): Set<TableRead> {
  const equals = new Map<Field, Field[]>();
  const known = new Set<Field>();
  const link = (from: Field, to: Field): unknown => equals.get(from)?.push(to) ?? equals.set(from, [to]);
  for (const { equalities, reads, context } of units) {
    for (const [{ base: left }, other] of equalities) {
      const right = other?.base;
      if (left && right) {
        link(left, right);
        link(right, left);
      } else if (left ?? right) known.add((left ?? right) as Field);
    }
    for (const read of reads) {
      const ruled = ruledColumns(read, context.governance);
      for (const field of read.fields)
        if (ruled.some((name) => name.toLowerCase() === nameOf(field)?.toLowerCase())) known.add(field);
    }
  }

  const pinned = new Set<TableRead>();
  for (const field of known) {
    for (const equal of equals.get(field) ?? []) known.add(equal);
    const { read } = field;
    if (!read || pinned.has(read)) continue;
    const isKnown = (name: unknown): boolean => read.fields.some((each) => nameOf(each) === name && known.has(each));
    if (!uniqueKeys(read.governed.table).some((key) => key.every(isKnown))) continue;
    pinned.add(read);
    for (const each of read.fields) known.add(each);
  }
  return pinned;
}

/** The columns that a read's own rules may equate with constants. */
function ruledColumns({ governed }: TableRead, governance: Governance): string[] {
  const filters = rowFilters(governed, governance);
  return governed.rowRules.flatMap((rule, position) => {
    if (filters[position]?.joins) return [];
    if ('column' in rule) return [rule.column];
    if ('links' in rule) return rule.links.flatMap(({ columns }) => columns.map(({ name }) => name));
    if ('columns' in rule.where) return rule.where.columns.map(({ name }) => name);
    const text = rule.where.sql.toLowerCase();
    return governed.table.columns.map(({ name }) => name).filter((name) => text.includes(name.toLowerCase()));
  });
}

/** Whether each of a read's rules takes one comparison of one column. */
export function hasPlainRules({ governed }: TableRead, governance: Governance): boolean {
  const isOneTenant = (governance.rules.tenant?.values.length ?? 0) <= 1;
  return (
    rowFilters(governed, governance).every(({ joins }) => !joins) &&
    governed.rowRules.every((rule) =>
      'where' in rule
        ? 'columns' in rule.where && rule.where.columns.every(({ values }) => values.length <= 1)
        : isOneTenant,
    )
  );
}

function uniqueKeys({ primaryKey, indexes }: Table): (readonly unknown[])[] {
  return [primaryKey, ...indexes.filter(({ unique }) => unique).map(({ columns }) => columns)].filter(
    (key) => key.length > 0,
  );
}
