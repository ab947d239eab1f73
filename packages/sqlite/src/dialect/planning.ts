import { type Guards, keywords, type Operations, sql } from '@louver/sql';
import { metadataOf } from './traits.js';

/** Any two values compare without failing, so one class serves for all that CASE passes on unchanged. */
const VALUE = 'value';

/** Arithmetic turns to floats or gives NULL where others fail, and these functions give NULL for what they cannot read. */
const TOTAL = keywords(`
  + - * / % & | << >> is isnull notnull case coalesce ifnull nullif iif if min max count avg total typeof
  lower upper trim ltrim rtrim length octet_length substr substring instr unicode
  round sign ceil ceiling floor trunc sqrt pow power exp ln log log10 log2 mod pi random
  date time datetime julianday unixepoch strftime timediff
  row_number rank dense_rank percent_rank cume_dist lag lead first_value last_value`);
const TOTAL_PHRASES = /^(is not|not null|is (not )?distinct from|case of|prefix [-+~]+|cast|collate|row)$/;
/** These have an affinity or a collation, which CASE would take away. */
const TYPED = /^(prefix \+|cast|collate|row)/;
const AGGREGATES = /group_|^(total|string_agg|median|percentile)/;

/** What can fail in SQLite: `abs` and `sum` of integers, JSON, patterns, and whatever makes a value too long. */
export const operations: Operations = {
  // Computing a value, or asking a module for it, can fail.
  classOfColumn(column, table) {
    const { virtual, virtualColumns } = metadataOf(table);
    return virtual || virtualColumns.includes(column.name) ? undefined : VALUE;
  },
  classOfConstant: () => VALUE,
  common: () => VALUE,
  compares: () => true,
  apply(name, operands) {
    const parts = name.split(' ');
    const isConstantText =
      parts.every((part) => part === '||') && operands.every(({ constant }) => constant !== undefined);
    const total = TOTAL_PHRASES.test(name) || parts.every((part) => TOTAL.has(part)) || isConstantText;
    return { class: TYPED.test(name) ? undefined : VALUE, total };
  },
  isAggregate: (name) => AGGREGATES.test(name.replace(/^\./, '')) || /^\.(count|sum|avg|min|max)$/.test(name),
  isVolatile: (name) => /^\.?random(blob)?$/.test(name),
  takesFirstRow: true,
};

/** SQLite tries first the conditions that an index covers, and so in no order that a guard could rely on. */
export const guards: Guards = {
  // As a value, AND and OR would compute both their sides.
  when: (seen, condition) => sql`CASE WHEN ${seen ?? '1'} THEN CASE WHEN ${condition} THEN 1 END END`,
  valueWhen: (seen, value) => sql`CASE WHEN ${seen ?? '1'} THEN (${value}) END`,
  // From a bare `a = 1` it would put 1 in the place of `a` in a gate, and it would make a join of a bare EXISTS. It
  // looks through COLLATE only when it chooses indexes.
  alone: (condition) => sql`(${condition}) COLLATE BINARY`,
};
