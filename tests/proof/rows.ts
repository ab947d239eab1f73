// The rows that each of the three databases holds.
import type { Dice } from './dice.js';
import { isVisible, pointedAt } from './row-rules.js';
import { type Column, type Row, rulesOn, type Table, valuesOf } from './tables.js';
import { POISON, spareKey, type Value } from './values.js';

/** Few enough that four tables can be crossed. */
const MAX_VISIBLE = 5;

/** How many further hidden rows a table has. With more, planners take to indexes and other orders of joins. */
const CROWDS = [1, 1, 8, 40, 150, 400];

const rowOf = (columns: Column[], value: (column: Column) => Value): Row =>
  Object.fromEntries(columns.map((column) => [column.name, value(column)]));

function drawRow(dice: Dice, { columns, links }: Table): Row {
  const row = rowOf(columns, (column) => (!column.required && dice.chance(15) ? null : dice.pick(valuesOf(column))));
  for (const { columns: own, target } of links) {
    const visible = dice.chance(60) && dice.pick(target.stored.filter((each) => isVisible(target, each)));
    const other = visible || dice.pick(target.stored);
    for (const [at, { name, required }] of own.entries()) {
      row[name] = required || dice.chance(83) ? other[target.key[at].name] : null;
    }
  }
  return row;
}

/** Draws the rows from which the copies are made. Those of the tables that it points at are drawn already. */
export function drawStored(dice: Dice, table: Table) {
  const rows = new Map<unknown, Row>();
  let visible = 0;
  for (let tries = 0; tries < 40; tries++) {
    const row = drawRow(dice, table);
    const identity = table.key.length > 0 ? table.key.map(({ name }) => row[name]).join() : tries;
    const shows = isVisible(table, row);
    // Half the tries go to visible rows, before hidden ones take all the keys.
    if (rows.has(identity) || (shows ? visible >= MAX_VISIBLE : tries < 20)) continue;
    if (shows) visible += 1;
    rows.set(identity, row);
  }
  table.stored = [...rows.values()];
}

/** What a stored row's column shows. */
export function shownValue({ name, mask, unless }: Column, row: Row) {
  return mask && !unless?.keeps(row) ? mask.show(row[name]) : row[name];
}

/** Makes the copies. Columns that are `pinned`, or that keys and rules read, have one value in all of them. */
export function drawCopies(dice: Dice, table: Table, tables: Table[], pinned: Column[]) {
  const { columns, key, links, stored, rows } = table;
  const linked = links.flatMap((link) => link.columns);
  const read = [...rulesOn(table), ...columns.flatMap(({ unless }) => unless ?? [])].flatMap((rule) => rule.columns);
  const fixed = new Set([...key, ...linked, ...read, ...pinned]);
  const needed = new Set(
    tables.flatMap((other) =>
      other.links
        .filter(({ target }) => target === table)
        .flatMap((link) => other.stored.map((row) => pointedAt(link, row))),
    ),
  );
  const poisoned = (row: Row, isKept: (column: Column) => boolean) =>
    rowOf(columns, (column) => (isKept(column) || dice.chance(25) ? row[column.name] : POISON[column.type]));

  for (const row of stored) {
    if (table.hidden || !isVisible(table, row)) {
      if (needed.has(row) || dice.chance(40)) rows.real.push(row);
      rows.poisoned.push(poisoned(row, (column) => fixed.has(column)));
      continue;
    }
    const alike = (column: Column, which: 0 | 1) => {
      const value = row[column.name];
      const isFree = !fixed.has(column) && !column.unless?.keeps(row) && column.mask?.lookAlikes;
      return isFree ? isFree(value)[which] : value;
    };
    const real = rowOf(columns, (column) => alike(column, 0));
    rows.real.push(real);
    rows.poisoned.push(rowOf(columns, (column) => alike(column, 1)));
    rows.twin.push(rowOf(columns, (column) => shownValue(column, real)));
  }

  // The crowd has keys of its own. Where the rules still hide a row, it is poisoned even in the columns that they read.
  const id = columns.find(({ name }) => name === 'id') as Column;
  const [crowd, isInBoth] = [rulesOn(table).length > 0 ? dice.pick(CROWDS) : 0, dice.chance(75)];
  const hidden = stored.filter((row) => !isVisible(table, row));
  for (let serial = 0; serial < crowd; serial++) {
    const model = dice.pick(hidden) ?? dice.pick(stored);
    const harmless = { ...model, id: spareKey(id.type, serial, false) };
    const mild = poisoned(model, (column) => fixed.has(column));
    const thorough = serial % 4 === 0 ? [poisoned(model, (column) => linked.includes(column))] : [];
    const harmful = [...thorough, mild]
      .map((row) => ({ ...row, id: spareKey(id.type, serial, true) }))
      .find((row) => !isVisible(table, row));
    if (harmful) rows.poisoned.push(harmful);
    if (isInBoth && !isVisible(table, harmless)) rows.real.push(harmless);
  }
}
