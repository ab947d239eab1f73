import { isForServer, names } from './builtins.js';
import type { FunctionRow, Named, RoutineCatalog } from './catalog.js';
import { REVIEWS, type Review } from './reviewed.js';

/** The built-in base types that can hold neither SQL nor a name. */
const TEXTLESS_TYPES = names(`
  bit bool box cidr circle date float4 float8 inet int2 int4 int8 interval line lseg macaddr macaddr8 money numeric path
  point polygon time timestamp timestamptz timetz uuid varbit
`);

/** An extension's type of at most this many bytes, such as an ISBN or a map cell, is taken for a number. */
const MAX_NUMBER_BYTES = 32;

/**
 * Whether an extension's function only computes from its arguments. IMMUTABLE does not say so: PostGIS puts it on
 * functions that run their argument as SQL.
 */
export function isHarmlessExtensionFunction(row: FunctionRow, catalog: RoutineCatalog): boolean {
  const review = reviewOf(row, catalog);
  const overload = `${row.name}(${row.arguments.map((oid) => catalog.types.get(oid)?.name).join(',')})`;
  if (isForServer(row) || review?.unsafe?.has(row.name) || review?.unsafe?.has(overload)) return false;
  if (review?.safe?.has(row.name)) return true;
  if (!row.compiled && !review?.safeWithoutText?.has(row.name)) return false;
  return row.arguments.every((oid) => isTextless(oid, catalog));
}

function isTextless(oid: number, catalog: RoutineCatalog): boolean {
  const type = catalog.types.get(oid);
  if (!type || type.kind === 'pseudo' || type.kind === 'table') return false;
  if (type.kind !== 'base') return type.parts.every((part) => isTextless(part, catalog));
  if (type.origin === 'builtin') return TEXTLESS_TYPES.has(type.name);
  const isSmall = type.bytes > 0 && type.bytes <= MAX_NUMBER_BYTES;
  return isSmall || (reviewOf(type, catalog)?.numericTypes?.has(type.name) ?? false);
}

function reviewOf({ extension }: Named, catalog: RoutineCatalog): Review | undefined {
  // Any raster, and so any literal, can then name a file for its pixels to be read from.
  if (extension === 'postgis_raster' && catalog.rastersReadFiles) return undefined;
  return extension === null ? undefined : REVIEWS.get(extension);
}
