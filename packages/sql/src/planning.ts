import type { Column, Table } from '@louver/core';
import type { Fragment } from './fragment.js';
import type { ColumnReference, Expression, Span } from './tree.js';

/** What is known of a value before the statement runs. */
export interface KnownValue {
  /** The dialect's own name for its type, with whatever else decides if an operation on it can fail. */
  class?: string;
  /** Set for a `Constant`: its text. */
  constant?: string;
}

/** Which of a database's operations can raise an error while rows are read. What is not known to be safe can. */
export interface Operations {
  /** Undefined if reading or comparing the column can fail. */
  classOfColumn(column: Column, table: Table): string | undefined;
  /** `type` is that of the `Constant`. */
  classOfConstant(text: string, type: string | undefined): string | undefined;
  /** The class of a column of UNION or USING that has values of these classes, if they all convert to it. */
  common(classes: readonly (string | undefined)[]): string | undefined;
  /** Whether a `Comparison` of these operands fails on no value. */
  compares(operands: readonly KnownValue[]): boolean;
  /** What an `Operation` of this name gives. It is `total` if it fails on no value and takes little time. */
  apply(name: string, operands: readonly KnownValue[]): { class?: string; total?: boolean };
  /** Whether a function may be an aggregate. */
  isAggregate(name: string): boolean;
  /** Whether a function may give another value at each call. */
  isVolatile(name: string): boolean;
  /** Whether a subquery that stands for a value may give any number of rows. */
  readonly takesFirstRow?: boolean;
}

/**
 * How to keep a part of a condition that could fail from running on hidden rows, while the stand-ins stay open to the
 * planner. `seen` is true of visible rows, and is absent where there is no row to test. The planner must be unable to
 * simplify it.
 */
export interface Guards {
  /** A condition that is true where `seen` and `condition` are, and runs `condition` only where `seen` is true. */
  when(seen: string | undefined, condition: Fragment): Fragment;
  /** The same for a value, which is NULL elsewhere. It compares as the value itself does. */
  valueWhen(seen: string | undefined, value: Fragment): Fragment;
  /** A condition that still finds an index, and from which the planner learns nothing about other conditions. */
  alone?(condition: Fragment): Fragment;
  /** A true condition that computes a value, which no row decides, before any row is read. */
  upFront?(value: Fragment): Fragment;
  /** A rule's test, in a form that is computed for each row, and never from a list made beforehand. */
  rowByRow?(test: Fragment): Fragment;
  /**
   * For arithmetic that can fail only by overflowing: what to write for some of its columns so that it cannot.
   * `columnOf` gives the stored column that a reference means, and `textOf` a constant's text.
   */
  widen?(
    arithmetic: Expression,
    columnOf: (reference: ColumnReference) => Column | undefined,
    textOf: (span: Span) => string,
  ): { span: Span; write(column: Fragment): Fragment }[] | undefined;
  /** What to put before a statement so that the planner runs none of its subqueries while it plans. */
  readonly subqueriesLater?: string;
  /** The order in which a scan tries its conditions: cheapest first, or as written for those with a subquery. */
  readonly order?: 'cost' | 'text';
  /** Whether the planner turns IN and EXISTS into joins, so that a row can go far before a rule of that form drops it. */
  readonly joinsSubqueries?: boolean;
  /** Whether it puts one column in the place of another that equals it, and reads rows by unique keys as it plans. */
  readonly substitutes?: boolean;
}
