// Expressions that raise errors. Where one does not, it is a small integer that is not negative, or NULL.
import type { Dialect } from '../support/databases.js';
import type { Type } from './values.js';

const MAX = '9223372036854775807';

/** Matches the errors that they raise. */
export const FAILURE =
  /out of range|division by zero|overflow|too big|square root|more than one row|JSON path|regular expression|invalid input syntax for type integer/i;

/** Each fails where `flag` is 1, and not where it is 0. */
export function failuresIf(dialect: Dialect, flag: string): string[] {
  return {
    postgres: [`(1 / (1 - ${flag}))`, `sign(2147483647 + ${flag})::integer`],
    mysql: [`sign(${MAX} + ${flag})`, `sign(exp(1000 * ${flag}))`],
    sqlite: [`sign(abs(-${MAX} - ${flag}))`, `length(zeroblob(2000000000 * ${flag}))`],
  }[dialect];
}

function isPoison(dialect: Dialect, sql: string, type: Type) {
  if (type === 'text') return `${sql} like '%HU%'`;
  if (type === 'uuid') return `${dialect === 'postgres' ? `${sql}::text` : sql} like 'dead%'`;
  if (type === 'json') return `${numberIn(dialect, sql)} > 7000000`;
  return /date|timestamp|instant/.test(type) ? `${sql} > '2030-01-01'` : `${sql} > 7000000`;
}

/** The number that each JSON value has. */
export function numberIn(dialect: Dialect, sql: string) {
  if (dialect === 'postgres') return `(${sql} ->> 'n')::integer`;
  return dialect === 'mysql' ? `cast(json_value(${sql}, '$.n') as signed)` : `(${sql} ->> 'n')`;
}

/** Each fails on a poisoned value, and on no other. A `plain` value is as a table stores it. */
export function failuresOn(dialect: Dialect, sql: string, type: Type, plain: boolean): string[] {
  const test = isPoison(dialect, sql, type);
  const ifPoison = (then: string, otherwise: string) => `case when ${test} then ${then} else ${otherwise} end`;
  const twoRows = `(select 1 from (select 1 as one union all select 2) two where two.one = 1 or ${test})`;
  // The first two quote the value.
  const ofAnyType = {
    postgres: [`cast(${ifPoison(`${sql}::text || '!'`, "'1'")} as integer)`, twoRows],
    sqlite: [`json_extract('1', ${ifPoison(sql, "'$'")})`],
    mysql: [],
  };
  const ofIntegers = {
    postgres: [`abs(${sql} * 1000 / 1000)`, `abs(${sql}::smallint)`, `sign(sqrt(7000000 - ${sql}))::integer`],
    mysql: [`abs(sign(${sql} * 10000000000000))`, `sign(pow(2, ${sql} / 1000))`],
    sqlite: [`sign(length(zeroblob(${sql} / 1000 * 1000000)))`],
  };
  return [
    ...failuresIf(dialect, ifPoison('1', '0')),
    ...ofAnyType[dialect],
    ...(type === 'integer' ? ofIntegers[dialect] : []),
    ...(type === 'text' && plain && dialect === 'postgres' ? [`('a' ~ ${sql})::integer`] : []),
  ];
}

/** Each fails on NULL alone, as `1 / coalesce(x, 0)` does. */
export const failuresOnNull = (dialect: Dialect, integer: string) => failuresIf(dialect, `coalesce(${integer} * 0, 1)`);

/** Each fails on every value but NULL, and no planner can tell. */
export const failuresOnAny = (dialect: Dialect, sql: string) =>
  failuresIf(dialect, `case when ${sql} is not null then 1 else 0 end`);
