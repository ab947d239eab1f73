import type { Column, ResolvedMask, Table } from '@louver/core';
import { bind, type Fragment, sql } from '@louver/sql';
import { quote } from '../catalog/text.js';
import { typedConstant } from './constants.js';
import { bucket, omitKeys, truncate } from './typed-masks.js';

const BEYOND_ASCII = /[\u0080-\uffff]/;
const BEYOND_BMP = /[\u{10000}-\u{10ffff}]/u;

/** What a character set cannot hold. Of any other, only ASCII is counted on. */
const MISSING_FROM: Readonly<Record<string, RegExp | null>> = {
  latin1: /[^\0-\x7f\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/,
  ucs2: BEYOND_BMP,
  utf8: BEYOND_BMP,
  utf8mb3: BEYOND_BMP,
  utf16: null,
  utf16le: null,
  utf32: null,
};

/** The column that masked text stands in for. */
interface Place {
  reference: string;
  column: Column;
  table: Table;
  isMariadb: boolean;
}

/** The SQL of a masked value. Every function here is built into both servers, and so wins over a stored one. */
export function mask(reference: string, rule: ResolvedMask, column: Column, table: Table, isMariadb = true): Fragment {
  const place = { reference, column, table, isMariadb };
  switch (rule.type) {
    case 'null':
      return sql`IF(FALSE, ${reference}, NULL)`;
    case 'fixed':
      return perRow(
        typedConstant(rule.value, column) ?? asStored(sql`CONCAT(${bind(rule.value)})`, String(rule.value), place),
        reference,
        table,
      );
    case 'sha256': {
      const text = textOf(reference, column);
      const bytes = rule.salt === '' ? text : sql`CONCAT(CAST(${bind(rule.salt)} AS BINARY), CAST(${text} AS BINARY))`;
      return asStored(sql`SHA2(${bytes}, 256)`, '', place);
    }
    case 'partial':
      return asStored(partial(textOf(reference, column), rule), rule.replacement, place);
    case 'email':
      return asStored([email(textOf(reference, column))], '', place);
    case 'truncate':
      return [truncate(reference, rule.to, column)];
    case 'bucket':
      return [bucket(reference, rule.size, column)];
    case 'json':
      return omitKeys(reference, rule.omit);
  }
}

/** The same, without the syntax that only MariaDB has. */
export function maskOnMysql(reference: string, rule: ResolvedMask, column: Column, table: Table): Fragment {
  return mask(reference, rule, column, table, false);
}

/**
 * MariaDB takes short cuts with a constant column that go wrong under DISTINCT and OFFSET. It may also compute one for
 * the empty row of an outer join, so the value depends on a column that is NULL only there.
 */
function perRow(constant: Fragment, reference: string, table: Table): Fragment {
  const witness = witnessOf(table);
  return sql`IF(${witness ? `${witness} = ${witness}` : `${reference} <=> ${reference}`}, ${constant}, NULL)`;
}

/** A column that every row has a value in. One of the key is best, since every index holds it. */
export function witnessOf({ kind, name, columns, primaryKey }: Table): string | undefined {
  // A view's column may be masked further down.
  const required = kind === 'view' ? [] : columns.filter(({ nullable }) => !nullable);
  const column = required.find((each) => each.name === primaryKey[0]) ?? required[0];
  return column && `${quote(name)}.${quote(column.name)}`;
}

function partial(text: string, { keepFirst, keepLast, replacement }: ResolvedMask & { type: 'partial' }): Fragment {
  const length = `CHAR_LENGTH(${text})`;
  const kept = keepFirst + keepLast;
  const hide = (count: string) => sql`REPEAT(${bind(replacement)}, ${count})`;
  const head = keepFirst === 0 ? '' : `LEFT(${text}, ${keepFirst}), `;
  const masked = sql`CONCAT(${head}${hide(`${length} - ${kept}`)}, RIGHT(${text}, ${`${keepLast}`}))`;
  return sql`IF(${`${length} > ${kept}`}, ${masked}, ${hide(length)})`;
}

/** SUBSTRING_INDEX matches exactly, where LOCATE would follow the collation and take a full-width sign for `@`. */
function email(text: string): string {
  const domain = `CHAR_LENGTH(SUBSTRING_INDEX(${text}, '@', -1))`;
  return `CONCAT('***', RIGHT(${text}, IF(${domain} < CHAR_LENGTH(${text}), ${domain} + 1, 0)))`;
}

/** The value's standard form as utf8mb4 text. */
function textOf(reference: string, column: Column): string {
  const text = (expression: string) => `CONVERT(${expression} USING utf8mb4)`;
  const clock = /\([1-6]\)/.test(column.nativeType)
    ? `TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM ${text(reference)}))`
    : text(reference);
  // Adding zero drops the padding of ZEROFILL, and makes a number of a BIT.
  const number = text(`${reference} + 0`);
  switch (column.type) {
    case 'integer':
    case 'decimal':
      return number;
    case 'boolean':
      return `CASE ${reference} + 0 WHEN 0 THEN 'false' WHEN 1 THEN 'true' ELSE ${number} END`;
    case 'time':
      return clock;
    case 'timestamp':
      return `REPLACE(${clock}, ' ', 'T')`;
    case 'timestamptz':
      return `CONCAT(REPLACE(${clock}, ' ', 'T'), 'Z')`;
    default:
      if (column.type === 'binary' || /^(geom|point|line|polygon|multi|vector)/.test(column.nativeType)) {
        return text(`LOWER(HEX(${reference}))`);
      }
      return charsetOf(column) === 'utf8mb4' ? reference : text(reference);
  }
}

/** Gives masked text the column's collation. `added` is the text that the mask brings in. */
function asStored(text: Fragment, added: string, { reference, column, table, isMariadb }: Place): Fragment {
  const charset = charsetOf(column);
  // The branch never taken lends its collation, as weakly as a column does, where COLLATE would overrule other columns.
  if (charset === 'utf8mb4') return sql`IF(FALSE, ${reference}, ${text})`;
  // Inside CAST, COLLATE is just as weak. Only MariaDB takes it there.
  const cast = (set: string, collation: string): Fragment =>
    sql`CAST(${text} AS CHAR CHARACTER SET ${set} COLLATE ${collation})`;
  if (charset && !(charset in MISSING_FROM ? MISSING_FROM[charset] : BEYOND_ASCII)?.test(added)) {
    const collation = String(column.collation);
    return isMariadb ? cast(charset, collation) : sql`(CONVERT(${text} USING ${charset}) COLLATE ${collation})`;
  }
  if (!isMariadb) return text;
  // Text that the column cannot hold is like a new utf8mb4 column of its table, or else of the database.
  const collation = String(table.metadata.collation);
  return /^utf8mb4_\w+$/.test(collation) ? cast('utf8mb4', collation) : sql`CAST(${text} AS CHAR)`;
}

function charsetOf({ type, collation }: Column): string | undefined {
  return type === 'text' || type === 'enum' ? collation?.match(/^([a-z\d]+)_\w+$/)?.[1] : undefined;
}
