import type { Column, Table } from '@louver/core';
import type { StandIns } from '@louver/sql';
import { type BaseColumn, maskSql, outputText } from './masks.js';
import type { RoutineCatalog, TypeRow } from './routines/catalog.js';

const COMPARISON_CLASSES: Partial<Record<Column['type'], string>> = {
  integer: 'exact',
  decimal: 'exact',
  float: 'float',
  boolean: 'boolean',
  uuid: 'uuid',
  date: 'moment',
  timestamp: 'moment',
  timestamptz: 'moment',
  time: 'time',
};

/** Every date and timestamp has these parts. Other units fail on a date, and `date_trunc` on the earliest days. */
const DATE_PART = /^(?:extract|date_part) (?:year|isoyear|quarter|month|week|day|dow|isodow|doy)$/;

/** Makes the SQL of stand-ins, for a database with these types and functions. */
export function createStandIns({ types, functions }: RoutineCatalog): StandIns {
  const overloaded = new Set(functions.rows.filter(({ schema }) => schema !== 'pg_catalog').map(({ name }) => name));
  const byNativeType = new Map(types.rows.map((row) => [row.nativeType, row]));
  const baseOf = (nativeType: string): string => {
    const base = byNativeType.get(nativeType)?.base;
    return base ? baseOf(base) : nativeType;
  };
  const withBase = (column: Column): BaseColumn => ({ ...column, base: baseOf(column.nativeType) });
  const isGroupable = (type: TypeRow | undefined): boolean =>
    !type || (type.groupable && type.parts.every((part) => isGroupable(types.get(part))));

  return {
    mask: (reference, mask, column, table) => maskSql(reference, mask, withBase(column), table),
    masks: ['email', 'truncate', 'bucket', 'json'],
    barrier: 'OFFSET 0',
    withoutStatistics: (reference) => `COALESCE(${reference}, ${reference})`,
    comparisonClass: (column, table) => comparisonClass(column, baseOf(column.nativeType), table),
    classOfCall: (call, argument) =>
      overloaded.has(call.replace(/ .*/s, '')) ? undefined : classOfCall(call, argument),
    groupingKey(reference, { nativeType }) {
      if (isGroupable(byNativeType.get(nativeType))) return undefined;
      const key = outputText(reference);
      const base = baseOf(nativeType);
      const prefix = byNativeType.get(base)?.schema === 'pg_catalog' ? 'pg_catalog.' : '';
      return { key, value: `CAST(${key} AS ${prefix}${base})` };
    },
  };
}

function classOfCall(call: string, argument: string): string | undefined {
  // A part is a float on some servers, and a numeric column may not fit one.
  if (argument === 'moment') return DATE_PART.test(call) ? 'date part' : call === 'date' ? 'moment' : undefined;
  if (!argument.startsWith('text ')) return undefined;
  if (call === 'lower' || call === 'upper') return argument;
  return call === 'length' || call === 'char_length' ? 'exact' : undefined;
}

function comparisonClass(
  { name, type, collation, generated }: Column,
  base: string,
  { metadata }: Table,
): string | undefined {
  // Another integer is cast to oid for the comparison, and may not fit.
  if (base === 'oid') return undefined;
  // It may be virtual: an expression that runs, and can fail, as it is compared.
  if (generated) return undefined;
  if (type === 'enum') return `enum ${base}`;
  if (type !== 'text') return COMPARISON_CLASSES[type];
  const { nondeterministicColumns } = metadata;
  if (Array.isArray(nondeterministicColumns) && nondeterministicColumns.includes(name)) return undefined;
  return `text ${collation ?? 'default'}`;
}
