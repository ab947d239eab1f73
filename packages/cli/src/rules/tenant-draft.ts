import { type Adapter, LouverError, type Table } from '@louver/core';
import { createLouver } from '@louver/engine';
import { fullName, tableKey } from '../project/structure.js';

/** A tenant rule for a new config, and what it leaves to the user. */
export interface TenantDraft {
  /** The table of tenants, as a rule names it. */
  table: Name;
  /** The tables that the rule hides. */
  hidden: { name: Name; hint?: string }[];
  /** How many views it hides, for what they read. */
  hiddenViews: number;
  /** A column that points at the tenant in some tables, and that hidden ones have without a key. */
  column?: string;
}

type Name = string | [schema: string, table: string];

/** Finds the table that `--tenant` names, and asks the engine which of `tables` a rule on it would hide. */
export async function draftTenantRule(given: string, tables: readonly Table[], adapter: Adapter): Promise<TenantDraft> {
  const stored = tables.filter(({ kind }) => !kind.endsWith('view'));
  const tenants = findTenants(given, stored);
  const hasSchemas = new Set(tables.map(({ schema }) => schema)).size > 1;
  const nameOf = ({ schema, name }: Table): Name => (schema !== null && hasSchemas ? [schema, name] : name);
  const table = nameOf(tenants);

  // Which tables are hidden does not depend on the id. The engine holds nothing but the adapter, which init closes.
  const louver = createLouver({ sources: { main: adapter }, visibility: () => ({ tenant: { table, id: [] } }) });
  const explained = (await louver.explainRules()).tables;
  const isHidden = new Set(explained.filter(({ visible }) => !visible).map(tableKey));
  const hidden = stored.filter((each) => isHidden.has(tableKey(each)) && !each.parents?.length);

  const keys = stored
    .filter((each) => !isHidden.has(tableKey(each)))
    .flatMap((from) => from.foreignKeys.map((key) => ({ from, key })));
  const pointing = new Map(
    keys.map(({ from, key }) => [tableKey({ schema: key.referencedSchema, name: key.referencedTable }), from.name]),
  );
  const has = ({ columns }: Table, column?: string): boolean => columns.some(({ name }) => name === column);
  const column = keys
    .filter(({ key }) => key.referencedTable === tenants.name && key.columns[0] !== 'id')
    .map(({ key }) => key.columns[0])
    .find((name) => hidden.some((each) => has(each, name)));
  const hintFor = (each: Table): string | undefined => {
    if (has(each, column)) return `has ${column}, so link it`;
    return pointing.has(tableKey(each)) ? `${pointing.get(tableKey(each))} points at it` : undefined;
  };
  return {
    table,
    hidden: hidden.map((each) => ({ name: nameOf(each), hint: hintFor(each) })),
    hiddenViews: tables.filter((each) => each.kind.endsWith('view') && isHidden.has(tableKey(each))).length,
    column,
  };
}

function findTenants(given: string, tables: readonly Table[]): Table {
  const named = (fold: (name: string) => string): Table[] =>
    tables.filter(({ schema, name }) => [name, fullName(schema, name)].map(fold).includes(fold(given)));
  const exact = named((name) => name);
  const found = exact.length > 0 ? exact : named((name) => name.toLowerCase());
  const [table, other] = found;
  const refuse = (problem: string): LouverError => new LouverError('invalid_argument', `--tenant ${problem}.`);
  if (!table) throw refuse(`names "${given}", and there is no such table. To list them, run louver tables`);
  if (other)
    throw refuse(`could mean ${found.map(({ schema, name }) => fullName(schema, name)).join(' or ')}. Give one`);
  if (table.primaryKey.length !== 1) throw refuse(`names "${given}", which needs a primary key of one column`);
  return table;
}
