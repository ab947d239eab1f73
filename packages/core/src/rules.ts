/** Matches a name: a string matches the whole of it, a RegExp any part. */
export type Pattern = string | RegExp;

/** Matches a table. A bare pattern matches that table in any schema. */
export type TableRule = Pattern | readonly [schema: Pattern, table: Pattern];

/** What a database always hides, whatever the rules say: its system schemas and tables. */
export interface BuiltinDenies {
  schemas?: readonly Pattern[];
  tables?: readonly TableRule[];
}

/** A mask with its defaults filled in. `sha256` digests the salt followed by the value's text. */
export type ResolvedMask =
  | { type: 'null' }
  | { type: 'sha256'; salt: string }
  | { type: 'fixed'; value: string | number | boolean }
  | { type: 'partial'; keepFirst: number; keepLast: number; replacement: string }
  | { type: 'email' }
  | { type: 'truncate'; to: 'year' | 'month' | 'day' }
  | { type: 'bucket'; size: number }
  /** Each of `omit` is a path of one or more keys. */
  | { type: 'json'; omit: string[][] };
