import type { Column, ResolvedMask, Table } from '@louver/core';
import type { StandIns } from '@louver/sql';
import { baseTypeOf } from './classes.js';
import { type BaseColumn, maskSql, outputText } from './masks.js';
import { qualify } from './names.js';
import { guards } from './planning.js';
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

/** Makes the SQL of stand-ins, for a database with these types and functions. */
export function createStandIns(catalog: RoutineCatalog): StandIns {
  const { types } = catalog;
  const byNativeType = new Map(types.rows.map((row) => [row.nativeType, row]));
  const baseOf = baseTypeOf(catalog);
  const withBase = (column: Column): BaseColumn => ({ ...column, base: baseOf(column.nativeType) });
  const isGroupable = (type: TypeRow | undefined): boolean =>
    !type || (type.groupable && type.parts.every((part) => isGroupable(types.get(part))));

  return {
    mask: (reference, mask, column, table) => maskSql(reference, mask, withBase(column), table),
    masks: ['email', 'truncate', 'bucket', 'json'],
    barrier: 'OFFSET 0',
    guards,
    withoutStatistics: (reference) => `COALESCE(${reference}, ${reference})`,
    comparisonClass: (column, table) => comparisonClass(column, baseOf(column.nativeType), table),
    wholeRow(references, masks, table) {
      const fits = table.columns.every((column, position) => fitsColumn(masks[position], withBase(column)));
      return fits ? `ROW(${references.join(', ')})::${qualify(table)}` : undefined;
    },
    groupingKey(reference, { nativeType }) {
      if (isGroupable(byNativeType.get(nativeType))) return undefined;
      const key = outputText(reference);
      const base = baseOf(nativeType);
      const prefix = byNativeType.get(base)?.schema === 'pg_catalog' ? 'pg_catalog.' : '';
      return { key, value: `CAST(${key} AS ${prefix}${base})` };
    },
  };
}

/** A cast to the row's type would cut a masked value to its column's length, and hold it to a domain's check. */
function fitsColumn(mask: ResolvedMask | undefined, { nativeType, base }: BaseColumn): boolean {
  if (!mask || mask.type === 'null') return true;
  if (nativeType !== base) return false;
  if (mask.type === 'truncate' || mask.type === 'json') return true;
  if (mask.type === 'bucket') return !base.includes('(');
  const [text, length = Number.POSITIVE_INFINITY] = /^text$|^character varying(?:\((\d+)\))?$/.exec(base) ?? [];
  if (!text) return false;
  if (mask.type === 'fixed') return typeof mask.value === 'string' && [...mask.value].length <= Number(length);
  if (mask.type === 'partial' && [...mask.replacement].length <= 1) return true;
  return Number(length) >= (mask.type === 'sha256' ? 64 : Number.POSITIVE_INFINITY);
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
