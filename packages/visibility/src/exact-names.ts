import type { Pattern, Table, TableRule } from '@louver/core';
import { anyCase, matches, type NameKey, partsOf } from './patterns.js';
import { type Reading, readingsOf } from './readings.js';
import type { RuleSet } from './rule-set.js';

/** A name that a rule gives as a string, and which the database is therefore expected to have. */
export interface ExactName {
  path: string;
  /** What it names, as in `column "users"."email"`. */
  subject: string;
  /** Whether a mistake in it shows data that was meant to be hidden, or else hides everything. */
  restricts: boolean;
  /** Whether it could be in a schema. For the name of a schema, whether it is that one. */
  fitsSchema(schema: string): boolean;
  /** Whether it says which schema it is in, if only by a dot. */
  namesSchema(schema: string): boolean;
  /** Whether a schema's tables have it. Absent for the name of a schema. */
  isAmong?(schema: string, tables: ReadonlyMap<string, Table>): boolean;
}

interface Comparison {
  tableKey: NameKey;
  columnKey: NameKey;
  /** Whether a schema or table is one that the catalog leaves out, or that is hidden whether or not it exists. */
  isBuiltin(schema: string | undefined, table: string | undefined): boolean;
}

const indexes = new WeakMap<ReadonlyMap<string, Table>, Map<string, Table[]>>();

/** The exact names of schemas, tables and columns in a set of rules. */
export function exactNamesOf(rules: RuleSet, comparison: Comparison): ExactName[] {
  const { paths, tenant } = rules;
  const found: ExactName[] = [];
  const add = (path: string | undefined, names: Reading, restricts: boolean): void => {
    const name = exactName(path ?? 'rules', names, restricts, comparison);
    if (name) found.push(name);
  };
  const addTable = (path: string | undefined, rule: TableRule, restricts: boolean): void => {
    const [schema, table] = partsOf(rule);
    add(path, { schema, table }, restricts);
  };

  for (const [at, schema] of rules.allowedSchemas.entries()) add(paths.allowedSchemas[at], { schema }, false);
  for (const [at, schema] of rules.deniedSchemas.entries()) add(paths.deniedSchemas[at], { schema }, true);
  for (const list of ['allowedTables', 'deniedTables', 'trustedViews'] as const) {
    for (const [at, rule] of rules[list].entries()) addTable(paths[list][at], rule, list === 'deniedTables');
  }
  for (const [at, rule] of rules.columns.entries()) {
    add(paths.columns[at], rule, rule.action !== 'allow' || !rule.showInSchema);
  }
  for (const rule of [...rules.rows, ...rules.follows])
    add(rule.path, { schema: rule.schema, table: rule.table }, true);
  if (tenant?.table) addTable(`${tenant.path}.table`, tenant.table, true);
  if (tenant?.column) add(`${tenant.path}.column`, { column: tenant.column }, true);
  for (const [at, rule] of tenant?.shared.entries() ?? []) addTable(`${tenant?.path}.shared[${at}]`, rule, false);
  return found;
}

function exactName(path: string, names: Reading, restricts: boolean, comparison: Comparison): ExactName | undefined {
  // A RegExp may match nothing, so the check ends at the last part that is a string.
  const parts = [names.schema, names.table, names.column];
  const [schema, table, column] = parts.slice(0, parts.findLastIndex((part) => typeof part === 'string') + 1);
  const kind = column ? 'column' : table ? 'table' : schema && 'schema';
  if (!kind) return undefined;
  const readings = readingsOf({ schema, table, column });
  if (restricts && readings.some((each) => comparison.isBuiltin(textOf(each.schema), textOf(each.table))))
    return undefined;

  const { tableKey, columnKey } = restricts ? { tableKey: anyCase, columnKey: anyCase } : comparison;
  const has = (reading: Reading, { name, columns }: Table): boolean =>
    matches(reading.table, name, tableKey) &&
    (!reading.column || columns.some((each) => matches(reading.column, each.name, columnKey)));
  const isAmong = (inSchema: string, tables: ReadonlyMap<string, Table>): boolean =>
    readings.some(
      (reading) =>
        matches(reading.schema, inSchema, tableKey) &&
        candidates(reading.table, tables).some((each) => has(reading, each)),
    );
  const shown = [schema, table, column].flatMap((part) => (typeof part === 'string' ? `"${part}"` : (part ?? [])));
  return {
    path,
    subject: `${kind} ${shown.join('.')}`,
    restricts,
    fitsSchema: (name) => matches(schema, name, tableKey),
    namesSchema: (name) => readings.some((each) => each.schema !== undefined && matches(each.schema, name, tableKey)),
    isAmong: kind === 'schema' ? undefined : isAmong,
  };
}

function textOf(pattern: Pattern | undefined): string | undefined {
  return typeof pattern === 'string' ? pattern : undefined;
}

function candidates(pattern: Pattern | undefined, tables: ReadonlyMap<string, Table>): Table[] {
  if (typeof pattern !== 'string') return [...tables.values()];
  let index = indexes.get(tables);
  if (!index) {
    index = new Map();
    for (const table of tables.values()) {
      if (!index.get(anyCase(table.name))?.push(table)) index.set(anyCase(table.name), [table]);
    }
    indexes.set(tables, index);
  }
  return index.get(anyCase(pattern)) ?? [];
}
