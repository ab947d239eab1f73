import type { Value } from '@louver/core';
import type { RowCondition } from './rules-schema.js';

/** The same text for two values only if they are equal. */
export function valueKey(value: Value | null): string {
  if (value instanceof Uint8Array) return `bytes ${Buffer.from(value).toString('hex')}`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  return `${typeof value === 'bigint' ? 'number' : typeof value} ${value}`;
}

/** The same text for two conditions only if they are equal, in whatever order they list columns and values. */
export function conditionKey(condition: RowCondition): string {
  if ('sql' in condition) return JSON.stringify({ sql: condition.sql, params: condition.params.map(valueKey) });
  const columns = condition.columns.map(({ name, values, orNull }) =>
    JSON.stringify([name, [...new Set(values.map(valueKey))].sort(), orNull]),
  );
  return columns.sort().join();
}

/** For each key, the position of the first that equals it. */
export function firstEquals(keys: readonly string[]): number[] {
  const firsts = new Map<string, number>();
  return keys.map((key, position) => {
    if (!firsts.has(key)) firsts.set(key, position);
    return firsts.get(key) as number;
  });
}
