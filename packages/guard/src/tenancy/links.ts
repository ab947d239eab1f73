import type { Column, ForeignKey, Table, TableName } from '@louver/core';
import type { ResolvedFollowsRule } from '@louver/visibility';
import type { Catalog } from '../catalog.js';
import { ruleMismatch } from '../refusals.js';

/** A key of one table, and what it points at. `columns[i]` holds a value of `key[i]`. */
export interface Link {
  columns: Column[];
  parent: Table;
  key: Column[];
  /** Whether the database has it as a foreign key. */
  declared: boolean;
}

const NUMBERS: readonly Column['type'][] = ['integer', 'decimal', 'float'];

/** The column that a rule means by a name: the one spelled so, or else in another letter case. */
export function columnNamed({ columns }: Table, name: string): Column | undefined {
  return (
    columns.find((each) => each.name === name) ?? columns.find((each) => each.name.toLowerCase() === name.toLowerCase())
  );
}

/** The same text for two links that compare the same columns, of a table or of its partition. */
export function linkKey({ columns, parent, key }: Link): string {
  const pairs = columns.map(({ name }, position) => JSON.stringify([name, key[position]?.name]));
  return JSON.stringify([parent.schema, parent.name, pairs.sort()]);
}

/** Whether every row has the key set. */
export function isRequired({ columns }: Link): boolean {
  return columns.every(({ nullable }) => !nullable);
}

/** The foreign keys of a table and its ancestors, which are its `lineage`. One that points at nothing is left out. */
export function declaredLinks(table: Table, lineage: readonly Table[], catalog: Catalog): Link[] {
  const links = lineage.flatMap(({ foreignKeys }) => foreignKeys.flatMap((key) => linkOf(key, table, catalog) ?? []));
  return [...new Map(links.map((link) => [linkKey(link), link])).values()];
}

/** The keys that a rule follows. There are several where the same columns have several foreign keys. */
export function followedLinks(
  rule: ResolvedFollowsRule,
  table: Table,
  lineage: readonly Table[],
  catalog: Catalog,
): Link[] {
  const { target } = rule.follows;
  const path = `${rule.path}.follows`;
  const columnsOf = (owner: Table, names: readonly string[]): Column[] =>
    names.map((name) => {
      const column = columnNamed(owner, name);
      if (!column) throw ruleMismatch(path, `names the column "${name}", which "${owner.name}" does not have`);
      return column;
    });
  const columns = columnsOf(table, rule.follows.columns);
  if (!target) {
    const links = declaredLinks(table, lineage, catalog).filter(
      (link) => link.columns.length === columns.length && link.columns.every((each) => columns.includes(each)),
    );
    if (links.length > 0) return links;
    const problem = `names (${rule.follows.columns.join(', ')}), which is not a foreign key of "${table.name}"`;
    throw ruleMismatch(path, `${problem}. Give all of a key's columns, or { column, table, key }`);
  }

  // A partition in another schema means the table that its ancestor means.
  const parent = findTarget(target.table, lineage[0] ?? table, catalog);
  if (!parent) throw ruleMismatch(path, `names the table "${[target.table].flat().join('.')}", which does not exist`);
  const key = columnsOf(parent, target.key);
  for (const [position, { name, type }] of columns.entries()) {
    const other = key[position] as Column;
    // Some databases would compare them loosely, and find the number 0 equal to any word.
    if (type === other.type || [type, other.type].includes('unknown')) continue;
    if (NUMBERS.includes(type) && NUMBERS.includes(other.type)) continue;
    throw ruleMismatch(path, `compares the ${type} column "${name}" with the ${other.type} column "${other.name}"`);
  }
  return [{ columns, parent, key, declared: false }];
}

function linkOf(foreignKey: ForeignKey, table: Table, catalog: Catalog): Link | undefined {
  const { referencedSchema, referencedTable, referencedColumns } = foreignKey;
  const parent = catalog.find({ schema: referencedSchema, name: referencedTable });
  if (!parent) return undefined;
  const keyNames = referencedColumns.length > 0 ? referencedColumns : parent.primaryKey;
  const columns = foreignKey.columns.flatMap((name) => columnNamed(table, name) ?? []);
  const key = keyNames.flatMap((name) => columnNamed(parent, name) ?? []);
  const isWhole = [columns, key, keyNames].every(({ length }) => length === foreignKey.columns.length);
  return isWhole && columns.length > 0 ? { columns, parent, key, declared: true } : undefined;
}

/** A bare name is looked for beside the table that follows it, then in the search path, then as `schema.table`. */
function findTarget(name: string | [string, string], from: Table, catalog: Catalog): Table | undefined {
  const { names } = catalog.dialect;
  const { searchPath, database = '' } = names;
  const qualified = (schema: string, table: string): TableName[] => {
    if (searchPath) return [{ schema, name: table }];
    return names.tableKey(schema) === names.tableKey(database) ? [{ schema: null, name: table }] : [];
  };
  const candidates =
    typeof name === 'string'
      ? [
          ...[from.schema, ...(searchPath ?? [])].map((schema) => ({ schema, name })),
          ...[...name.matchAll(/\./g)].flatMap(({ index }) => qualified(name.slice(0, index), name.slice(index + 1))),
        ]
      : qualified(...name);
  for (const candidate of candidates) {
    const found = catalog.find(candidate);
    if (found) return found;
  }
  return undefined;
}
