import { LouverError, type NewQuery } from '@louver/engine';
import { createRepo } from '@louver/relation';
import { ROLES, type Role, type Shop } from './config.js';
import { printLabelled, printSql, refusal, table } from './print.js';

/** One stop of the tour. */
export interface Stop {
  title: string;
  note: string;
  show(shop: Shop): Promise<void>;
}

/** Runs a statement as each role, and prints what each gets. */
export function run(sql: string, roles: Role[] = ['admin', 'analyst']): Stop['show'] {
  return async ({ louver }) => {
    printSql(sql);
    for (const role of roles) {
      try {
        const { columns, rows } = await louver.runSql(sql, [], { scope: ROLES[role] });
        const names = columns.map(({ name, masked }) => (masked ? `${name} (masked)` : name));
        printLabelled(role, table(names, rows));
      } catch (error) {
        if (!isRefusal(error)) throw error;
        printLabelled(role, refusal(error));
      }
    }
  };
}

/** Prints where each column of a statement comes from, and what the role's rules do to it. */
export function inspect(sql: string, role: Role): Stop['show'] {
  return async ({ louver }) => {
    printSql(sql);
    const { columns } = await louver.inspectSql(sql, { scope: ROLES[role] });
    const rows = columns.map(({ name, action, sources }) => [
      name,
      action,
      sources.map((source) => `${source.table}.${source.column}`).join(', '),
    ]);
    printLabelled(role, table(['column', 'action', 'comes from'], rows));
  };
}

/** Prints what the role's rules do to each table. */
export function explain(role: Role): Stop['show'] {
  return async ({ louver }) => {
    printSql('louver.explainRules({ scope })');
    const { tables } = await louver.explainRules({ scope: ROLES[role] });
    const own = tables.filter(({ name }) => !name.startsWith('louver_'));
    printLabelled(
      role,
      own.map(({ name, reason }) => `${name.padEnd(10)} ${reason.replace('visibility().', '')}`),
    );
  };
}

/** Saves a query, and prints its first page, then what a second run does. */
export function report(query: NewQuery, role: Role): Stop['show'] {
  return async (shop) => {
    printSql(query.statement);
    const { id } = await shop.louver.queries.create(query);
    const options = { scope: ROLES[role], window: { limit: 3, count: 'exact' } } as const;
    const { columns, rows, totalCount } = await shop.louver.runQuery(id, options);
    const names = columns.map(({ name }) => name);
    printLabelled(role, [...table(names, rows), `${rows.length} of ${totalCount} rows`]);

    await shop.louver.runQuery(id, options);
    const { scope, rowCount, cached } = shop.audited ?? {};
    printLabelled('audit', [JSON.stringify({ scope, rowCount, cached })]);
  };
}

/** Whether the rules said no. Any other error is a real failure, and ends the tour. */
function isRefusal(error: unknown): error is LouverError {
  return error instanceof LouverError && ['table_not_visible', 'column_not_visible', 'read_only'].includes(error.code);
}

/** Reads the shop as the application itself would: through relations, with no rules. */
export function relations(): Stop['show'] {
  return async ({ louver }) => {
    printSql("customers.order('id').limit(2).preload({ orders: (r) => r.restrict({ total: { gte: 150 } }) })");
    const repo = await createRepo(louver.getSource());
    const customers = repo.relation('customers').order('id').limit(2);
    const found = await customers.preload({ orders: (r) => r.restrict({ total: { gte: 150 } }) }).all();
    const rows = found.map(({ name, orders }) => [name, [orders].flat().length]);
    printLabelled('app', table(['name', 'large orders'], rows));
  };
}
