import { from } from './from.js';
import { query } from './queries.js';
import { isVisible } from './row-rules.js';
import { type Context, type Field, newContext, type Source } from './scope.js';
import { pathOf, quote, writeTables } from './spelling.js';
import type { Column, Plan, Row } from './tables.js';
import { fieldOf, type World } from './world.js';

export interface View {
  source: Source;
  definition: string;
  /** Its query, with marks for the sources that it reads. */
  marked?: string;
  /** A table that takes its place on the twin. */
  stored?: { columns: Column[]; rows: Row[] };
}

/** The columns of some table or view that a rule with no table has masked, under their own names. */
function passingOn(context: Context) {
  const isMasked = ({ maskedAs, name }: Field) => maskedAs === name;
  const sources = context.sources.filter(({ fields, hidden }) => !hidden && fields.some(isMasked));
  if (sources.length === 0) return undefined;
  const { sql, fields: all } = from({ ...context, sources, maxReads: 0 });
  const fields = all.filter(isMasked).map((field) => ({ ...field, stored: false }));
  if (fields.length === 0) return undefined;
  return { sql: `select ${fields.map(({ name }) => quote(context.dialect, name))} from ${sql}`, fields };
}

/** A view over any query. It has the same definition on the twin, since a value is masked once. */
export function drawView(world: World, name: string): View {
  const { dice, dialect, general } = world;
  const context = newContext(dice, world, 2, true);
  const { sql, fields } = (dice.chance(30) && passingOn(context)) || query(context, { named: true });
  const wouldBeMasked = (field: Field) => general.has(field.name) && field.maskedAs !== field.name;
  const renames = fields.some(wouldBeMasked) || dice.chance(20);
  const shown = fields.map((field, index) => ({ ...field, refused: false, name: renames ? `V${index}` : field.name }));
  const list = renames ? `(${shown.map((field) => quote(dialect, field.name))})` : '';
  const { readsHidden, usesRefused, mayUseRefused, reads } = context.notes;
  const source = {
    ...{ name, fields: shown, reads: Math.max(1, reads), key: [] },
    ...{ hidden: readsHidden, hidesRows: true, mayUseRefused: usesRefused || mayUseRefused },
  };
  const marked = renames ? `with renamed ${list} as (${sql}) select * from renamed` : sql;
  return { source, definition: `create view ${quote(dialect, name)} ${list} as ${writeTables(sql)}`, marked };
}

/** A view that gives an unmasked column a name that a rule with no table masks. Its rows follow the table's. */
export function drawAliasView({ dice, dialect, tables, types, general }: Plan, name: string) {
  const choices = tables.flatMap((table) =>
    table.columns.flatMap((column) =>
      [...general.keys()]
        .filter((alias) => !table.hidden && !column.mask && types.get(alias) === column.type)
        .map((alias) => ({ table, column, alias })),
    ),
  );
  if (choices.length === 0) return undefined;
  const { table, column, alias } = dice.pick(choices);
  const own: Column = { ...column, ...general.get(alias), name: alias, general: true, required: false };
  const item = `${quote(dialect, column.name)} as ${quote(dialect, alias)}`;
  function finish(): View {
    const visible = table.stored.filter((row) => isVisible(table, row));
    const rows = visible.map((row) => ({ [alias]: own.mask?.show(row[column.name]) ?? null }));
    return {
      source: { name, fields: [{ ...fieldOf(own), stored: false }], key: [], reads: 1 },
      definition: `create view ${quote(dialect, name)} as select ${item} from ${pathOf(dialect, table)}`,
      stored: { columns: [own], rows },
    };
  }
  return { pinned: [column], finish };
}
