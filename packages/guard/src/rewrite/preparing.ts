import type { FromItem } from '@louver/sql';
import type { Unit } from '../analysis/model.js';
import { rowFilters } from './row-rules.js';

/**
 * Whether a statement is one SELECT, or one write, of tables and nothing else: no subquery, view, WITH, set operation,
 * VALUES, window, HAVING or rollup, in its own text or in its rules.
 */
export function isPlain({ statement: { body }, blocks, reads, commonTables, valueLists, context }: Unit): boolean {
  const isPlainRead = ({ governed }: Unit['reads'][number]): boolean =>
    governed.table.kind !== 'view' &&
    rowFilters(governed, context.governance).every(({ joins }) => !joins) &&
    governed.columns.every(({ mask, unless }) => mask?.type !== 'sql' && !(unless && 'sql' in unless));
  if (commonTables.length + valueLists.size > 0 || !reads.every(isPlainRead)) return false;
  if (body.kind === 'write') return blocks.size === 0;
  const [block, another] = blocks.values();
  const { having, groupBy } = block?.select ?? {};
  const hasSets = groupBy?.keys.some((key) => key.kind === 'operation' && key.name === 'sets');
  return (
    block?.select === body.body &&
    !another &&
    !block.windowed &&
    !having &&
    !hasSets &&
    !block.select.from.some(hasSubquery)
  );
}

function hasSubquery(item: FromItem): boolean {
  return item.kind === 'join' ? hasSubquery(item.left) || hasSubquery(item.right) : item.kind !== 'table';
}
