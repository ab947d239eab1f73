import type { Column, Table, Value } from '@louver/core';
import { type Fragment, joinSql, sql } from '@louver/sql';
import type { ResolvedRowRule } from '@louver/visibility';
import type { Governance, GovernedTable } from '../governance.js';
import { invalidRule } from '../refusals.js';
import { remembered } from '../remembered.js';
import { type Arguments, slot } from './bindings.js';
import { sqlFilter } from './trusted-sql.js';

/** A row rule as SQL on the table under its own name. */
export interface RowFilter {
  condition: Fragment;
  /** Whether it reads other tables. A planner makes that a join, which other work may come before. */
  joins: boolean;
  /** For one that `joins`: the same condition with correlated EXISTS, which is quick to try on a single row. */
  test?: Fragment;
}

type Where = ResolvedRowRule['where'];

// These depend only on the catalog and the shape of the rules, as their keys do.
const filters = new WeakMap<GovernedTable, RowFilter[]>();

/** The conditions that a table's visible rows meet. */
export function rowFilters(governed: GovernedTable, governance: Governance): RowFilter[] {
  return remembered(filters, governed, () =>
    governed.rowRules.map((rule) => rowFilter(rule, governed.table, governance)),
  );
}

/** Writes a row rule's condition. Its values are read from the rules of each run, so that callers share the text. */
function rowFilter(rule: ResolvedRowRule, table: Table, governance: Governance): RowFilter {
  const index = governance.rules.rows.indexOf(rule);
  const current = ({ rules }: Arguments): Where | undefined => rules.rows[index]?.where;
  const { where } = rule;
  if ('sql' in where) {
    const params = where.params.map((_, at) => slot((given) => (current(given) as typeof where).params[at]));
    return sqlFilter({ path: rule.path, text: where.sql, params }, table, governance);
  }

  const { names, standIns } = governance.catalog.dialect;
  const conditions = where.columns.map(({ name, values, orNull }, position) => {
    const column =
      table.columns.find((each) => each.name === name) ??
      table.columns.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!column) throw invalidRule(rule, `names the column "${name}", which "${table.name}" does not have`);
    const reference = `${names.quote(table.name)}.${names.quote(column.name)}`;
    const bound = values.map((_, at) => [
      slot((given) => {
        const value = fitValue((current(given) as typeof where).columns[position]?.values[at], column, rule);
        return standIns.comparand && values.length === 1 ? standIns.comparand(value, column) : value;
      }),
    ]);
    const tests: (string | Fragment)[] = orNull ? [`${reference} IS NULL`] : [];
    if (bound.length > 0) tests.push(sql`${reference} IN (${joinSql(bound, ', ')})`);
    return tests.length === 0 ? '1 = 0' : sql`(${joinSql(tests, ' OR ')})`;
  });
  return { condition: joinSql(conditions, ' AND '), joins: false };
}

/** Some databases would compare a value of another type loosely, and find the number 0 equal to any word. */
function fitValue(value: Value | undefined, { name, type }: Column, rule: ResolvedRowRule): unknown {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  if (type === 'text' || type === 'enum') {
    if (isNumber || typeof value === 'boolean' || typeof value === 'string') return String(value);
  } else if (type === 'integer') {
    if (typeof value === 'boolean') return Number(value);
    if (Number.isInteger(value) || typeof value === 'bigint') return value;
    if (typeof value === 'string' && /^-?\d+$/.test(value)) return BigInt(value);
  } else if (type === 'decimal' || type === 'float') {
    if (isNumber || (typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value))) return value;
  } else if (type === 'boolean') {
    if (typeof value === 'boolean' || Number.isInteger(value)) return value;
  } else if (type === 'unknown' || !(isNumber || typeof value === 'boolean')) return value;
  throw invalidRule(rule, `gives the ${type} column "${name}" a value of another type`);
}
