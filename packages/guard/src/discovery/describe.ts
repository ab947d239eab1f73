import { type Column, type ForeignKey, type Index, LouverError, type Table, type TableName } from '@louver/core';
import { type SqlDialect, tokenize } from '@louver/sql';
import type { ColumnAction } from '@louver/visibility';
import { ancestryOf, type TableRead } from '../analysis/model.js';
import { traceColumns } from '../outputs.js';

/** A table as one caller may see it. */
export interface VisibleTable extends Omit<Table, 'columns' | 'definition'> {
  columns: (Column & { action: ColumnAction })[];
}

/** A table that the rules show, with the analysis of its query if it is a view. */
export type Visible = Pick<TableRead, 'governed' | 'view'>;

type Find = (name: TableName) => Visible | undefined;

/** Describes a table without a word of what is hidden: columns, other tables, or how many rows there really are. */
export function describeTable(visible: Visible, find: Find, dialect: SqlDialect): VisibleTable {
  const { definition, parents, children, ...table } = visible.governed.table;
  const columns = columnsOf(visible);
  const unlisted = new Set(columns.filter(({ listed }) => !listed).map(({ column }) => column.name.toLowerCase()));
  const isListed = (name: string): boolean => !unlisted.has(name.toLowerCase());
  const isClean = (sql: string | null | undefined): boolean =>
    unlisted.size === 0 || namesIn(sql ?? '', dialect).every(isListed);
  const keepsIndex = (index: Index): boolean =>
    [...index.columns, ...(index.include ?? [])].every((key) =>
      typeof key === 'string' ? isListed(key) : isClean(key.expression),
    ) && isClean(index.where);

  const described: VisibleTable = {
    ...table,
    columns: columns
      .filter(({ listed }) => listed)
      .map(({ column, action }) => describeColumn(column, action, isClean)),
    primaryKey: table.primaryKey.every(isListed) ? table.primaryKey : [],
    foreignKeys: table.foreignKeys.filter((key) => key.columns.every(isListed) && hasVisibleTarget(key, find)),
    indexes: table.indexes.filter(keepsIndex),
    checks: table.checks.filter(({ expression }) => isClean(expression)),
    metadata: describeMetadata(table.metadata, visible.governed.rowRules.length > 0, unlisted),
  };
  if (parents) described.parents = parents.filter((name) => find(name));
  if (children) described.children = children.filter((name) => find(name));
  return structuredClone(described);
}

/** A view's column is treated as the columns behind it are, unless the view has a rule of its own for it. */
export function columnsOf({ governed, view }: Visible): { column: Column; action: ColumnAction; listed: boolean }[] {
  const traced = traceColumns(view?.outputs ?? []);
  return governed.columns.map(({ column, action, showInSchema }, position) => {
    const output = view?.outputs[position];
    if (!output) return { column, action, listed: showInSchema };
    const behind = [...ancestryOf([output])].flatMap(({ origin }) => origin?.governed ?? []);
    const listed = showInSchema && behind.every((source) => source.showInSchema);
    if (behind.some((source) => source.action === 'error')) return { column, action: 'error', listed };
    return { column, action: (action === 'allow' && traced[position]?.action) || action, listed };
  });
}

function describeColumn(
  { generatedAs, ...column }: Column,
  action: ColumnAction,
  isClean: (sql: string) => boolean,
): VisibleTable['columns'][number] {
  // A default is likely to be the very value that some rows hide.
  const showsDefault =
    action === 'allow' && !(column.default && 'expression' in column.default && !isClean(column.default.expression));
  const formula = generatedAs !== undefined && isClean(generatedAs) ? { generatedAs } : {};
  return { ...column, ...formula, default: showsDefault ? column.default : null, action };
}

function hasVisibleTarget({ referencedSchema, referencedTable, referencedColumns }: ForeignKey, find: Find): boolean {
  const target = find({ schema: referencedSchema, name: referencedTable });
  return (
    target?.governed.columns.every(
      ({ column, showInSchema }) => showInSchema || !referencedColumns.includes(column.name),
    ) ?? false
  );
}

/** Metadata is each adapter's own, so any number may count hidden rows, and any text may name a column. */
function describeMetadata(
  metadata: Table['metadata'],
  hidesRows: boolean,
  unlisted: ReadonlySet<string>,
): Table['metadata'] {
  const mentions = (value: unknown): boolean => {
    if (typeof value === 'string') return [...unlisted].some((name) => value.toLowerCase().includes(name));
    return typeof value === 'object' && value !== null && Object.values(value).some(mentions);
  };
  const describe = (value: unknown): unknown => {
    if (typeof value === 'number' || typeof value === 'bigint') return hidesRows ? null : value;
    if (Array.isArray(value)) return value.filter((item) => !mentions(item));
    return typeof value === 'object' && mentions(value) ? null : value;
  };
  return Object.fromEntries(Object.entries(metadata).map(([key, value]) => [key, describe(value)]));
}

function namesIn(sql: string, { lexicon }: SqlDialect): string[] {
  try {
    return tokenize(sql, lexicon).map(({ value }) => value);
  } catch (error) {
    if (error instanceof LouverError) return sql.split(/[^\p{L}\p{N}_$]+/u);
    throw error;
  }
}
