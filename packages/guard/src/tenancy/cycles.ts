import { byName, type Table } from '@louver/core';

/** A key, as far as it bears on the order of tables. */
export interface Edge {
  target: Table;
  /** Whether every row has it set. */
  required: boolean;
}

/** A table whose keys are yet to be chosen. */
export interface Member {
  table: Table;
  edges: Edge[];
  /** Whether the rules chose its keys, so that none can be left out. */
  fixed: boolean;
}

/** Searching for the cycle that each key would close is quadratic, so past this many tables the order alone decides. */
const MAX_SEARCHED = 500;

interface Progress {
  member: Member;
  /** How far the nearest way to the tenant is, of those found so far. */
  distance: number;
  hasRequiredWay: boolean;
  /** Its keys to other members that are not placed yet, and how many of those are required. */
  waiting: number;
  waitingRequired: number;
  placed: boolean;
}

/**
 * Orders tables whose keys form cycles, so that each has a way to the tenant through those before it. A table with no way is left out. `distanceOf` is for the tables outside.
 */
export function orderMembers(members: readonly Member[], distanceOf: (table: Table) => number): Table[] {
  const inside = new Map(members.map(({ table }) => [table, [] as { from: Progress; edge: Edge }[]]));
  const all = members
    .toSorted((a, b) => byName(a.table, b.table))
    .map((member) => {
      const from = { member, distance: Infinity, hasRequiredWay: false, waiting: 0, waitingRequired: 0, placed: false };
      for (const edge of member.edges) {
        if (edge.target === member.table) continue;
        if (inside.get(edge.target)?.push({ from, edge })) wait(from, edge, 1);
        else reach(from, edge, distanceOf(edge.target));
      }
      return from;
    });

  const queues = [0, 1, 2, 3].map(() => ({ items: [] as Progress[], next: 0 }));
  const offer = (progress: Progress): void => {
    if (progress.distance === Infinity || (progress.member.fixed && progress.waiting > 0)) return;
    queues[lossOf(progress)]?.items.push(progress);
  };
  const take = (): Progress | undefined => {
    const queue = queues.find(({ items, next }) => next < items.length);
    return queue?.items[queue.next++];
  };
  for (const progress of all.filter(({ distance }) => distance < Infinity).sort((a, b) => a.distance - b.distance))
    offer(progress);

  const order: Table[] = [];
  for (let progress = take(); progress; progress = take()) {
    if (progress.placed) continue;
    progress.placed = true;
    order.push(progress.member.table);
    for (const { from, edge } of inside.get(progress.member.table) ?? []) {
      wait(from, edge, -1);
      reach(from, edge, progress.distance);
      offer(from);
    }
  }
  return order;
}

/** The keys to leave out: those that point at no earlier table, unless keeping one would close no cycle after all. */
export function closingEdges(members: readonly Member[], order: readonly Table[]): Set<Edge> {
  const edgesOf = new Map(members.map(({ table, edges }) => [table, edges]));
  const positions = new Map(order.map((table, position) => [table, position]));
  const forward = order.flatMap((table, position) =>
    (edgesOf.get(table) ?? []).flatMap((edge) =>
      (positions.get(edge.target) ?? -1) >= position ? { table, edge } : [],
    ),
  );
  const closing = new Set(forward.map(({ edge }) => edge));
  if (order.length > MAX_SEARCHED) return closing;
  for (const { table, edge } of forward.sort((a, b) => Number(b.edge.required) - Number(a.edge.required))) {
    const reached = new Set([edge.target]);
    for (const from of reached) {
      for (const next of edgesOf.get(from) ?? [])
        if (positions.has(next.target) && !closing.has(next)) reached.add(next.target);
    }
    if (!reached.has(table)) closing.delete(edge);
  }
  return closing;
}

function wait(progress: Progress, { required }: Edge, change: number): void {
  progress.waiting += change;
  if (required) progress.waitingRequired += change;
}

function reach(progress: Progress, { required }: Edge, distance: number): void {
  if (distance === Infinity) return;
  progress.distance = Math.min(progress.distance, distance + 1);
  progress.hasRequiredWay ||= required;
}

/** What placing a table now would cost. A required key says who owns a row, and an optional one often points back. */
function lossOf({ waiting, waitingRequired, hasRequiredWay }: Progress): number {
  if (waiting === 0) return 0;
  if (waitingRequired > 0) return 3;
  return hasRequiredWay ? 1 : 2;
}
