import { RuleSet } from '@louver/visibility';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog } from '../catalog.js';
import { Governance } from '../governance.js';

const column = (name, nullable = false) => ({ name, type: 'integer', nullable });

/** `keys[n]` lists what table n points at. Table 0 has the tenant's column. */
async function tenantsOf(keys) {
  const tables = keys.map((own, n) => ({
    schema: null,
    name: `t${n}`,
    kind: 'table',
    primaryKey: ['id'],
    columns: [
      column('id'),
      column(n === 0 ? 'org' : 'other'),
      ...own.map(({ nullable }, at) => column(`k${at}`, nullable)),
    ],
    foreignKeys: own.map(({ to }, at) => ({
      columns: [`k${at}`],
      referencedSchema: null,
      referencedTable: `t${to}`,
      referencedColumns: ['id'],
    })),
  }));
  const catalog = await Catalog.load({
    loadDialect: async () => ({ names: { tableKey: String, columnKey: String } }),
    introspection: { listSchemas: async () => [], readTables: async () => tables },
  });
  await catalog.withTables(() => catalog.tablesOf(null));
  const under = (more) => new Governance(catalog, new RuleSet({ tenant: { column: 'org', id: 1 }, ...more })).tenants;
  const parentsOf = (n) =>
    under({})
      .placeOf(tables[n])
      .links?.map(({ parent }) => tables.indexOf(parent));
  return { under, parentsOf };
}

it('gives every table that can reach the tenant all its keys that close no cycle, whichever is asked for first', async () => {
  const key = fc.record({ to: fc.nat(7), nullable: fc.boolean() });
  const graph = fc.array(fc.array(key, { maxLength: 3 }), { minLength: 8, maxLength: 8 });
  const numbers = [0, 1, 2, 3, 4, 5, 6, 7];
  await fc.assert(
    fc.asyncProperty(graph, async (keys) => {
      const parents = numbers.map((await tenantsOf(keys)).parentsOf);
      expect(
        numbers
          .toReversed()
          .map((await tenantsOf(keys)).parentsOf)
          .toReversed(),
      ).toEqual(parents);

      const reaches = (from, to, seen = new Set()) =>
        from === to ||
        (from !== 0 && !seen.has(from) && keys[from].some((next) => reaches(next.to, to, seen.add(from))));
      const ends = (n, steps = 8) =>
        n === 0 || (steps > 0 && parents[n]?.length > 0 && parents[n].every((next) => ends(next, steps - 1)));
      const leadsTo = (from, to) => from === to || (parents[from] ?? []).some((next) => leadsTo(next, to));
      for (const n of numbers.slice(1)) {
        expect(ends(n)).toBe(reaches(n, 0));
        for (const { to } of keys[n]) if (reaches(to, 0)) expect(parents[n].includes(to)).toBe(!leadsTo(to, n));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('decides a cycle of 20,000 tables, once for all rules with the same tenant', async () => {
  const keys = Array.from({ length: 20_000 }, (_, n) => [n - 1, n + 1].map((to) => ({ to, nullable: true })));
  const { under, parentsOf } = await tenantsOf(keys);
  expect([parentsOf(19_999), parentsOf(1)]).toEqual([[19_998], [0]]);
  expect(under({ tables: { deny: ['t1'] } })).toBe(under({ tenant: { column: 'org', id: [2, 3] } }));
});
