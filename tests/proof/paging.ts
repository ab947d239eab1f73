// Filters and windows, which a caller gives beside a statement. The twin's rows are filtered here.
import type { Context, Field } from './scope.js';

export interface Paging {
  filters?: { column: number; op: keyof typeof TESTS; value?: unknown }[];
  window?: { limit: number; offset: number };
}

const TESTS = {
  eq: { value: 1, passes: (found: number) => found === 1 },
  gte: { value: 0, passes: (found: number) => found >= 0 },
  in: { value: [0, 1, 2], passes: (found: number) => [0, 1, 2].includes(found) },
  notNull: { value: undefined, passes: () => true },
};

export function drawPaging({ dice, probing }: Context, fields: Field[], ordered: boolean): Paging | undefined {
  if (!dice.chance(probing ? 20 : 6) || fields.some(({ omitted }) => omitted)) return undefined;
  const integers = fields.filter(({ type }) => type === 'integer');
  const field = integers.find(({ fallible }) => fallible) ?? dice.pick(integers);
  const op = dice.pick(Object.keys(TESTS) as (keyof typeof TESTS)[]);
  if (field && dice.chance(80)) return { filters: [{ column: fields.indexOf(field), op, value: TESTS[op].value }] };
  return ordered ? { window: { limit: 1 + dice.below(3), offset: dice.below(2) } } : undefined;
}

export function pageOf(rows: unknown[][], { filters = [], window }: Paging = {}) {
  const kept = rows.filter((row) =>
    filters.every(({ column, op }) => row[column] !== null && TESTS[op].passes(Number(row[column]))),
  );
  return window ? kept.slice(window.offset, window.offset + window.limit) : kept;
}
