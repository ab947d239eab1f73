import { type Column, type LogicalType, LouverError, type ResolvedMask } from '@louver/core';
import { bind, type Fragment, sql } from '@louver/sql';
import { quote } from '../names.js';
import { MASK_SUPPORT } from '../process/mask-support.js';
import { UUID } from '../standard-text.js';

const TIMESTAMP_FORM = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/;

const TEXT_FORMS: Partial<Record<LogicalType, RegExp>> = {
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d(:\d\d(\.\d+)?)?$/,
  timestamp: TIMESTAMP_FORM,
  timestamptz: TIMESTAMP_FORM,
  uuid: UUID,
};

/** The SQL of a masked value. */
export function maskSql(reference: string, mask: ResolvedMask, column: Column): Fragment {
  // NULL compares alike in every collation, and COLLATE would hide the declared type.
  if (mask.type === 'null') return sql`(SELECT ${reference} WHERE 0)`;
  const value = maskedValue(reference, mask, column);
  return column.collation ? sql`${value} COLLATE ${quote(column.collation)}` : value;
}

function maskedValue(reference: string, mask: Exclude<ResolvedMask, { type: 'null' }>, column: Column): Fragment {
  const asText = (value: Fragment): Fragment =>
    column.type === 'text' ? typedLike(reference, value) : sql`CAST(${value} AS TEXT)`;
  const subject = `${reference}, '${column.type}'`;

  if (mask.type === 'sha256') return asText(sql`${MASK_SUPPORT.sha256}(${subject}, ${bind(mask.salt)})`);
  if (mask.type === 'partial') {
    const kept = sql`${bind(mask.keepFirst)}, ${bind(mask.keepLast)}`;
    return asText(sql`${MASK_SUPPORT.partial}(${subject}, ${kept}, ${bind(mask.replacement)})`);
  }

  if (mask.type !== 'fixed')
    throw new LouverError('unsupported_operation', `The mask '${mask.type}' is not available here.`);
  const { value } = mask;
  if (typeof value === 'boolean') return typedLike(`value FROM ${MASK_SUPPORT.booleans}`, bind(value));
  if (typeof value === 'string') {
    return TEXT_FORMS[column.type]?.test(value) ? typedLike(reference, bind(value)) : asText(bind(value));
  }
  const whole = Number.isSafeInteger(value) && column.type !== 'float';
  const number = sql`CAST(${bind(value)} AS ${whole ? 'INTEGER' : 'REAL'})`;
  const fits = column.type === 'float' || column.type === 'decimal' || (column.type === 'integer' && whole);
  return fits ? typedLike(reference, number) : number;
}

/** No cast gives a declared type. A subquery has the type and affinity of its last SELECT, even one with no rows. */
function typedLike(column: string, value: Fragment): Fragment {
  return sql`(SELECT ${value} UNION ALL SELECT ${column} WHERE 0)`;
}
