import type { ResolvedMask, Value } from '@louver/core';
import * as v from 'valibot';

/** A row rule's condition: each column has one of its `values`, or `sql` holds. */
export type RowCondition =
  { columns: { name: string; values: Value[]; orNull: boolean }[] } | { sql: string; params: (Value | null)[] };

/** The columns of a foreign key, with what they point at where the database does not declare it. */
export interface Followed {
  columns: string[];
  target?: { table: string | [schema: string, table: string]; key: string[] };
}

/** An array, a Map or a promise has no keys of its own, and so would read as "no rules". */
function plain<Output>(schema: v.GenericSchema<unknown, Output>): v.GenericSchema<unknown, Output> {
  const isPlain = (input: unknown): boolean => Object.prototype.toString.call(input) === '[object Object]';
  return v.pipe(v.custom<unknown>(isPlain, 'must be a plain object'), schema);
}

const pattern = v.custom<string | RegExp>(
  (input) => (typeof input === 'string' && input !== '') || input instanceof RegExp,
  'must be a name or a RegExp',
);
const patterns = v.optional(v.array(pattern));
const tableRule = v.union([pattern, v.strictTuple([pattern, pattern])], 'must be a name, a RegExp or [schema, table]');
const tableRules = v.optional(v.array(tableRule));

const count = v.pipe(v.number(), v.safeInteger('must be a whole number'), v.minValue(0), v.maxValue(1_000_000));
const text = v.pipe(v.string(), v.excludes('\0', 'must not hold a NUL character'));
const name = v.pipe(text, v.nonEmpty('must not be empty'));
const keyPath = v.pipe(
  v.union([text, v.array(text)], 'must be a key or a list of keys'),
  v.transform((path) => [path].flat()),
  v.nonEmpty('must name at least one key'),
);
const MASKS = {
  null: v.pipe(
    v.literal('null'),
    v.transform(() => ({ type: 'null' as const })),
  ),
  sha256: v.pipe(
    v.literal('sha256', "must be 'null', 'sha256', 'email' or an object with a type"),
    v.transform(() => ({ type: 'sha256' as const, salt: '' })),
  ),
  email: v.pipe(
    v.literal('email'),
    v.transform(() => ({ type: 'email' as const })),
  ),
  withOptions: v.variant('type', [
    v.strictObject({ type: v.literal('email') }),
    v.strictObject({ type: v.literal('truncate'), to: v.picklist(['year', 'month', 'day']) }),
    v.strictObject({
      type: v.literal('bucket'),
      size: v.pipe(
        v.number(),
        v.minValue(1e-12, 'must be above 0, and at least 1e-12'),
        v.maxValue(Number.MAX_SAFE_INTEGER, 'is too large'),
      ),
    }),
    v.strictObject({
      type: v.literal('json'),
      omit: v.pipe(v.array(keyPath), v.nonEmpty('must name at least one key')),
    }),
    v.strictObject({ type: v.literal('sha256'), salt: v.string() }),
    v.strictObject({
      type: v.literal('fixed'),
      value: v.union([v.string(), v.pipe(v.number(), v.finite()), v.boolean()]),
    }),
    v.strictObject({
      type: v.literal('partial'),
      keepFirst: v.optional(count, 0),
      keepLast: v.optional(count, 4),
      replacement: v.optional(v.string(), '*'),
    }),
  ]),
};

/** Validates a mask and fills in its defaults. */
export const maskSchema: v.GenericSchema<unknown, ResolvedMask> = v.lazy((input) => {
  if (typeof input === 'object') return MASKS.withOptions;
  return input === 'null' || input === 'email' ? MASKS[input] : MASKS.sha256;
});

/** Whether a row rule can compare a column with this. */
export function isValue(input: unknown): boolean {
  if (typeof input === 'number' || input instanceof Date) return Number.isFinite(Number(input));
  return input === null || ['string', 'bigint', 'boolean'].includes(typeof input) || input instanceof Uint8Array;
}

const value = v.custom<Value | null>(isValue, ({ input }) =>
  input === undefined
    ? 'is undefined; give a value, null, or an empty list to match no row'
    : 'must be text, a number, a boolean, a Date, bytes or null',
);
const valueList = v.array(value);
const oneValue = v.pipe(
  value,
  v.transform((only) => [only]),
);
const sqlCondition = v.strictObject({
  sql: v.pipe(v.string(), v.nonEmpty('must not be empty')),
  params: v.optional(valueList, []),
});
const columnCondition = plain(
  v.pipe(
    // The library drops these keys from a record, which would drop a condition.
    v.custom<object>(
      (input) => !['__proto__', 'prototype', 'constructor'].some((key) => Object.hasOwn(input as object, key)),
      'names a column that only { sql, params } can compare',
    ),
    v.record(
      v.string(),
      v.lazy((input) => (Array.isArray(input) ? valueList : oneValue)),
    ),
    v.minEntries(1, 'must name at least one column'),
    v.transform((where) => ({
      columns: Object.entries(where).map(([name, list]) => ({
        name,
        values: list.filter((item) => item !== null),
        orNull: list.includes(null),
      })),
    })),
  ),
);
const condition: v.GenericSchema<unknown, RowCondition> = v.lazy((input) =>
  typeof input === 'object' && input !== null && 'sql' in input ? sqlCondition : columnCondition,
);

