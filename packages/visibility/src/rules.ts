import type { Pattern, TableRule, Value } from '@louver/core';

/** How a masked value is shown. */
export type Mask =
  | 'null'
  | 'sha256'
  | 'email'
  | { type: 'sha256'; salt: string }
  | { type: 'fixed'; value: string | number | boolean }
  | { type: 'partial'; keepFirst?: number; keepLast?: number; replacement?: string }
  | { type: 'email' }
  | { type: 'truncate'; to: 'year' | 'month' | 'day' }
  | { type: 'bucket'; size: number }
  | { type: 'json'; omit: readonly (string | readonly string[])[] }
  | { type: 'sql'; sql: string; params?: readonly (Value | null)[] };

/** What happens to a column: shown, dropped from results, masked, or refused. */
export type ColumnAction = 'allow' | 'omit' | 'mask' | 'error';

/** A rule for the columns that it matches. */
export interface ColumnRule {
  schema?: Pattern;
  table?: Pattern;
  column: Pattern;
  action: ColumnAction;
  /** For the action `mask`. By default `'null'`. */
  mask?: Mask;
  /** For the action `mask`: the rows that show the real value. */
  unless?: RowRule['where'];
  /** Whether discovery lists the column. By default it does. */
  showInSchema?: boolean;
}

/** A condition that every visible row of the tables it matches meets: values by column, or SQL with placeholders. */
export interface RowRule {
  schema?: Pattern;
  table: Pattern;
  where:
    | Readonly<Record<string, Value | readonly (Value | null)[] | null>>
    | { sql: string; params: readonly (Value | null)[] };
}

/** Keeps the rows that point at a visible row. */
export interface FollowsRule {
  schema?: Pattern;
  table: Pattern;
  /** The columns of a foreign key. Where the database declares none, also the table and key that they point at. */
  follows:
    | string
    | readonly string[]
    | {
        column: string | readonly string[];
        table: string | readonly [schema: string, table: string];
        key: string | readonly string[];
      };
  where?: never;
}

/** Shows one tenant's rows in every table that leads to it, and hides the other tables. It needs `table` or `column`. */
export interface TenantRule {
  id: Value | readonly Value[];
  /** The table of tenants. */
  table?: TableRule;
  /** A column that holds the tenant's id, in whichever tables have it. */
  column?: string;
  /** The tables that show all their rows. */
  shared?: readonly TableRule[];
}

/** What a caller may see. docs/rules.md explains each part. */
export interface Rules {
  /** Refuses a name that matches nothing, and makes allow lists close all that they leave out. */
  strict?: boolean;
  tenant?: TenantRule;
  schemas?: { allow?: 'all' | readonly Pattern[]; deny?: readonly Pattern[] };
  tables?: { allow?: readonly TableRule[]; deny?: readonly TableRule[] };
  columns?: readonly ColumnRule[];
  rows?: readonly (RowRule | FollowsRule)[];
  trustedViews?: readonly TableRule[];
  functions?: { allow?: readonly (Pattern | { extension: string })[]; deny?: readonly Pattern[] };
  /** The role and settings under which the database runs each statement. */
  session?: { role?: string; settings?: Readonly<Record<string, string | number | bigint | boolean>> };
}
