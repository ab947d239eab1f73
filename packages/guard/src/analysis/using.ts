import type { Join } from '@louver/sql';
import { unknownColumn } from '../refusals.js';
import { Columns } from './columns.js';
import { checkComparable } from './condition.js';
import { type Field, passThrough, shown } from './model.js';
import { dialectAt, keep, markUnguardable, type Place } from './place.js';
import { operationsOf } from './risks.js';

/** The one column that USING or NATURAL makes of the two sides' namesakes. */
interface Merger {
  field: Field;
  /** The known columns that it takes the place of. */
  parts: Field[];
}

/** Adds the columns of a join's right side to those of its left, and gives the ones that merged. */
export function joinColumns({ using, outer }: Join, left: Columns, right: Columns, place: Place): Field[] {
  const common = using === 'natural' ? sharedNames(left, right, place) : (using ?? []);
  const mergers = common.map((name) => merge(name, outer, left, right, place));
  const { usingColumns } = dialectAt(place).scoping;
  const isRightFirst = using !== undefined && usingColumns === 'first by table' && outer === 'right';
  const merged = usingColumns === 'first by table' ? orderedBy(isRightFirst ? right : left, mergers) : mergers;

  for (const { field, parts } of mergers) {
    if (usingColumns === 'in place') left.addAt(parts[0], field);
    left.remove(parts);
    right.remove(parts);
  }
  if (isRightFirst) left.prepend(right.inOrder());
  else left.append(right.inOrder());
  if (usingColumns !== 'in place') left.prepend(merged.map(({ field }) => field));
  return mergers.map(({ field }) => field);
}

/**
 * Where merged columns stay `in place`, a join in parentheses is still a subquery with an order of its own: they come
 * just before the columns of the table to their left. Gives a `joinColumns` that keeps that order along one chain.
 */
export function joinNestedColumns(place: Place): (join: Join, left: { columns: Columns }, right: Columns) => Field[] {
  const { names } = dialectAt(place);
  const keyOf = ({ name = '' }: Field): string => names.columnKey(name);
  const placed = new Set<string>();
  let earlier = new Set<Field>();
  return (join, left, right) => {
    const [lefts, rights] = [left.columns.inOrder(), right.inOrder()];
    const spelled = join.using === 'natural' ? rights.map(({ name = '' }) => name) : (join.using ?? []);
    const merged = joinColumns(join, left.columns, right, place);
    const unplaced = new Map(
      merged.flatMap((field) => (placed.has(keyOf(field)) ? [] : [[keyOf(field), field] as const])),
    );
    // They take their order and letter case from USING, or from the right side.
    const moved: Field[] = spelled.flatMap((name) => {
      const field = unplaced.get(names.columnKey(name));
      unplaced.delete(names.columnKey(name));
      return field ? Object.assign(field, { name }) : [];
    });
    // The column of a table further left stays beside the merged one.
    const head = lefts
      .filter((field) => earlier.has(field))
      .map((field) => merged.find((each) => !moved.includes(each) && keyOf(each) === keyOf(field)) ?? field);
    const tail = left.columns.inOrder().filter((field) => !earlier.has(field) && !merged.includes(field));
    left.columns = new Columns(names, [...head, ...moved, ...tail]);
    for (const field of moved) placed.add(keyOf(field));
    earlier = new Set([...lefts, ...merged]);
    return merged;
  };
}

function sharedNames(left: Columns, right: Columns, place: Place): string[] {
  if (left.named(undefined).length + right.named(undefined).length > 0) {
    const all = [...left.inOrder(), ...right.inOrder()];
    keep(shown(all));
    markUnguardable(place, all);
  }
  const shared = shown(right.inOrder()).flatMap(({ name }) => (name === undefined ? [] : shown(left.named(name))));
  return left.inOrder(new Set(shared)).flatMap(({ name }) => name ?? []);
}

function merge(name: string, outer: Join['outer'], left: Columns, right: Columns, place: Place): Merger {
  const [lefts = [], rights = []] = [left, right].map((side) => {
    const known = side.named(name);
    return known.length > 0 ? known : side.named(undefined);
  });
  if (lefts.length === 0 || rights.length === 0) throw unknownColumn([name]);
  const both = [...lefts, ...rights];
  keep(both);
  checkComparable(both, place);
  const field = passThrough(lefts[0]?.name ?? name, outer === 'full' ? both : outer === 'right' ? rights : lefts);
  field.valueClass ??= operationsOf(dialectAt(place)).common(both.map(({ valueClass }) => valueClass));
  return { field, parts: both.filter((part) => part.name !== undefined) };
}

function orderedBy(side: Columns, mergers: readonly Merger[]): Merger[] {
  const byPart = new Map(mergers.flatMap((merger) => merger.parts.map((part) => [part, merger] as const)));
  return [...new Set([...side.inOrder(byPart.keys()).flatMap((part) => byPart.get(part) ?? []), ...mergers])];
}
