import { LouverError, type Table } from '@louver/core';
import { analyse } from './analyse.js';
import { type Block, newBlock } from './gates.js';
import type { Context, TableRead, Unit } from './model.js';

const MAX_VIEW_DEPTH = 64;

/** Analyses a view's query. Undefined if the view is hidden: it reads what is hidden, or cannot be understood. */
export function analyseView(table: Table, context: Context, parent?: Block): Unit | undefined {
  const { catalog } = context.governance;
  const { definition, schema } = table;
  if (definition === undefined || context.views.includes(table) || context.views.length >= MAX_VIEW_DEPTH)
    return undefined;

  // Findings count only once the view turns out to be visible.
  const inner: Context = {
    ...context,
    views: [...context.views, table],
    openEntries: [...context.openEntries],
    demanded: new Set(),
    probed: new Set(),
  };
  let view: Unit;
  try {
    const statement = catalog.parse(definition);
    if (statement.body.kind !== 'query') return undefined;
    view = analyse(definition, statement, schema === null ? [] : [schema], inner, newBlock(parent));
  } catch (error) {
    if (!(error instanceof LouverError) || error.code === 'invalid_config') throw error;
    if (error.code === 'limit_exceeded' && !error.details.limit) throw error;
    return undefined;
  }
  if (table.kind === 'materialized_view' && view.reads.some(isRestricted)) return undefined;

  for (const field of inner.demanded) context.demanded.add(field);
  for (const field of inner.probed) context.probed.add(field);
  const { outerJoins, reads, spent, commonTables } = inner;
  Object.assign(context, { outerJoins, reads, spent, commonTables });
  return view;
}

/** Whether a read reaches any column or row that is withheld. */
export function isRestricted(read: Pick<TableRead, 'governed' | 'view'>): boolean {
  return read.governed.restricted || isExpanded(read);
}

/** Whether a read is of a view that has to be replaced by its own, guarded query. */
export function isExpanded({ view }: Pick<TableRead, 'view'>): boolean {
  return view?.reads.some(isRestricted) ?? false;
}

/** Whether a column added later to some table could show through a read. */
export function isWatched({ governed, view }: TableRead): boolean {
  return governed.watched || (view?.reads.some(isWatched) ?? false);
}
