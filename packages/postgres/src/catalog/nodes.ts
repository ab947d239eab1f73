import {
  type ColumnNode,
  type ForeignKeyNode,
  type IdentifierNode,
  type IndexNode,
  identifier,
  type TableNode,
} from '@louver/introspection';
import type { ResolvedType } from '../values/lookup.js';
import type { PostgresMetadata } from './compiler.js';
import type { CatalogEntry, Target } from './entries.js';
import type { NameRow } from './rows.js';
import { viewText } from './view-text.js';

const DESCENDING = 1;

/** Turns an entry of the catalog into a table's AST. */
export function tableNode(entry: CatalogEntry, resolveType: (oid: number) => ResolvedType): TableNode {
  const { row, columns } = entry;
  const indexes = entry.indexes.filter(({ row }) => row.usable).map((index) => indexNode(index, entry));
  return {
    node: 'table',
    schema: identifier(entry.name[0]),
    name: identifier(row.name),
    kind: row.kind,
    columns: columns.map((column) => columnNode(column, entry, resolveType)),
    primaryKey: indexes.find(({ primary }) => primary)?.columns.filter((key) => 'node' in key) ?? [],
    foreignKeys: entry.foreignKeys.map((key) => foreignKeyNode(key, entry)),
    indexes,
    checks: (row.checks ?? []).map(([name, expression]) => ({ name: identifier(name), expression })),
    meta: { node: 'meta', values: { ...metadata(entry) } },
    comment: row.comments?.[0],
    definition: row.definition === null ? undefined : viewText(row.definition),
    parents: row.parents?.map(qualified),
    children: row.children?.map(qualified),
  };
}

function qualified([schema, name]: NameRow): { schema: IdentifierNode; name: IdentifierNode } {
  return { schema: identifier(schema), name: identifier(name) };
}

function columnName(table: Target, number: number): IdentifierNode {
  return identifier(table.columnNames[number] ?? '');
}

function foreignKeyNode({ row, target }: CatalogEntry['foreignKeys'][number], table: Target): ForeignKeyNode {
  return {
    node: 'foreignKey',
    name: identifier(row.name),
    columns: row.columns.map((number) => columnName(table, number)),
    referencedSchema: identifier(target.name[0]),
    referencedTable: identifier(target.name[1]),
    referencedColumns: row.targetColumns.map((number) => columnName(target, number)),
    onDelete: row.onDelete,
    onUpdate: row.onUpdate,
  };
}

function columnNode(
  { row, nativeType: native }: CatalogEntry['columns'][number],
  { row: table, expressions }: CatalogEntry,
  resolveType: (oid: number) => ResolvedType,
): ColumnNode {
  const { number, name, typeOid, notNull, identity, generated, collation } = row;
  const expression = expressions[number];
  const { base, enumValues, notNull: domainNotNull } = resolveType(typeOid);
  // An outer join in a view puts NULL even in a domain that forbids it.
  const required = notNull || (domainNotNull && table.definition === null);
  const node: ColumnNode = {
    node: 'column',
    name: identifier(name),
    type: { node: 'type', native, base, enumValues },
    nullable: !required,
    autoIncrement: identity || expression?.startsWith('nextval('),
    collation: collation?.[0],
    comment: table.comments?.[number],
  };
  if (generated) node.generatedAs = expression ?? '';
  else if (expression !== undefined) node.default = { node: 'default', text: expression };
  return node;
}

function indexNode({ row, file }: CatalogEntry['indexes'][number], table: Target): IndexNode {
  const { unique, primary, expressions, where } = row;
  const columns = row.columns.split(' ').map(Number);
  const keyOptions = row.keyOptions.split(' ').map(Number);
  return {
    node: 'index',
    name: identifier(file.name),
    columns: columns
      .slice(0, keyOptions.length)
      .map((number, place) => (number === 0 ? { expression: expressions?.[place] ?? '' } : columnName(table, number))),
    unique,
    primary,
    where: where ?? undefined,
    descending: keyOptions.map((options) => (options & DESCENDING) !== 0),
    include: columns.slice(keyOptions.length).map((number) => columnName(table, number)),
    method: file.method ?? undefined,
  };
}

function metadata({ row, columns, indexes }: CatalogEntry): PostgresMetadata {
  const { replicaIdentity, rowSecurity, securityBarrier, sizeBytes, estimatedRows } = row;
  const nondeterministicColumns: string[] = [];
  const unreadableColumns: string[] = [];
  for (const { row: column } of columns) {
    const { name, collation, readable } = column;
    if (collation?.[1] === false) nondeterministicColumns.push(name);
    if (!readable) unreadableColumns.push(name);
  }
  return {
    replicaIdentity,
    rowSecurity,
    securityBarrier,
    sizeBytes:
      sizeBytes === null
        ? null
        : indexes.reduce((sum, index) => sum + (index.row.measuredBytes ?? index.file.countedBytes), sizeBytes),
    estimatedRows,
    nondeterministicColumns,
    unreadableColumns,
  };
}
