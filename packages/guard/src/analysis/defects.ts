import { type Expression, type Fragment, sql } from '@louver/sql';
import { ancestryOf, type Field, passedOnBy, type Relation } from './model.js';
import { dialectAt, type Place } from './place.js';

/** What an analysed SELECT is judged by. */
interface Shape {
  outputs: readonly Field[];
  /** The columns that its list reads. */
  listed: readonly Field[];
  /** The fields that it is sorted or grouped by. */
  keys: readonly Field[];
  hasOffset: boolean;
}

/** Keeps a SELECT from the forms that the server gets wrong once it has merged a subquery. */
export function avoidDefects({ outputs, listed, keys, hasOffset }: Shape, place: Place): void {
  const { defects } = dialectAt(place);
  const { block, unit } = place;
  if (defects?.forgetsOuterColumns && (block.aggregated || block.windowed)) {
    for (const { read, block: owner } of listed) if (read && owner !== block) read.unmerged = true;
  }
  if (defects?.dropsDistinctOfMasks && block.select?.distinct && hasOffset) {
    for (const { read, origin } of ancestryOf(outputs)) if (read && origin?.governed.mask) read.unmerged = true;
  }
  if (!defects?.confusesWindowKeys || !block.windowKeys) return;
  // A column that is a key both of a window and of the query can crash it, unless one of those is an expression.
  const sorted = new Set(keys);
  for (const { span, field } of block.windowKeys) {
    const { governed } = field.read ?? {};
    if (!sorted.has(field) || (governed?.table.kind === 'table' && !governed.restricted && !governed.watched)) continue;
    const source = passedOnBy([field])[0]?.origin?.governed;
    const sortsAsNumber = !source?.mask && /^(enum|set|bit)\b/.test(source?.column.nativeType ?? '');
    const write = (column: Fragment): Fragment => (sortsAsNumber ? sql`(${column} + 0)` : sql`COALESCE(${column})`);
    unit.columnTexts.push({ span, write });
  }
}

/** Whether an item that reads these columns can have a value in a row that is not there. */
export function outlivesRow(item: Expression, fields: readonly Field[], place: Place): boolean {
  const { keepsNull } = dialectAt(place).defects ?? {};
  if (!keepsNull) return false;
  let first: Expression | undefined = item;
  while (first?.kind === 'operation' && keepsNull(first.name ?? '')) [first] = first.operands;
  return first?.kind !== 'column' || fields.some((field) => field.outlivesRow);
}

/** Over a stand-in, the server can compute such an item of a merged subquery for the empty row of an outer join. */
export function keepOutOfEmptyRows(optional: readonly Relation[], { unit }: Place): void {
  for (const { carrier, read, fields } of optional) {
    if (carrier && !read && fields.some((field) => field.outlivesRow)) unit.unmerged.add(carrier);
  }
}
