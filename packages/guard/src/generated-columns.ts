import { LouverError } from '@louver/core';
import type { ColumnReference, Expression } from '@louver/sql';
import type { Catalog } from './catalog.js';
import type { GovernedColumn } from './governance.js';

/**
 * Makes each generated column follow the columns that it is computed from: it is computed again from their masked
 * values, or is NULL where a mask changes a type. A rule that names the generated column itself takes its place.
 */
export function followGeneratedColumns(columns: readonly GovernedColumn[], catalog: Catalog): void {
  if (columns.every(({ action }) => action === 'allow')) return;
  const visited = new Set<GovernedColumn>();
  const follow = (governed: GovernedColumn): void => {
    const { generatedAs } = governed.column;
    if (generatedAs === undefined || governed.named || visited.has(governed)) return;
    visited.add(governed);
    const formula = parseFormula(generatedAs, columns, catalog);
    const inputs = (formula ?? columns).filter((piece) => typeof piece !== 'string');
    if (formula) inputs.forEach(follow);
    const withheld = inputs.filter((input) => input !== governed && input.action !== 'allow');
    if (withheld.length === 0 || governed.action === 'omit' || governed.action === 'error') return;

    const recomputable = governed.action === 'allow' && withheld.every(keepsType);
    governed.action = formula && withheld.some(({ action }) => action === 'error') ? 'error' : 'mask';
    governed.mask = { type: 'null' };
    governed.unless = undefined;
    if (governed.action === 'mask' && recomputable) governed.formula = formula;
  };
  columns.forEach(follow);
}

/** Whether the masked value has the type of the column, and is computed without fail. */
export function keepsType({ column, mask, unless }: GovernedColumn): boolean {
  if (mask?.type === 'sql' || (unless && 'sql' in unless)) return false;
  if (!mask || mask.type === 'null') return true;
  if (mask.type === 'truncate' || mask.type === 'bucket' || mask.type === 'json') return true;
  return column.type === 'text' && (mask.type !== 'fixed' || typeof mask.value === 'string');
}

/** Splits an expression at the columns that it reads. Undefined if it cannot be understood. */
function parseFormula(text: string, columns: readonly GovernedColumn[], catalog: Catalog): GovernedColumn['formula'] {
  const { names } = catalog.dialect;
  const prefix = 'SELECT ';
  const sql = prefix + text;
  const references = columnsReadBy(sql, catalog)?.sort((a, b) => a.span.start - b.span.start);
  if (!references) return undefined;
  const pieces: (string | GovernedColumn)[] = [];
  let done = prefix.length;
  for (const { path, span, orLiteral } of references) {
    const input = columns.find(({ column }) => names.columnKey(column.name) === names.columnKey(path.at(-1) ?? ''));
    if (!input && orLiteral) continue;
    if (!input) return undefined;
    pieces.push(sql.slice(done, span.start), input);
    done = span.end;
  }
  return [...pieces, sql.slice(done), '\n'];
}

function columnsReadBy(sql: string, catalog: Catalog): ColumnReference[] | undefined {
  let pending: Expression[];
  try {
    const { body } = catalog.parse(sql);
    const [item] = body.kind === 'query' && body.body.kind === 'select' ? body.body.items : [];
    if (item?.kind !== 'item') return undefined;
    pending = [item.expression];
  } catch (error) {
    if (error instanceof LouverError) return undefined;
    throw error;
  }
  for (const expression of pending) {
    if (expression.kind === 'star' || expression.kind === 'subquery') return undefined;
    if ('operands' in expression) for (const operand of expression.operands) pending.push(operand);
  }
  return pending.filter((expression) => expression.kind === 'column');
}
