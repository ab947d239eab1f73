// A condition that could fail must neither see a hidden row nor be set off by one, and must not cost a query its indexes.
import { expect, it, vi } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { placeholders, suiteDatabase, suiteEngine, testEngine } from '../support/engines.js';

const list = (count, make) => Array.from({ length: count }, (_, at) => make(at + 1)).join(', ');

// Odd rows are hidden, and only they have an amount of 666. `notes` belong to a tenant through their sale.
const SCHEMA = `
  create table sales (id integer primary key, tenant integer not null, item integer not null, amount integer, code varchar(20));
  create table notes (id integer primary key, sale_id integer not null, amount integer);
  create table items (id integer primary key, amount integer);
  create index sales_item on sales (item);
  create index sales_amount on sales (amount);
  create index sales_code on sales (code);
  create index notes_sale on notes (sale_id, amount);
  insert into sales values ${list(3000, (id) => `(${id}, ${1 + (id % 2)}, ${id % 1000}, ${id % 2 ? 666 : id % 100}, 'c${id}')`)};
  insert into notes values ${list(3000, (id) => `(${id}, ${id}, ${id % 2 ? 666 : id % 100})`)};
  insert into items values ${list(999, (id) => `(${id}, ${id % 100})`)};
  create view listed as select s.id, s.amount, i.id as item from sales s join items i on i.id = s.item;
  create view totals as select amount, count(*) as sales from sales group by amount;`;
const ANALYZE = { sqlite: 'analyze', postgres: 'analyze', mysql: 'analyze table sales, notes, items' };
const RULES = {
  rows: [
    { table: 'sales', where: { tenant: 1 } },
    { table: 'notes', where: { sql: 'sale_id in (select id from sales where tenant = 1)' } },
  ],
};

/** 1, or an error where a condition holds. */
const FAILS_IF = {
  sqlite: (test) => `sign(abs(-9223372036854775807 - case when ${test} then 1 else 0 end))`,
  postgres: (test) => `(1 / case when ${test} then 0 else 1 end)`,
  mysql: (test) => `sign(9223372036854775807 + case when ${test} then 1 else 0 end)`,
};

