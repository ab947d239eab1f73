import type { Column, Table, Value } from '@louver/core';
import { type Fragment, joinSql, sql } from '@louver/sql';
import type { ResolvedRowRule, RuleSet } from '@louver/visibility';
import type { Governance } from '../governance.js';
import { invalidRule } from '../refusals.js';
import { columnNamed } from '../tenancy/links.js';
import { slot } from './bindings.js';
import type { RowFilter } from './row-rules.js';
import { sqlFilter } from './trusted-sql.js';

type Where = ResolvedRowRule['where'];

/**
 * Writes a condition of the rules. `find` picks it out of a set of rules: its values are read from the rules of each
 * run, so that callers share the text.
 */
export function whereFilter(
  path: string,
  find: (rules: RuleSet) => Where | undefined,
  table: Table,
  governance: Governance,
): RowFilter {
  const where = find(governance.rules) as Where;
  if ('sql' in where) {
    const params = where.params.map((_, at) => slot(({ rules }) => (find(rules) as typeof where).params[at]));
    return sqlFilter({ path, text: where.sql, params }, table, governance);
  }
  const conditions = where.columns.map(({ name, orNull }, position) => {
    const values = (rules: RuleSet): Value[] => (find(rules) as typeof where).columns[position]?.values ?? [];
    return hasValue({ path, name, values, orNull }, table, governance);
  });
  return { condition: joinSql(conditions, ' AND '), joins: false };
}

/** The condition that a column holds the tenant's id. */
export function hasTenantId(name: string, table: Table, governance: Governance): Fragment {
  const path = `${governance.rules.tenant?.path}.id`;
  return hasValue({ path, name, values: ({ tenant }) => tenant?.values ?? [], orNull: false }, table, governance);
}

function hasValue(
  { path, name, values, orNull }: { path: string; name: string; values(rules: RuleSet): Value[]; orNull: boolean },
  table: Table,
  governance: Governance,
): Fragment {
  const { names, standIns } = governance.catalog.dialect;
  const column = columnNamed(table, name);
  if (!column) throw invalidRule({ path }, `names the column "${name}", which "${table.name}" does not have`);
  const reference = `${names.quote(table.name)}.${names.quote(column.name)}`;
  const bound = values(governance.rules).map((_, at, { length }) => [
    slot(({ rules }) => {
      const value = fitValue(values(rules)[at], column, path);
      return standIns.comparand && length === 1 ? standIns.comparand(value, column) : value;
    }),
  ]);
  const tests: (string | Fragment)[] = orNull ? [`${reference} IS NULL`] : [];
  // SQLite looks a bound value up in its statistics only if it stands bare beside `=`.
  const list = joinSql(bound, ', ');
  if (bound.length > 0) tests.push(bound.length === 1 ? sql`${reference} = ${list}` : sql`${reference} IN (${list})`);
  return tests.length === 0 ? ['1 = 0'] : sql`(${joinSql(tests, ' OR ')})`;
}

/** Some databases would compare a value of another type loosely, and find the number 0 equal to any word. */
function fitValue(value: Value | undefined, { name, type }: Column, path: string): unknown {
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
  throw invalidRule({ path }, `gives the ${type} column "${name}" a value of another type`);
}
