import type { Pattern, TableRule, Value } from '@louver/core';

/** How a masked value is shown. */
export type Mask =
  | 'null'
  | 'sha256'
  | 'email'
  | { type: 'sha256'; salt: string }
  | { type: 'fixed'; value: string | number | boolean }
  | { type: 'partial'; keepFirst?: number; keepLast?: number; replacement?: string }
  | { type: 'truncate'; to: 'year' | 'month' | 'day' }
  | { type: 'bucket'; size: number }
  | { type: 'json'; omit: readonly (string | readonly string[])[] };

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

/** What a caller may see. docs/rules.md explains each part. */
export interface Rules {
  schemas?: { allow?: 'all' | readonly Pattern[]; deny?: readonly Pattern[] };
  tables?: { allow?: readonly TableRule[]; deny?: readonly TableRule[] };
  columns?: readonly ColumnRule[];
  rows?: readonly RowRule[];
  trustedViews?: readonly TableRule[];
  functions?: { allow?: readonly (Pattern | { extension: string })[]; deny?: readonly Pattern[] };
  /** The role and settings under which the database runs each statement. */
  session?: { role?: string; settings?: Readonly<Record<string, string | number | bigint | boolean>> };
}