describeOn(DIALECTS, 'a condition that could fail', (dialect) => {
  const db = suiteDatabase(dialect, SCHEMA + ANALYZE[dialect]);
  const shop = suiteEngine(db, RULES);
  /** `f(x)` fails on a hidden amount, and `always(x)` on any value. */
  const written = (sql) =>
    sql
      .replace(/\bf\(([\w.]+)\)/g, (_, value) => FAILS_IF[dialect](`${value} = 666`))
      .replace(/\balways\(([\w.]+|coalesce\(.*?\))\)/g, (_, value) => FAILS_IF[dialect](`${value} > -1`));
  const count = async (rest) => Number((await shop.rows(written(`select count(*) from ${rest}`)))[0][0]);

  it('does fail on a visible row', async () => {
    await expect(count('sales where always(amount) > 0')).rejects.toMatchObject({ code: 'query_failed' });
  });

  it("is not computed for a hidden row as an outer join's mask", async () => {
    const mask = { type: 'sql', sql: written('f(amount)') };
    const { rows } = await testEngine(db, {
      ...RULES,
      columns: [{ table: 'notes', column: 'amount', action: 'mask', mask }],
    });
    expect(await rows('select n.amount from notes n right join items i on i.id = n.id')).toHaveLength(999);
  });

  it.each([
    ['sales where f(amount) > 0', 1500],
    ['sales where amount > 600 and f(amount) > 0', 0],
    ['sales where tenant = 1 and amount > 600 and f(amount) > 0', 0],
    ['sales where id = 7 and tenant = 1 and f(amount) > 0', 0],
    [
      'sales join (select 1 as tenant from items where id = 1) t using (tenant) where amount > 600 and f(amount) > 0',
      0,
    ],
    [
      'sales, (select 5 as "false", 5 as "true") t where amount > 600 and f(amount) > 0'.replaceAll(
        '"',
        dialect === 'mysql' ? '`' : '"',
      ),
      0,
    ],
    ['items i join sales s on s.amount = i.id where f(i.id) > 0 and s.amount > 600', 0],
    ['items i left join sales s on s.item = i.id and f(s.amount) > 0 where i.id < 3', 4],
    ['items i left join sales s on s.item = i.id where i.id < 3 and (s.id is null or f(s.amount) > 0)', 4],
    ['items i join sales s on s.id = i.id + f(s.amount) where i.id < 3', 1],
    ['(select amount from sales group by amount having f(amount) > 0) g', 50],
    ['totals where f(amount) > 0', 50],
    ['listed where amount > 600 and f(amount) > 0', 0],
    ['(select f(amount) as one, amount from sales) d where amount > 600 and one > 0', 0],
    ['(select distinct amount from sales) d where f(amount) > 0', 50],
    ['(select amount from sales union all select amount from notes) d where amount > 600 and f(amount) > 0', 0],
    ['(select amount, count(*) over (partition by amount) as n from sales) d where f(amount) > 0', 1500],
    ['items i where exists (select 1 from sales s where s.item = i.id and f(s.amount) > 0)', 499],
    ['sales s where not exists (select 1 from items i where i.id = s.item and i.amount >= f(s.amount))', 30],
    ['items where id in (select item from sales where f(amount) > 0)', 499],
    ['(select (select count(*) from items where f(s.amount) > 0) as n from sales s where s.id = 7 limit 5) d', 0],
    ['notes where f(amount) > 0', 1500],
    ['notes where sale_id = 7 and f(amount) > 0', 0],
    ['sales s join notes n on n.id = s.id + 1 where s.id = 6 and f(n.amount) > 0', 0],
    ['(select id from notes order by f(amount), id limit 3) d', 3],
    ['(select f(amount) from notes group by 1) d', 1],
  ])('never sees a hidden value in %s', async (rest, expected) => {
    expect(await count(rest)).toBe(expected);
  });

  it.each([
    "sales s where s.code = 'c7' and always(s.id) > 0",
    'notes n where n.id = 7 and always(coalesce(n.id, 0)) > 0',
    '(select id from notes where id = 7 limit 5) d where always(coalesce(d.id, 0)) > 0',
    'sales s, items i where s.id = 7 and i.id = 1 and always(i.amount) > 0',
    'sales s join items i on i.id = s.item where s.id = 7 and always(i.amount) > 0',
    'sales s join items i on i.id = s.item where i.id = 7 and (s.amount <> 666 or always(i.amount) > 0)',
    'items i left join sales s on s.item = i.id and s.amount = 666 and s.id = always(i.amount) where i.id = 7 and s.id > 0',
  ])('has the same outcome with and without the hidden rows in %s', async (rest) => {
    const outcome = (sql) => count(sql).catch((error) => error.code);
    expect(await outcome(rest)).toBe(await outcome(rest.replace(/= ('c)?7\b/, '= $17777')));
  });

  it('cannot forge a gate', async () => {
    const quoted = (name) => (dialect === 'mysql' ? `\`${name}\`` : `"${name}"`);
    const forged = list(4, (at) => `1 = 1 as ${quoted(`seen#${at}`)}`);
    expect(
      await count(`sales s where s.amount > 600 and exists (select 1 from (select ${forged}) x where f(s.amount) > 0)`),
    ).toBe(0);
  });

  if (dialect === 'postgres')
    it('widens arithmetic, so that a rule on another table stays a join', async () => {
      const adapter = await db.adapter();
      const run = vi.spyOn(adapter.sql, 'run');
      const { rows } = await testEngine(db, RULES, { sources: { main: adapter } });
      // This overflows an integer on hidden rows only.
      expect(await rows('select count(*) from notes where amount * 10000000 / 7 > 138571428')).toEqual([[30]]);
      expect(run.mock.lastCall[0].sql).not.toMatch(/OFFSET|seen#|EXISTS/);
      await db.exec(`alter table notes add due date; update notes set due = '5000000-01-01' where amount = 666;
        update notes set due = case id when 2 then date 'infinity' else '2024-01-01' end where id in (2, 4)`);
      expect(await rows("select id from notes where due + interval '10 days' > '2024-01-10' order by 1")).toEqual([
        [2],
        [4],
      ]);
      expect(run.mock.lastCall[0].sql).not.toMatch(/OFFSET|seen#|EXISTS/);
    });

  it('takes any bound pattern', async () => {
    const like = (pattern) => shop.rows(placeholders(dialect, 'select id from sales where code like ?'), [pattern]);
    expect(await like('c300_')).toEqual([[3000]]);
    // Only a hidden row would get as far as the escape.
    expect(await like('c2999\\')).toEqual([]);
    expect(await like(`c300${'%'.repeat(300)}0`)).toEqual([[3000]]);
  });

  it.each([
    'sales s join items i on i.id = s.item where i.id = 2 and f(s.amount) > 0',
    'listed where item = 2 and f(amount) > 0',
    '(select item, amount from sales) d where d.item = 2 and f(d.amount) > 0',
    'sales s join notes n on n.sale_id = s.id where s.id = 2 and f(n.amount) > 0',
    'items i where i.id = 2 and exists (select 1 from sales s where s.item = i.id and f(s.amount) > 0)',
    'totals where amount = 2',
  ])('leaves every stand-in open in %s', async (rest) => {
    const adapter = await db.adapter();
    const run = vi.spyOn(adapter.sql, 'run');
    const { rows } = await testEngine(db, RULES, { sources: { main: adapter } });
    expect((await rows(written(`select count(*) from ${rest}`)))[0][0]).toBeGreaterThan(0);
    expect(run.mock.lastCall[0].sql).not.toContain((await adapter.loadDialect()).standIns.barrier);
  });

  it('gets barriers from a dialect that has no guards', async () => {
    const adapter = await db.adapter();
    const { operations, standIns, ...rest } = await adapter.loadDialect();
    const older = { ...adapter, loadDialect: async () => ({ ...rest, standIns: { ...standIns, guards: undefined } }) };
    const run = vi.spyOn(adapter.sql, 'run');
    const { rows } = await testEngine(db, RULES, { sources: { main: older } });
    expect(await rows(written('select count(*) from sales where amount > 600 and f(amount) > 0'))).toEqual([[0]]);
    expect(run.mock.lastCall[0].sql).toContain(standIns.barrier);
    expect(await rows('select count(*) from sales where amount = 2')).toEqual([[30]]);
    expect(run.mock.lastCall[0].sql).not.toContain(standIns.barrier);
  });
});
