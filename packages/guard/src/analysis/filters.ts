import type { Expression } from '@louver/sql';
import type { Clause, Part } from './gates.js';
import type { Field } from './model.js';
import type { Place } from './place.js';

const RANGES = new Set(['<', '<=', '>', '>=', '<>', 'between', 'like']);

/**
 * Notes a comparison of one column with constants on the read that the column comes from, if rows that fail it could as
 * well be dropped there. It must never be true of NULL, which an outer join puts in the place of such a row.
 */
export function noteFilter(
  comparison: Expression,
  parts: readonly Part[],
  clause: Clause,
  { unit, block }: Place,
): void {
  if (comparison.kind !== 'comparison' || comparison.operator === 'is null') return;
  const [part, other] = parts.filter(({ constant }) => constant === undefined);
  const { field, expression: subject } = part ?? {};
  if (!field?.comparisonClass || subject?.kind !== 'column' || other || field.block !== block) return;
  if (part !== parts[0] && /^[a-z]/.test(comparison.operator)) return;
  if (field.read && clause.filters(field.read))
    field.read.filters.push({ comparison, subject, unit, field, through: [] });
  // Values that are one group can differ under LIKE.
  if (clause.kind !== 'where' || comparison.operator === 'like') return;
  for (const { field: source, through } of field.sources ?? [])
    source.read?.filters.push({ comparison, subject, unit, field: source, through });
}

/** Notes what a condition says of columns that may let a planner look a row up. */
export function noteEqualities(
  condition: Expression,
  parts: readonly Part[] | undefined,
  fields: readonly Field[],
  { unit }: Place,
): void {
  const operator = condition.kind === 'comparison' ? condition.operator : undefined;
  const [left, right, more] = parts?.map(({ field }) => field) ?? [];
  for (const { base } of fields) if (base) unit.searched.push(base);
  if (left && right && !more && (operator === '=' || operator === 'in')) unit.equalities.push([left, right]);
  else if (!RANGES.has(operator ?? '') && !isExists(condition))
    for (const field of fields) unit.equalities.push([field]);
}

/** The conditions inside it speak for themselves. */
function isExists(condition: Expression): boolean {
  const tested = condition.kind === 'logic' && condition.operator === 'not' ? condition.operands[0] : condition;
  return tested?.kind === 'subquery' && tested.exists;
}

/** Notes a `column IN (subquery)` whose subquery reads nothing of the query around it. */
export function noteList({ span }: Expression, [subject, list]: readonly Part[], { unit }: Place): void {
  const subquery = list?.expression.span;
  if (!span || !subquery || !subject?.field || !list.field || list.fields.length > 0) return;
  unit.lists.push({ span, subquery, subject: subject.field, output: list.field });
}
