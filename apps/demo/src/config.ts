import { memoryCache } from '@louver/cache';
import { createLouver, type Louver, type Rules } from '@louver/engine';
import { type AuditEntry, auditLog } from '@louver/middleware';
import { sqlite } from '@louver/sqlite';
import { createQueryStore } from '@louver/storage';
import createKnex from 'knex';

/** Who is asking. An application would take this from its session, never from the request. */
type Scope = { role: 'admin' } | { role: 'analyst'; tenantId: number };

/** The demo's callers, each with the `scope` that it passes. */
export const ROLES = {
  admin: { role: 'admin' },
  analyst: { role: 'analyst', tenantId: 1 },
} satisfies Record<string, Scope>;

/** The name of one of the demo's callers. */
export type Role = keyof typeof ROLES;

function rulesFor(scope: Scope): Rules {
  if (scope.role === 'admin') return {};
  return {
    strict: true,
    // Each table shows the rows whose foreign keys lead to this tenant. Any other, such as secrets, is hidden.
    tenant: { table: 'tenants', id: scope.tenantId, shared: ['products'] },
    columns: [
      { table: 'customers', column: 'email', action: 'mask', mask: { type: 'sha256', salt: 'demo' } },
      { table: 'customers', column: 'phone', action: 'mask', mask: { type: 'partial', keepLast: 4 } },
      { table: 'customers', column: 'api_key', action: 'omit' },
      { table: 'customers', column: 'ssn', action: 'error' },
    ],
  };
}

/** An open shop. */
export interface Shop {
  louver: Louver<Scope>;
  /** The latest line of the audit log. */
  audited?: AuditEntry<unknown, Scope>;
  close(): Promise<void>;
}

/** An engine on the shop in `filename`. An admin reads everything; an analyst reads one tenant, masked. */
export async function openShop(filename: string): Promise<Shop> {
  const knex = createKnex({ client: 'better-sqlite3', connection: { filename }, useNullAsDefault: true });
  const storage = createQueryStore({ knex });
  await storage.migrate();

  const shop: Shop = {
    louver: createLouver<Scope>({
      sources: { shop: sqlite({ filename }) },
      visibility: ({ scope }) => rulesFor(scope),
      storage,
      cache: { store: memoryCache() },
      middleware: { afterQuery: [auditLog((audited) => Object.assign(shop, { audited }))] },
    }),
    close: () => shop.louver.close().then(() => knex.destroy()),
  };
  return shop;
}
