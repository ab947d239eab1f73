import type { Table, TableName } from '@louver/core';
import type { Governance } from '../governance.js';
import { invalidRule } from '../refusals.js';
import { remembered } from '../remembered.js';
import { type KeyRestriction, type Restriction, tenantRestrictionsOf } from '../restrictions.js';
import { componentsFrom } from './components.js';
import { isRequired, type Link } from './links.js';
import { isView } from './tenant-map.js';

/** The rows of a table that a key may point at: those of the tenant, or those that are visible. */
export interface Target {
  table: Table;
  /** Undefined if the table is hidden, so that there are none. */
  restrictions: readonly Restriction[] | undefined;
  /** How many subqueries it would take to write it out in full, and how deep those would lie. Set by `measure`. */
  size?: number;
  depth?: number;
  /** Its size to a planner, which plans a subquery under an OR twice: for one row, and for all. */
  weight?: number;
}

/** A server may copy a WITH entry for each mention of it, and run out of memory. */
const MAX_COPIES = 4096;
const MAX_DEPTH = 256;

const targets = new WeakMap<Governance, Record<KeyRestriction['pointsAt'], WeakMap<Table, Target>>>();

/** What one key of a restriction has to point at. */
export function targetOf({ parent: table }: Link, restriction: KeyRestriction, governance: Governance): Target {
  const known = remembered(targets, governance, () => ({ tenant: new WeakMap(), visible: new WeakMap() }));
  return remembered(known[restriction.pointsAt], table, () => {
    if (isView(table) && !governance.policy.trustsView(table.schema, table.name)) {
      throw invalidRule(
        restriction,
        `follows the view "${table.name}". Follow a table, or add the view to trustedViews`,
      );
    }
    const restrictions =
      restriction.pointsAt === 'tenant' ? tenantRestrictionsOf(table, governance) : governance.of(table)?.rowRules;
    return { table, restrictions };
  });
}

/** Whether a row may leave this key unset, and still be kept by another. */
export function isOptional(link: Link, { links }: KeyRestriction): boolean {
  return links.length > 1 && !isRequired(link);
}

/** Each key of some restrictions, with its target. */
export function stepsOf(
  restrictions: readonly Restriction[] = [],
  governance: Governance,
): { restriction: KeyRestriction; link: Link; target: Target }[] {
  return restrictions.flatMap((restriction) =>
    'links' in restriction
      ? restriction.links.map((link) => ({ restriction, link, target: targetOf(link, restriction, governance) }))
      : [],
  );
}

/** A target and all that it leads to, each after those that it points at. Only after `measure`. */
export function chainOf(start: Target, governance: Governance): Target[] {
  return componentsFrom(start, (target) => parentsOf(target, governance)).flat();
}

/** Gives the `weight` of a key's target. A cycle, or a chain that is too much for a server, is `invalid_config`. */
export function measure(link: Link, restriction: KeyRestriction, table: Table, governance: Governance): number {
  const start = targetOf(link, restriction, governance);
  const unmeasured = (target: Target): Target[] =>
    parentsOf(target, governance).filter(({ size }) => size === undefined);
  for (const component of componentsFrom(start, unmeasured)) {
    const target = component[0] as Target;
    const parents = parentsOf(target, governance);
    if (component.length > 1 || parents.includes(target)) refuseCycle(component, governance);
    target.size = parents.reduce((sum, { size = 0 }) => sum + size, 1);
    target.weight = stepsOf(target.restrictions, governance).reduce(
      (sum, step) => sum + (step.target.weight ?? 0) * (isOptional(step.link, step.restriction) ? 2 : 1),
      1,
    );
    target.depth = 1 + Math.max(0, ...parents.map(({ depth = 0 }) => depth));
  }
  const { size = 0, depth = 0, weight = 0 } = start;
  if (depth <= MAX_DEPTH && size <= MAX_COPIES) return weight;
  const problem = `reaches "${table.name}" by ${depth > MAX_DEPTH ? 'too long a chain' : 'too many ways'} of keys`;
  throw invalidRule(restriction, `${problem}. Shorten it with a follows rule or a tenant column`);
}

function parentsOf({ restrictions }: Target, governance: Governance): Target[] {
  return stepsOf(restrictions, governance).map(({ target }) => target);
}

/** The tables whose rows decide which rows of these tables are visible, by way of keys. Only once they are guarded. */
export function tablesBehind(names: readonly TableName[], governance: Governance): TableName[] {
  const found = new Set<Target>();
  const add = (restrictions: Target['restrictions']): void => {
    for (const { target } of stepsOf(restrictions, governance)) found.add(target);
  };
  for (const table of names.flatMap((name) => governance.catalog.find(name) ?? [])) add(governance.of(table)?.rowRules);
  for (const { restrictions } of found) add(restrictions);
  return [...new Set([...found].map(({ table }) => table))].map(({ schema, name }) => ({ schema, name }));
}

function refuseCycle(cycle: readonly Target[], governance: Governance): never {
  const steps = cycle
    .flatMap(({ restrictions }) => stepsOf(restrictions, governance))
    .filter(({ target }) => cycle.includes(target));
  const { restriction, link } =
    steps.find((step) => step.restriction.pointsAt === 'visible') ?? (steps[0] as (typeof steps)[0]);
  throw invalidRule(
    restriction,
    `follows a key to "${link.parent.name}", whose rules lead back to it. Follow another key`,
  );
}
