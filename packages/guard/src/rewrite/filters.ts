import { type Fragment, joinSql, sql } from '@louver/sql';
import type { Carrier } from '../analysis/gates.js';
import type { TableRead, Unit } from '../analysis/model.js';
import type { Governance } from '../governance.js';
import type { Editor } from './editor.js';
import { rowFilters } from './row-rules.js';
import { columnOf } from './shown-value.js';

/** Copies of the comparisons that the planner cannot move into a stand-in by itself, so that they still reach indexes. */
export function copyFilters(
  read: TableRead,
  isBarrier: boolean,
  editors: ReadonlyMap<Unit, Editor>,
  governance: Governance,
): Fragment[] {
  const { defects, standIns } = governance.catalog.dialect;
  // A planner that finds no row for a key as it plans acts otherwise than when a rule drops that row later.
  const hidesKeys =
    standIns.guards?.substitutes && isBarrier && rowFilters(read.governed, governance).some(({ joins }) => joins);
  return read.filters.flatMap(({ field, comparison: { operator, operands }, subject, unit, through }) => {
    const editor = editors.get(unit);
    const isStopped =
      isBarrier ||
      (defects?.keepsConditionsOut === true &&
        through.some((carrier) => isUnmerged(carrier) || unit.unmerged.has(carrier)));
    if (!editor || !isStopped || through.some(({ mentions }) => mentions > 1)) return [];
    const [, value] = columnOf(field, read, governance);
    const [first = '', ...rest] = operands.map((operand) => {
      if (operand === subject) return sql`(${value})`;
      return operand.span ? editor.copy(operand.span) : '';
    });
    if (hidesKeys && (operator === '=' || operator === 'in') && rest.length === 1) {
      return [sql`${first} >= ${rest[0] ?? ''} AND ${first} <= ${rest[0] ?? ''}`];
    }
    if (operator === 'in') return [sql`${first} IN (${joinSql(rest, ', ')})`];
    if (operator === 'any') return [sql`${first} = ANY (${joinSql(rest, '')})`];
    return [sql`${first} ${operator} ${joinSql(rest, ' AND ')}`];
  });
}

function isUnmerged({ branches }: Carrier): boolean {
  return branches.length > 1 || branches.some(({ block }) => block.aggregated || block.select?.distinct);
}
