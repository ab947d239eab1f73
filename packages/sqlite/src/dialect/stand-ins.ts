import { type StandIns, sql } from '@louver/sql';
import { quote } from '../names.js';
import { maskSql } from './masks.js';
import { metadataOf } from './traits.js';

/** These give NULL for a value that they cannot read. */
const TOTAL_CALLS = /^(?:(?:lower|upper|trim|length|date|time|datetime|julianday|unixepoch)|strftime text) column$/;

/** SQLite's masks and barrier. */
export const standIns: StandIns = {
  mask: maskSql,
  masks: ['email', 'truncate', 'bucket', 'json'],
  likeColumn(value, reference, { collation }) {
    // A subquery has the declared type and affinity of its last SELECT, even one with no rows.
    const typed = sql`(SELECT ${value} UNION ALL SELECT ${reference} WHERE 0)`;
    return collation ? sql`${typed} COLLATE ${quote(collation)}` : typed;
  },
  barrier: 'LIMIT -1 OFFSET 0',

  // Any two stored values compare without failing. Computing a value, or asking a module for it, can fail.
  comparisonClass(column, table) {
    const { virtual, virtualColumns } = metadataOf(table);
    return virtual || table.kind === 'view' || virtualColumns.includes(column.name) ? undefined : 'stored';
  },

  classOfCall: (call) => (TOTAL_CALLS.test(call) ? 'stored' : undefined),
};
