import type { Column, Table } from '@louver/core';
import type { RoutineCatalog } from './routines/catalog.js';

/*
 * A class is as much of a type as decides whether converting or comparing a value can fail. `number` is a float on some
 * servers and exact on others, `moment` is a date or a timestamp, and a text's class has its collation in it.
 */

/** The class of a literal or a placeholder that has yet to get a type from its place. */
export const UNTYPED = 'untyped';

const CLASSES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({
    int: 'int2,int4,smallint,integer',
    bigint: 'int8,bigint',
    numeric: 'numeric',
    float: 'float4,float8,real,double precision',
    boolean: 'bool,boolean',
    moment: 'clock',
    'moment date': 'date',
    'moment local': 'timestamp,timestamp without time zone',
    'moment zoned': 'timestamptz,timestamp with time zone',
    time: 'time,time without time zone',
    'text default': 'text,varchar,character varying',
    'range int': 'int4range',
    'range bigint': 'int8range',
    'range numeric': 'numrange',
    'range moment': 'daterange,tsrange,tstzrange',
    inet: 'inet,cidr',
    ...Object.fromEntries(
      'uuid interval json jsonb bytea tsvector tsquery array'.split(' ').map((name) => [name, name]),
    ),
  }).flatMap(([known, types]) => types.split(',').map((type) => [type, known])),
);
/** From narrow to wide. */
const EXACT = ['int', 'bigint', 'numeric'];

/** Gives the `nativeType` underneath any domains. */
export function baseTypeOf({ types }: RoutineCatalog): (nativeType: string) => string {
  const bases = new Map(types.rows.flatMap(({ nativeType, base }) => (base ? [[nativeType, base] as const] : [])));
  const baseOf = (nativeType: string): string => {
    const base = bases.get(nativeType);
    return base ? baseOf(base) : nativeType;
  };
  return baseOf;
}

/** Whether a class is of integers or decimals. */
export function isExact(known: string | undefined): boolean {
  return EXACT.includes(known ?? '');
}

/** Whether a class is of text, in any collation. */
export function isText(known: string | undefined): boolean {
  return known?.startsWith('text ') ?? false;
}

/** Whether a class is of dates or timestamps. Any two compare, but a distant one may not convert to another's type. */
export function isMoment(known: string | undefined): boolean {
  return known?.startsWith('moment') ?? false;
}

/** The class of a built-in type, by either of its names. */
export function classOfType(type: string): string | undefined {
  const element = type.endsWith('[]') ? classOfType(type.slice(0, -2)) : undefined;
  if (element) return element === 'json' ? undefined : `array ${element}`;
  return Object.hasOwn(CLASSES, type) ? CLASSES[type] : undefined;
}

/** The class of a constant. */
export function classOfConstant(text: string, type: string | undefined): string | undefined {
  if (type !== undefined) return classOfType(type);
  if (/^(true|false)$/i.test(text)) return 'boolean';
  if (/^-?\d{1,9}$/.test(text)) return 'int';
  if (/^[bx]'/i.test(text)) return undefined;
  return /^[-(\s]*[\d.]/.test(text) ? 'numeric' : UNTYPED;
}

/** The class of a stored column whose domains resolve to `base`. It is `other` if nothing is known of it. */
export function classOfColumn({ name, type, collation }: Column, base: string, { metadata, indexes }: Table): string {
  if (type === 'enum') return `enum ${base}`;
  const { nondeterministicColumns } = metadata;
  if (Array.isArray(nondeterministicColumns) && nondeterministicColumns.includes(name)) return 'other';
  if (type !== 'text') return (collation ? undefined : classOfType(base.replace(/\([\d,-]+\)/, ''))) ?? 'other';
  const isSearched = indexes.some(
    ({ columns, where }) =>
      where === null && columns.some((key) => typeof key !== 'string' && searchedBy(key.expression) === name),
  );
  return `text ${collation ?? 'default'}${isSearched ? ' searched' : ''}`;
}

function searchedBy(expression: string): string | undefined {
  return /^to_tsvector\('[\w.]+'::regconfig, \(*(?:COALESCE\()?\(*"?([^"(),:]+)"?\)*(?:::text)?(?:, ''::[\w ]+\))?\)*(?:::text)?\)$/.exec(
    expression,
  )?.[1];
}

/** The class to which values of all these convert without failing. With no type at all, they are text. */
export function commonClass(classes: readonly (string | undefined)[]): string | undefined {
  const known = new Set(classes.map((each) => each?.replace(/ searched$/, '')));
  known.delete(UNTYPED);
  if (known.has(undefined) || known.has('other') || known.has('json')) return undefined;
  const all = [...known];
  if (known.has('moment') && classes.length > 1) return undefined;
  if (all.length <= 1) return all[0] ?? 'text default';
  if (all.every(isExact)) return EXACT.findLast((each) => known.has(each));
  // A numeric can be too large for a float.
  const wide = all.filter((each) => each !== 'int' && each !== 'bigint' && each !== 'text default');
  if (wide.length !== 1)
    return wide.length === 2 && known.has('float') && known.has('number') && !known.has('text default')
      ? 'float'
      : undefined;
  const [only] = wide;
  return (known.has('text default') ? all.every(isText) : /^(float|number|difference)$/.test(only ?? ''))
    ? only
    : undefined;
}
