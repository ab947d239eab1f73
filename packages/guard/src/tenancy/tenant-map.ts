import type { Table } from '@louver/core';
import type { Policy, RuleSet } from '@louver/visibility';
import { LRUCache } from 'lru-cache';
import type { Catalog } from '../catalog.js';
import { ruleMismatch } from '../refusals.js';
import { remembered } from '../remembered.js';
import { componentsFrom } from './components.js';
import { closingEdges, type Edge, type Member, orderMembers } from './cycles.js';
import { columnNamed, declaredLinks, followedLinks, isRequired, type Link, linkKey } from './links.js';

/** Which line of the tenant rule decides a table. */
export type Place =
  | { kind: 'shared' | 'none' }
  | { kind: 'tenants' | 'column'; column: string }
  | { kind: 'follows'; links: Link[] }
  /** `leftOut` are the keys that would close a cycle. */
  | { kind: 'keys'; links: Link[]; leftOut: Link[] };

type Tenant = NonNullable<RuleSet['tenant']>;

interface Decision {
  place: Place;
  /** How many keys lie between the table and the tenant's id. Infinity if its rows are no tenant's. */
  distance: number;
}

const maps = new WeakMap<Catalog, LRUCache<string, TenantMap>>();

/** How each table leads to the tenant. A table is decided when it is first asked for, with all that it points at. */
export class TenantMap {
  readonly #catalog: Catalog;
  readonly #tenant: Tenant;
  readonly #policy: Policy;
  readonly #nodes = new WeakMap<Table, Table>();
  readonly #drafts = new WeakMap<Table, Place>();
  readonly #decided = new Map<Table, Decision>();

  /** The map for some rules. Those with the same tenant and `follows` rules share it, whatever else they say. */
  static of(catalog: Catalog, { tenant, follows }: RuleSet, policy: Policy): TenantMap | undefined {
    if (!tenant) return undefined;
    const known = remembered(maps, catalog, () => new LRUCache<string, TenantMap>({ max: 32 }));
    const key = JSON.stringify([{ ...tenant, values: undefined }, follows], (_, value: unknown) =>
      value instanceof RegExp ? { pattern: String(value) } : value,
    );
    const map = known.get(key) ?? new TenantMap(catalog, tenant, policy);
    known.set(key, map);
    return map;
  }

  private constructor(catalog: Catalog, tenant: Tenant, policy: Policy) {
    this.#catalog = catalog;
    this.#tenant = tenant;
    this.#policy = policy;
  }

  /** Only inside `withTables`. */
  placeOf(table: Table): Place {
    const node = this.#nodeOf(table);
    if (!this.#decided.has(node)) {
      const undecided = (from: Table): Table[] =>
        linksOf(this.#draftOf(from))
          .map(({ parent }) => this.#nodeOf(parent))
          .filter((target) => !this.#decided.has(target));
      for (const component of componentsFrom(node, undecided)) this.#decide(component);
    }
    return (this.#decided.get(node) as Decision).place;
  }

  #decide(component: readonly Table[]): void {
    const distanceOf = (table: Table): number => this.#decided.get(this.#nodeOf(table))?.distance ?? Infinity;
    const members = component.map((table): Member => {
      const draft = this.#draftOf(table);
      const edges = linksOf(draft).map((link) => ({ target: this.#nodeOf(link.parent), required: isRequired(link) }));
      return { table, edges, fixed: draft.kind === 'follows' };
    });
    const order = orderMembers(members, distanceOf);
    const closing = closingEdges(members, order);
    const edgesOf = new Map(members.map(({ table, edges }) => [table, edges]));
    const placed = new Set(order);
    for (const table of order) {
      const draft = this.#draftOf(table);
      const all = linksOf(draft);
      const leftOut = all.filter((_, at) => closing.has(edgesOf.get(table)?.[at] as Edge));
      const links = all.filter(
        (link) =>
          !leftOut.includes(link) && (placed.has(this.#nodeOf(link.parent)) || distanceOf(link.parent) < Infinity),
      );
      const distance = 1 + Math.min(...links.map(({ parent }) => distanceOf(parent)));
      this.#decided.set(table, { place: draft.kind === 'keys' ? { kind: 'keys', links, leftOut } : draft, distance });
    }
    for (const table of component) {
      if (this.#decided.has(table)) continue;
      const draft = this.#draftOf(table);
      const place: Place = draft.kind === 'keys' ? { kind: 'none' } : draft;
      this.#decided.set(table, { place, distance: 'column' in draft ? 0 : Infinity });
    }
  }

  /** A table's place, with every key that might lead to the tenant. */
  #draftOf(table: Table): Place {
    return remembered(this.#drafts, table, (): Place => {
      const { path, column: name } = this.#tenant;
      const lineage = this.#catalog.lineageOf(table);
      const named = this.#tenancyOf(table);
      if (named === 'shared') return { kind: 'shared' };
      if (named === 'tenants' && !isView(table)) {
        const [column, second] = lineage.find(({ primaryKey }) => primaryKey.length > 0)?.primaryKey ?? [];
        if (column !== undefined && second === undefined) return { kind: 'tenants', column };
        throw ruleMismatch(`${path}.table`, `names "${table.name}", which needs a primary key of one column`);
      }
      const column = name === undefined ? undefined : columnNamed(table, name);
      if (column) return { kind: 'column', column: column.name };

      const rules = new Set(lineage.flatMap(({ schema, name }) => this.#policy.followsRules(schema, name)));
      if (rules.size > 0) {
        return {
          kind: 'follows',
          links: [...rules].flatMap((rule) => followedLinks(rule, table, lineage, this.#catalog)),
        };
      }
      const links = declaredLinks(table, lineage, this.#catalog);
      const direct = links.filter(({ parent }) => this.#tenancyOf(parent) === 'tenants');
      return { kind: 'keys', links: direct.length > 0 ? direct : links, leftOut: [] };
    });
  }

  /** A table that only inherits is shared if it has nothing that its shared ancestor lacks. */
  #tenancyOf(table: Table): 'shared' | 'tenants' | undefined {
    for (const { schema, name, columns } of this.#catalog.lineageOf(table).toReversed()) {
      const named = this.#policy.tenancyOf(schema, name);
      if (named === 'tenants' || (named && columns.length === table.columns.length)) return named;
    }
    return undefined;
  }

  /** A partition that adds nothing is decided as its parent, so that both leave out the same keys. */
  #nodeOf(table: Table): Table {
    const [only, other] = table.parents ?? [];
    if (!only || other) return table;
    return remembered(this.#nodes, table, () => {
      const parent = this.#catalog.find(only);
      if (parent?.columns.length !== table.columns.length) return table;
      const [own, inherited] = [table, parent].map((each) => {
        const draft = this.#draftOf(each);
        return JSON.stringify([draft.kind, 'column' in draft && draft.column, linksOf(draft).map(linkKey).sort()]);
      });
      return own === inherited ? this.#nodeOf(parent) : table;
    });
  }
}

/** Whether a table is a view of either kind. */
export function isView({ kind }: Table): boolean {
  return kind === 'view' || kind === 'materialized_view';
}

function linksOf(place: Place): Link[] {
  return 'links' in place ? place.links : [];
}
