// The tenant rule, written from its documentation alone.
import type { Dice } from './dice.js';
import { pointedAt, type RowRule } from './row-rules.js';
import type { Column, Link, Plan, Row, Table } from './tables.js';
import { ORDINARY, type Value } from './values.js';

export interface Tenant {
  ids: Value[];
  /** Whether the first table is that of the tenants. */
  byTable: boolean;
  column?: string;
  shared: Table[];
  /** The tables that belong to the tenant only through others, with the keys that count. */
  chained: Map<Table, Link[]>;
}

export function drawTenant({ dice, keyType }: Plan): Tenant {
  const [byTable, byColumn] = dice.pick([
    [true, false],
    [false, true],
    [true, true],
  ]);
  const ids = dice.some(ORDINARY[keyType], dice.pick([1, 1, 3]));
  return { ids, byTable, column: byColumn ? 'org' : undefined, shared: [], chained: new Map() };
}

/** Decides what the rule does with a table, given the tables before it. Its keys point only at those. */
export function applyTenant({ dice, tables }: Plan, tenant: Tenant, table: Table) {
  const rule = (columns: Column[], keeps: (row: Row) => boolean): RowRule => ({ columns, written: {}, keeps });
  const holdsId = (column: Column) => rule([column], (row) => tenant.ids.includes(row[column.name]));
  const through = (links: Link[]) =>
    rule(
      links.flatMap(({ columns }) => columns),
      (row) => {
        const set = links.filter(({ columns }) => columns.every(({ name }) => row[name] !== null));
        return set.length > 0 && set.every((link) => link.target.tenancy?.keeps(pointedAt(link, row) as Row));
      },
    );
  const own = table.columns.find(({ name }) => name === tenant.column);
  const follows = table.rowRules.find(({ written }) => written.follows);
  const links = table.links.filter(({ declared, target }) => declared && target.tenancy);
  const direct = links.filter(({ target }) => tenant.byTable && target === tables[0]);

  if (tables.length > 0 && dice.chance(own || follows || links.length > 0 ? 8 : 60)) tenant.shared.push(table);
  else if (tables.length === 0 && tenant.byTable) table.tenancy = holdsId(table.key[0]);
  else if (own) table.tenancy = holdsId(own);
  else if (follows) table.tenancy = follows;
  else if (direct.length > 0) table.tenancy = through(direct);
  else if (links.length > 0) {
    table.tenancy = through(links);
    tenant.chained.set(table, links);
  } else table.hidden = true;
}

/**
 * Adds keys that close cycles. The documentation does not say which key of a cycle is left out, so each is one that
 * has to be: the table needs no chain, or the key leads only back to it.
 */
export function addCycles(dice: Dice, tables: Table[], { chained }: Tenant) {
  for (const [at, table] of tables.entries()) {
    const leadsBack = (other: Table) => other === table || chained.get(other)?.every(({ target }) => target === table);
    const fits = (other: Table) => other.key.length === 1 && (!chained.has(table) || leadsBack(other));
    const target = dice.pick(tables.slice(at).filter(fits));
    if (!table.tenancy || !target || !dice.chance(40)) continue;
    const column: Column = { name: 'back', type: target.key[0].type, action: 'allow' };
    table.columns.push(column);
    table.links.push({ columns: [column], target, declared: true, backward: true });
    for (const row of table.stored) row.back = dice.chance(30) ? null : dice.pick(target.stored).id;
  }
}
