import { expect, it, onTestFinished, vi } from 'vitest';
import { describeOn } from '../support/databases.js';
import { SHOP, SHOP_RULES, suiteDatabase, suiteEngine, testDatabase, testEngine } from '../support/engines.js';

describeOn('mysql', 'stand-ins', (dialect) => {
  const db = suiteDatabase(
    dialect,
    `${SHOP}
     alter table people add column unseen integer invisible default 7;
     create table posts (id integer primary key, author varchar(40), body text, fulltext (body), fulltext (author));
     insert into posts values (1, 'HUSH', 'hello world'), (2, 'HUSH', 'goodbye');
     create function peek() returns text reads sql data return (select min(secret) from vault);
     create view through_function as select peek() as x;`,
  );
  const shop = suiteEngine(db, {
    ...SHOP_RULES,
    columns: [...SHOP_RULES.columns, { table: 'posts', column: 'author', action: 'mask' }],
  });

  it.each([
    ['select phone from people p force index (primary) where id = 1', [['*****0101']]],
    ['select *, unseen from people where id = 1', [[1, 1, 'Ada', '*****0101', 'n/a', 7]]],
    ['select _rowid from people where name = "Ben"', [[2]]],
    ["select id from posts where match (body) against ('hello')", [[1]]],
    ["select id from posts where match (author) against ('HUSH')", 'unsupported_sql'],
    ['select 1 /*M! , (select secret from vault) */', 'unsupported_sql'],
    ['select /*+ MAX_EXECUTION_TIME(0) */ 1', 'unsupported_sql'],
    ['select 1 --(select secret from vault)', 'table_not_visible'],
    ["select '\\', (select secret from vault) -- '", [["', (select secret from vault) -- "]]],
    ['select @a := title from goods', 'unsupported_sql'],
    ["select title from goods into outfile 'x'", 'read_only'],
    ['create table made (a integer)', 'read_only'],
    ['select peek()', 'function_not_allowed'],
    ['select * from through_function', 'function_not_allowed'],
    ['select * from information_schema.tables', 'table_not_visible'],
  ])('%s', async (sql, expected) => {
    expect(await (typeof expected === 'string' ? shop.refusal(sql) : shop.rows(sql))).toEqual(expected);
  });

  it('copies no comparison inside the stand-ins of a write, where it could fail on a hidden row', async () => {
    const { louver, rows } = await testEngine(await testDatabase(dialect), SHOP_RULES, { allowWrites: true });
    const write = 'insert into goods select id + 10, note from sales where note = 2';
    await louver.runSql(write, [], { readOnly: false });
    expect(await rows('select * from goods where id > 10')).toEqual([[13, '2']]);
  });

  it('refuses the unread entry of a nested WITH that crashes MariaDB, and nothing near it', async () => {
    const walk = 'walk as (select 1 as n union all select n + 1 from walk where n < 3)';
    const twice = (inner: string) => `with m as (${inner}) select count(*) from m, m m2`;
    const nested = `with recursive ${walk}, spare as (select n from walk)`;
    // Only inspected, so that a slip cannot take the shared server down.
    const inspected = shop.louver.inspectSql(twice(`${nested} select n from walk`));
    await expect(inspected).rejects.toMatchObject({
      code: 'unsupported_sql',
      message: expect.stringContaining('"spare"'),
    });
    expect(await shop.rows(twice(`${nested} select n from spare`))).toEqual([[9]]);
    expect(await shop.rows(`${nested} select count(*) from walk`)).toEqual([[3]]);
    expect(await shop.rows(twice('with spare as (select 1) select 2'))).toEqual([[1]]);
  });

  it('keeps the server from simplifying a HAVING that can crash it', async () => {
    const adapter = await db.adapter();
    const { louver, rows } = await testEngine(db, SHOP_RULES, { sources: { main: adapter } });
    await louver.listTables();
    const run = adapter.sql.run.bind(adapter.sql);
    // Checked before it is sent, so that a slip cannot take the shared server down.
    vi.spyOn(adapter.sql, 'run').mockImplementation((request) => {
      expect(request.sql).toMatch(/having +\(.*\) IS TRUE/s);
      return run(request);
    });
    expect(await rows('select max(id) from people where id = 1 group by id with rollup having 1 = id')).toEqual([[1]]);
    const sold = 'select p.id from (select id + 0 as n from people) a left join sales s on n = s.id where s.id = p.id';
    const sums = '(select id, count(*) from people) p';
    expect(await rows(`select 1 from ${sums} group by p.id having (p.id in (${sold})) and ('a' > 'b')`)).toEqual([]);
  });

  it('gives no second page of a DISTINCT that has one row', async () => {
    const window = { limit: 1, offset: 1 };
    const sql = 'select distinct (select max(id) from sales) from people order by 1';
    expect((await shop.louver.runSql(sql, [], { window })).rows).toEqual([]);
  });

  it('prepares only a plain SELECT, since others can crash MariaDB', async () => {
    const adapter = await db.adapter();
    const run = vi.spyOn(adapter.sql, 'run');
    const { rows } = await testEngine(db, SHOP_RULES, { sources: { main: adapter } });
    const best = 'select id, (select max(amount) from sales where person_id = p.id) as best from people p';
    expect(await rows(`select id from (${best}) q where best > 5`)).toEqual([[1]]);
    expect(run.mock.lastCall[0].singleUse).toBe(true);
    expect(await rows(`${best} where id = 1`)).toEqual([[1, 20]]);
    expect(run.mock.lastCall[0].singleUse).toBe(true);
    expect(await rows('select p.id from people p join sales s on s.person_id = p.id where s.id = ?', [4])).toEqual([
      [2],
    ]);
    expect(run.mock.lastCall[0].singleUse).toBe(false);
  });

  it('prepares a statement again when MariaDB loses a column on its second run', async () => {
    const adapter = await db.adapter();
    onTestFinished(() => adapter.close());
    const sql = `select id from (
      select id, (select max(g.id) + p.id from (select id from goods limit 9) g where p.id > 0) as best
      from (select id from goods limit 9) p
    ) q where best > 3`;
    for (let run = 0; run < 3; run += 1) {
      expect((await adapter.sql.run({ sql, params: [], readOnly: true })).rows).toEqual([[2]]);
    }
  });

  it('hides a view that the server cannot read back, and no other', async () => {
    // MariaDB stores the name of a WITH entry without its quotes.
    const own = await testDatabase(
      dialect,
      `${SHOP} create view broken as with \`it's\` as (select id from goods) select 'é' as e, id from \`it's\`;
       create table dropped (a integer); create view orphan as select a from dropped; drop table dropped;
       create view sound as select 'é' as e from goods where id = 1;`,
    );
    const { rows, refusal } = await testEngine(own);
    expect(await rows('select * from sound')).toEqual([['é']]);
    expect(await refusal('select * from broken')).toBe('table_not_visible');
    expect(await refusal('select * from orphan')).toBe('table_not_visible');
  });

  it('reads a view anew once it is replaced', async () => {
    const own = await testDatabase(dialect, `${SHOP} create view greeting as select 'é' as word from people`);
    const { louver, rows } = await testEngine(own);
    expect(await rows('select distinct word from greeting')).toEqual([['é']]);
    await own.exec("create or replace view greeting as select 'ü' as word from people");
    await louver.refreshCatalog();
    expect(await rows('select distinct word from greeting')).toEqual([['ü']]);
  });

  it('takes a database for a schema', async () => {
    const other = await testDatabase(
      dialect,
      "create table people (tenant integer, name text); insert into people values (1, 'Other'), (2, 'HUSH')",
    );
    expect(await shop.rows(`select ${other.name}.people.name from ${other.name}.people, people where id = 1`)).toEqual([
      ['Other'],
    ]);
    expect(await shop.rows('select name from people', [], { searchPath: [other.name] })).toEqual([['Other']]);
    const { refusal } = await testEngine(db, { schemas: { allow: [db.name] } });
    expect(await refusal(`select * from ${other.name}.people`)).toBe('table_not_visible');
  });
});
