// PostgreSQL's whole rows: a table's name, used as a value.
import { type Context, nameIn, qualifier, reference, usableIn, use } from './scope.js';
import type { Type } from './values.js';

/** Some relation of the innermost query, all of whose fields can be used here. Given a type, it is a table or view with such a field. */
function someRow(context: Context, type?: Type) {
  const { dice, levels } = context;
  const usable = levels[0] ? usableIn(context, levels[0]) : [];
  const relation = dice.pick(
    levels[0]?.relations.filter(({ fields }) => fields.every((each) => usable.includes(each))) ?? [],
  );
  if (!relation || (relation.fields.some(({ refused }) => refused) && dice.chance(90))) return undefined;
  if (type && !(relation.hasRowType && relation.fields.some((field) => field.type === type))) return undefined;
  const prefix = qualifier(context, relation);
  // After GROUP BY, the server takes a whole row only by its primary key.
  if (!prefix || (levels[0].usable && relation.key.length === 0)) return undefined;
  use(context, relation.fields);
  const names = levels.flatMap(({ relations }) => relations.flatMap((each) => [each, ...each.fields]));
  const canBeBare = names.filter(({ name }) => name === relation.name).length === 1;
  return { sql: canBeBare && dice.chance(70) ? nameIn(context, relation.name) : `${prefix}.*`, relation };
}

export function wholeRow(context: Context, type: Type) {
  const { dice } = context;
  const row = /text|boolean|integer/.test(type) && someRow(context);
  if (!row) return undefined;
  if (type === 'boolean') return `(${row.sql} is ${dice.pick(['null', 'not null'])})`;
  const text = dice.pick([`to_jsonb(${row.sql})::text`, `row_to_json(${row.sql})::text`, `cast(${row.sql} as text)`]);
  return type === 'text' ? text : `length(${text})`;
}

export function wholeRowAggregate(context: Context, type: Type) {
  const row = someRow(context, type);
  if (!row) return undefined;
  const field = context.dice.pick(row.relation.fields.filter((each) => each.type === type));
  const key = reference(context, field);
  if (type === 'integer' && context.dice.chance(40)) return `count(distinct ${row.sql})`;
  return `coalesce((array_agg(${row.sql} order by ${key}))[1].${nameIn(context, field.name)})`;
}
