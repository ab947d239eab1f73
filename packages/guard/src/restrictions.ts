import type { Table } from '@louver/core';
import type { ResolvedRowRule } from '@louver/visibility';
import type { Governance } from './governance.js';
import { columnNamed, followedLinks, type Link, linkKey } from './tenancy/links.js';
import { isView, type Place } from './tenancy/tenant-map.js';

/** Keeps the rows where a column holds the tenant's id. */
export interface IdRestriction {
  path: string;
  column: string;
}

/** Keeps the rows where at least one of the keys is set, and each that is set points at a row of the given sort. */
export interface KeyRestriction {
  path: string;
  links: Link[];
  pointsAt: 'tenant' | 'visible';
}

/** One condition on a table's rows. */
export type Restriction = ResolvedRowRule | IdRestriction | KeyRestriction;

/** Every condition on a table's rows, its ancestors' included, and no two alike. */
export function restrictionsOf(table: Table, governance: Governance): Restriction[] {
  const { catalog, policy } = governance;
  const all = [
    ...byTenantRule(table, governance),
    ...[...catalog.relativesOf(table, 'parents').reverse(), table].flatMap(({ schema, name }) =>
      policy.rowRules(schema, name),
    ),
    ...byFollowsRules(table, governance),
  ];
  return [...new Map(all.map((each) => [restrictionKey(each, governance), each])).values()];
}

/** The conditions that make a table's rows the tenant's, whatever else hides them. */
export function tenantRestrictionsOf(table: Table, governance: Governance): Restriction[] {
  const own = byTenantRule(table, governance);
  return governance.tenants?.placeOf(table).kind === 'follows' ? [...own, ...byFollowsRules(table, governance)] : own;
}

/** The same text for two restrictions only if they keep the same rows. */
export function restrictionKey(restriction: Restriction, { rules }: Governance): string {
  if ('where' in restriction) return `where ${rules.effectOf(restriction)}`;
  if ('column' in restriction) return `id ${restriction.column}`;
  return `${restriction.pointsAt} ${restriction.links.map(linkKey).sort()}`;
}

function byTenantRule(table: Table, { catalog, policy, rules, tenants }: Governance): Restriction[] {
  if (!tenants || !rules.tenant) return [];
  const { path } = rules.tenant;
  if (isView(table)) {
    const place = policy.trustsView(table.schema, table.name) ? tenants.placeOf(table) : undefined;
    return place?.kind === 'column' ? [{ path, column: place.column }] : [];
  }
  if (policy.tenancyOf(table.schema, table.name) === 'shared') return [];

  const found: { owner: Table; restriction: Restriction }[] = [];
  for (const owner of catalog.lineageOf(table)) {
    const place = tenants.placeOf(owner);
    // A descendant follows its ancestor, unless it is tied to the tenant by a column of its own.
    const isCovered = found.some((earlier) => columnsOf(place).every((name) => columnNamed(earlier.owner, name)));
    if (isCovered) continue;
    if ('column' in place) found.push({ owner, restriction: { path, column: place.column } });
    if (place.kind === 'keys') found.push({ owner, restriction: { path, links: place.links, pointsAt: 'tenant' } });
  }
  return found.map(({ restriction }) => restriction);
}

function columnsOf(place: Place): string[] {
  if ('column' in place) return [place.column];
  return 'links' in place ? place.links.flatMap(({ columns }) => columns.map(({ name }) => name)) : [];
}

function byFollowsRules(table: Table, { catalog, policy }: Governance): KeyRestriction[] {
  const lineage = catalog.lineageOf(table);
  const rules = new Set(lineage.flatMap(({ schema, name }) => policy.followsRules(schema, name)));
  return [...rules].flatMap((rule) =>
    followedLinks(rule, table, lineage, catalog).map((link) => ({
      path: rule.path,
      links: [link],
      pointsAt: 'visible' as const,
    })),
  );
}
