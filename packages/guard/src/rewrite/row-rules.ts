import type { Table } from '@louver/core';
import type { Fragment } from '@louver/sql';
import type { Governance, GovernedTable } from '../governance.js';
import { remembered } from '../remembered.js';
import type { Restriction } from '../restrictions.js';
import { keyFilter } from './key-filters.js';
import { hasTenantId, whereFilter } from './value-filters.js';

/** A row rule as SQL on the table under its own name. */
export interface RowFilter {
  condition: Fragment;
  /** Whether it reads other tables. A planner makes that a join, which other work may come before. */
  joins: boolean;
  /** For one that `joins`: the same condition with correlated EXISTS, which is quick to try on a single row. */
  test?: Fragment;
}

// These depend only on the catalog and the shape of the rules, as their keys do.
const filters = new WeakMap<GovernedTable, RowFilter[]>();

/** The conditions that a table's visible rows meet. */
export function rowFilters(governed: GovernedTable, governance: Governance): RowFilter[] {
  return remembered(filters, governed, () =>
    governed.rowRules.map((restriction) => filterOf(restriction, governed.table, governance)),
  );
}

/** Writes one condition on a table's rows. */
export function filterOf(restriction: Restriction, table: Table, governance: Governance): RowFilter {
  if ('links' in restriction) return keyFilter(restriction, table, governance);
  if ('column' in restriction) return { condition: hasTenantId(restriction.column, table, governance), joins: false };
  const index = governance.rules.rows.indexOf(restriction);
  return whereFilter(restriction.path, ({ rows }) => rows[index]?.where, table, governance);
}
