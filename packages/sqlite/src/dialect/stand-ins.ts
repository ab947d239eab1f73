import type { StandIns } from '@louver/sql';
import { maskSql } from './masks.js';
import { metadataOf } from './traits.js';

/** These give NULL for a value that they cannot read. */
const TOTAL_CALLS = /^(?:(?:lower|upper|trim|length|date|time|datetime|julianday|unixepoch)|strftime text) column$/;

/** SQLite's masks and barrier. */
export const standIns: StandIns = {
  mask: maskSql,
  barrier: 'LIMIT -1 OFFSET 0',

  // Any two stored values compare without failing. Computing a value, or asking a module for it, can fail.
  comparisonClass(column, table) {
    const { virtual, virtualColumns } = metadataOf(table);
    return virtual || table.kind === 'view' || virtualColumns.includes(column.name) ? undefined : 'stored';
  },

  classOfCall: (call) => (TOTAL_CALLS.test(call) ? 'stored' : undefined),
};
