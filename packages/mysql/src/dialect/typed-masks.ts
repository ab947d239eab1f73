// The masks that keep a column's type. Each gives NULL for a value that it has no answer for, and warns on none,
// since a write turns a warning into an error.
import type { Column } from '@louver/core';
import { bind, type Fragment, joinSql, sql } from '@louver/sql';

const STARTS = { year: '%Y-01-01', month: '%Y-%m-01', day: '%Y-%m-%d' };

/** The start of the period that a date lies in. No expression is a TIMESTAMP, so that becomes a DATETIME in UTC. */
export function truncate(reference: string, to: keyof typeof STARTS, { type }: Column): string {
  const start = `CAST(DATE_FORMAT(${reference}, '${STARTS[to]}') AS ${type === 'date' ? 'DATE' : 'DATETIME'})`;
  return `IF(MONTH(${reference}) > 0 AND DAYOFMONTH(${reference}) > 0, ${start}, NULL)`;
}

/** A number, rounded down to a multiple of `size`. */
export function bucket(reference: string, size: number, { type, nativeType }: Column): string {
  if (type === 'integer') {
    const value = `(${reference} + 0)`;
    if (/^bit|unsigned/.test(nativeType)) return `(${value} - MOD(${value}, ${size}))`;
    const lowest = (-(2n ** 63n) / BigInt(size)) * BigInt(size);
    return `IF(${value} >= ${lowest}, ${floorTo(value, String(size))}, NULL)`;
  }
  const step = plainDigits(size);
  if (type === 'float') return bucketFloat(reference, step, nativeType.startsWith('float'));
  const [precision = 10, scale = 0] = (nativeType.match(/\d+/g) ?? []).map(Number);
  // A negative number can gain digits, and 65 is the most that there are.
  const whole = Math.min(65 - scale, Math.max(precision - scale, String(Math.ceil(size)).length) + 1);
  const floor = floorTo(reference, step);
  return `IF(${floor} >= -${'9'.repeat(whole)}, CAST(${floor} AS DECIMAL(${whole + scale}, ${scale})), NULL)`;
}

/** Works on decimal digits, so that 0.3 is a multiple of 0.1. */
function bucketFloat(reference: string, step: string, isSingle: boolean): string {
  // A FLOAT's text has six digits, which may be too few. As a double it has digits that nobody wrote.
  const text = `CONCAT(${reference})`;
  const written = isSingle ? `IF(CAST(${text} AS FLOAT) = ${reference}, ${text} + 0e0, ${reference} + 0e0)` : reference;
  const floor = floorTo(`CAST(${written} AS DECIMAL(65, 30))`, step);
  // No decimal holds the largest numbers, which no bucket changes, or the smallest.
  const result = `CASE WHEN ABS(${reference}) >= 1e34 THEN ${reference}
    WHEN ${reference} < 0 AND ${reference} > -1e-29 THEN -${step} ELSE ${floor} END`;
  return `CAST(${result} AS ${isSingle ? 'FLOAT' : 'DOUBLE'})`;
}

function floorTo(value: string, size: string): string {
  return `(${value} - MOD(MOD(${value}, ${size}) + ${size}, ${size}))`;
}

/** A size without an exponent, which would make it a float. */
function plainDigits(size: number): string {
  const [digits = '', exponent] = String(size).split('e-');
  return exponent === undefined ? digits : `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`;
}

/** A JSON value without the members at some paths. */
export function omitKeys(reference: string, paths: readonly string[][]): Fragment {
  const texts = paths.map((path) => `$${path.map((key) => `.${JSON.stringify(key)}`).join('')}`);
  const list = (): Fragment => joinSql(texts.map(bind), ', ');
  const removed = (): Fragment => sql`JSON_REMOVE(IF(JSON_VALID(${reference}), ${reference}, NULL), ${list()})`;
  // MariaDB stores the text as it came, and removes only the first member that has a repeated key.
  return sql`IF(JSON_CONTAINS_PATH(${removed()}, 'one', ${list()}) = 0, ${removed()}, NULL)`;
}