const has = (input: unknown, key: string): input is Record<string, unknown> =>
  typeof input === 'object' && input !== null && key in input;

const sqlMask = v.strictObject({ type: v.literal('sql'), ...sqlCondition.entries });
const columnRule = v.pipe(
  v.strictObject({
    schema: v.optional(pattern),
    table: v.optional(pattern),
    column: pattern,
    action: v.picklist(['allow', 'omit', 'mask', 'error']),
    mask: v.optional(v.lazy((input) => (has(input, 'type') && input.type === 'sql' ? sqlMask : maskSchema))),
    unless: v.optional(condition),
    showInSchema: v.optional(v.boolean(), true),
  }),
  v.check(({ action, mask }) => action === 'mask' || !mask, "has a mask, so its action must be 'mask'"),
  v.check(({ action, unless }) => action === 'mask' || !unless, "has an unless, so its action must be 'mask'"),
);

const columnNames = v.pipe(
  v.union([name, v.array(name)], 'must be a column or a list of columns'),
  v.transform((names) => [names].flat()),
  v.nonEmpty('must name at least one column'),
  v.check((names) => new Set(names).size === names.length, 'names a column twice'),
);
const declaredKey = v.pipe(
  columnNames,
  v.transform((columns): Followed => ({ columns })),
);
const undeclaredKey = v.pipe(
  v.strictObject({
    column: columnNames,
    table: v.union([name, v.strictTuple([name, name])], 'must be a name or [schema, table]'),
    key: columnNames,
  }),
  v.check(({ column, key }) => column.length === key.length, 'must have as many columns in key as in column'),
  v.transform(({ column, table, key }): Followed => ({ columns: column, target: { table, key } })),
);
const whereRule = v.strictObject({ schema: v.optional(pattern), table: pattern, where: condition });
const followsRule = v.strictObject({
  schema: v.optional(pattern),
  table: pattern,
  follows: v.lazy((input) => (typeof input === 'object' && !Array.isArray(input) ? undeclaredKey : declaredKey)),
});
const bothRules = v.never('has both where and follows. Give each a rule of its own');
const rowRule = v.lazy((input) => {
  if (!has(input, 'follows')) return whereRule;
  return has(input, 'where') ? bothRules : followsRule;
});

const tenantId = v.custom<Value>(
  (input) => input !== null && isValue(input),
  ({ input }) =>
    input === undefined || input === null
      ? `is ${input}; give the tenant's id, or an empty list to match no row`
      : 'must be text, a number, a boolean, a Date or bytes',
);
const tenantIds = v.array(tenantId);
const oneTenantId = v.pipe(
  tenantId,
  v.transform((only) => [only]),
);
const tenant = v.pipe(
  v.strictObject({
    id: v.lazy((input) => (Array.isArray(input) ? tenantIds : oneTenantId)),
    table: v.optional(tableRule),
    column: v.optional(name),
    shared: v.optional(v.array(tableRule), []),
  }),
  v.check(({ table, column }) => table !== undefined || column !== undefined, 'needs a table, a column or both'),
);

const extension = v.strictObject({ extension: name });
const allowedFunction = v.lazy((input) =>
  typeof input === 'object' && !(input instanceof RegExp) ? extension : pattern,
);

const setting = v.pipe(
  v.union([text, v.pipe(v.number(), v.finite()), v.bigint(), v.boolean()], 'must be text, a number or a boolean'),
  v.transform(String),
);

/** Validates the `session` of some rules. */
export const sessionSchema: v.GenericSchema<unknown, { role?: string; settings: Record<string, string> }> = plain(
  v.strictObject({ role: v.optional(name), settings: v.optional(plain(v.record(name, setting)), {}) }),
);

const shape = v.strictObject({
  strict: v.optional(v.boolean()),
  schemas: v.optional(
    plain(
      v.strictObject({
        allow: v.optional(
          v.union([v.literal('all'), v.array(pattern)], "must be 'all' or a list of names and RegExps"),
        ),
        deny: patterns,
      }),
    ),
  ),
  tables: v.optional(plain(v.strictObject({ allow: tableRules, deny: tableRules }))),
  columns: v.optional(v.array(columnRule)),
  rows: v.optional(v.array(rowRule)),
  tenant: v.optional(plain(tenant)),
  trustedViews: tableRules,
  functions: v.optional(plain(v.strictObject({ allow: v.optional(v.array(allowedFunction)), deny: patterns }))),
  session: v.optional(sessionSchema),
});

/** One valid set of rules, copied, with defaults filled in. */
export type CheckedRules = v.InferOutput<typeof shape>;

/** Validates a set of rules. */
export const rulesSchema: v.GenericSchema<unknown, CheckedRules> = plain(shape);
