// Faults that the proof found.
import { expect, it } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { SHOP, suiteDatabase, suiteEngine, testEngine } from '../support/engines.js';

const times = (count: number, make: (index: number) => string) => Array.from({ length: count }, (_, at) => make(at));

describeOn(DIALECTS, 'stand-ins', (dialect) => {
  const db = suiteDatabase(dialect, `${SHOP} create view twice (a, b) as select id as x, id as y from people;`);
  const shop = suiteEngine(db);
  const labels = async (sql: string) => (await shop.louver.runSql(sql)).columns.map(({ name }) => name);

  it('keep the label that a table gives to a column typed in capitals', async () => {
    const sql = `select NAME, people.PHONE, ${db.schema ?? db.name}.people.ID from people`;
    expect(await labels(sql)).toEqual(dialect === 'mysql' ? ['NAME', 'PHONE', 'ID'] : ['name', 'phone', 'id']);
  });

  it("keep the labels of a view's columns that have one source", async () => {
    expect(await labels('select a, b from twice group by a, b')).toEqual(['a', 'b']);
  });

  it('can be read by a subquery in HAVING', async () => {
    const sql = `select p.id from people p cross join goods group by p.id
      having exists (select 1 from sales where person_id = p.id) order by 1`;
    expect(await shop.rows(sql)).toEqual([[1], [2]]);
  });

  it("let HAVING read a view's column beside DISTINCT", async () => {
    const sql = 'select distinct count(distinct b), a from twice where abs(b) > 0 group by a, b having a = 1';
    expect(await shop.rows(sql)).toEqual([[1, 1]]);
  });

  it('answer a correlated statement again when it is already prepared', async () => {
    const sql = `select id from (
      select id, (select max(amount) + p.id from sales where p.tenant > 0) as best from people p
    ) q where best > 21`;
    for (let run = 0; run < 3; run += 1) expect(await shop.rows(sql)).toEqual([[2]]);
  });

  it('give a fixed mask one distinct value, which OFFSET skips', async () => {
    const columns = [{ table: 'sales', column: 'amount', action: 'mask', mask: { type: 'fixed', value: 5 } }];
    const { rows } = await testEngine(db, { columns });
    expect(await rows('select distinct amount from sales order by 1 desc limit 4 offset 1')).toEqual([]);
  });

  it('keep the labels of two items that select one masked column', async () => {
    const sql = 'select ssn as a, ssn as b from people where id = 2 group by ssn order by sum(id)';
    expect(await labels(sql)).toEqual(['a', 'b']);
    expect(await labels(`with c as (select * from people) ${sql.replace('people', 'c')}`)).toEqual(['a', 'b']);
  });

  it('take a column with and without its table in one window', async () => {
    const sql = 'select sum(amount) over (partition by s.amount order by amount) from sales s order by 1';
    expect((await shop.rows(sql)).flat().map(Number)).toEqual([5, 10, 20]);
    const joined = sql.replace('sales s', 'sales s join sales t using (amount)');
    expect((await shop.rows(joined)).flat().map(Number)).toEqual([5, 10, 20]);
  });

  it('sort a window by the right side of a self-join', async () => {
    const sql = `select sum(s.amount) over (order by sales.amount desc)
      from sales s join sales on s.id + sales.id = 5 order by 1`;
    expect((await shop.rows(sql)).flat().map(Number)).toEqual([10, 30]);
  });

  it('label an expression that holds an emoji as the database does', async () => {
    const sql = `select coalesce(${db.schema ?? db.name}.people.name, '😀') from people`;
    expect(await labels(sql)).toEqual((await db.query(sql)).columns);
  });

  it('take a comment after NOT', async () => {
    expect(await shop.rows('select id from people where id not/**/in (2)')).toEqual([[1]]);
  });

  it('are refused at once for a short text that stands for a billion columns', async () => {
    const doublings = times(30, (at) => `c${at + 1} as (select c${at}.*, c${at}.* from c${at})`);
    const sql = `with c0 as (select id from people), ${doublings} select 1 from c30`;
    expect(await shop.refusal(sql)).toBe('limit_exceeded');
  });

  it('are traced through a long chain of joins with USING', async () => {
    const joins = times(150, (at) => `join people p${at} using (phone)`).join(' ');
    const { columns } = await shop.louver.inspectSql(`select phone from people ${joins}`);
    expect(columns).toMatchObject([{ name: 'phone', action: 'mask' }]);
  });
});

describeOn(DIALECTS, 'masks', (dialect) => {
  const db = suiteDatabase(
    dialect,
    `create table teams (id integer primary key, room integer);
     create table keyed (id integer primary key, room integer, badge varchar(9), paid boolean, late boolean);
     create table loose (room integer, badge varchar(9));
     insert into teams values (1, null), (2, 0), (3, 5), (4, 5), (5, 1);
     insert into keyed values (1, 5, 'HUSH', false, true), (2, 1, 'HUSH', null, false), (3, 2, null, true, null);
     insert into loose select room, badge from keyed;
     create view worded as select room, coalesce(nullif(badge, badge), 'n/a') as badge from keyed;`,
  );
  const engine = suiteEngine(db, {
    columns: [
      { table: /keyed|loose/, column: 'badge', action: 'mask', mask: { type: 'fixed', value: 'n/a' } },
      { column: 'paid', action: 'mask', mask: { type: 'fixed', value: true } },
      { column: 'late', action: 'mask', mask: 'null' },
    ],
  });

  it.each(['keyed', 'loose', 'worded'])('stay out of the empty rows of an outer join with %s', async (table) => {
    const sql = `select max(badge) from teams left join ${table} using (room) group by teams.id order by teams.id`;
    expect((await engine.rows(sql)).flat()).toEqual([null, null, 'n/a', 'n/a', 'n/a']);
  });

  it("keep a caller's own CASE out of the empty rows of an outer join", async () => {
    const worded = "(select room, case when badge = 'x' then 'x' else 'n/a' end as word from keyed) k";
    const sql = `select max(word) from teams left join ${worded} using (room) group by teams.id order by teams.id`;
    expect((await engine.rows(sql)).flat()).toEqual([null, null, 'n/a', 'n/a', 'n/a']);
  });

  it('put the NULLs of a mask and of an outer join in one partition', async () => {
    const sql = 'select count(*) over (partition by late) from teams left join keyed using (room)';
    expect((await engine.rows(sql)).flat()).toEqual([5, 5, 5, 5, 5]);
  });

  it('leave booleans boolean, and compute with them as with stored ones', async () => {
    const sql = 'select paid, late, coalesce(late, paid) as either from (select * from keyed) k where id = 1';
    const { columns, rows } = await engine.louver.runSql(sql);
    expect(columns.map(({ type }) => type)).toEqual([
      'boolean',
      'boolean',
      dialect === 'postgres' ? 'boolean' : 'integer',
    ]);
    expect(rows).toEqual([[true, null, dialect === 'postgres' ? true : 1]]);
  });
});
