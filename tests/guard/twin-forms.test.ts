// Forms in which a stand-in behaved unlike the table that it replaces. Each must give what a twin gives.
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { testDatabase, testEngine } from '../support/engines.js';

const SCHEMA = `
  create table people (id integer primary key, tenant integer not null, name varchar(80), city varchar(9), born date);
  create table sales (id integer primary key, tenant integer, person_id integer, amount integer, refund integer);
  insert into people values
    (1, 1, 'Ada', 'Oslo', '1990-01-02'), (2, 1, 'Ben', 'Rome', '1991-03-04'), (3, 2, 'Cy', 'Rome', null), (4, 1, 'Di', 'Riga', null);
  insert into sales values (1, 1, 1, 10, 10), (2, 1, 2, 20, 0), (3, 2, 3, 30, 30), (4, 1, 2, 40, null);`;
const RULES = {
  rows: [{ table: /^(people|sales)$/, where: { tenant: 1 } }],
  columns: [{ table: 'people', column: 'city', action: 'mask', mask: { type: 'partial', keepFirst: 1, keepLast: 0 } }],
};
const APPLIED = `delete from people where tenant <> 1; delete from sales where tenant <> 1;
  update people set city = case city when 'Oslo' then 'O***' else 'R***' end;`;

async function expectTwin(dialect, sql, { more = '', rules = RULES, applied = APPLIED } = {}) {
  const twin = await (await testDatabase(dialect, SCHEMA + more + applied)).adapter();
  onTestFinished(() => twin.close());
  const { louver } = await testEngine(await testDatabase(dialect, SCHEMA + more), rules);
  const shown = ({ columns, rows }) => [columns.map(({ name }) => name), rows.map((row) => JSON.stringify(row)).sort()];
  for (const text of [sql].flat()) {
    const expected = await twin.sql.run({ sql: text, params: [], readOnly: true, singleUse: true });
    expect(expected.rows, text).not.toEqual([]);
    expect(shown(await louver.runSql(text)), text).toEqual(shown(expected));
  }
}

describeOn(DIALECTS, 'a mask with no table', (dialect) => {
  const VIEWS = `
    create view plain as select * from people;
    create view nested as select id, upper(name) as name, born from plain;
    create view own as select id, city as name from people;
    create view mixed as select id, coalesce(nullif(name, name), city) as name from people;`;
  const mask = (column, more) => ({ column, action: 'mask', mask: 'sha256', ...more });
  const open = async (...columns) => (await testEngine(await testDatabase(dialect, SCHEMA + VIEWS), { columns })).rows;

  it('is applied once through views, on any type', async () => {
    const rows = await open(mask('name'), mask('born'));
    expect(await rows('select count(*) from people join plain using (name)')).toEqual([[4]]);
    expect(
      await rows('select count(*) from people p join nested n on n.name = upper(p.name) and n.born = p.born'),
    ).toEqual([[2]]);
  });

  it("still masks a view's own column, and one that is only partly masked", async () => {
    const rows = await open(mask('name'));
    for (const view of ['own', 'mixed']) {
      expect(await rows(`select name from ${view} where id = 1`)).toEqual([[expect.stringMatching(/^[\da-f]{64}$/)]]);
    }
  });

  it('gives way to another mask that names the view', async () => {
    const rows = await open(mask('name'), mask('name', { table: 'plain', mask: 'null' }));
    expect(await rows('select name from plain where id = 1')).toEqual([[null]]);
  });
});

describeOn(DIALECTS, 'a star beside a guard', (dialect) => {
  it('has the columns that it has on the twin', () =>
    expectTwin(dialect, [
      'select * from sales where abs(amount) * 100000000 / 100000000 > 5 and id < 3',
      'select * from people join (select person_id as id, amount from sales) s using (id) where abs(amount - id) > 5',
      'with s (a, b) as (select id, amount from sales) select * from s, s t where abs(s.b * t.b * s.a) > 200',
      'select * from (select id from sales union all select id from people) u where abs(id * id * id) > 1',
      'select * from people natural join (select person_id as id, amount from sales) s where abs(amount * id * id) > 5',
    ]));
});

describeOn('postgres', 'a stand-in', (dialect) => {
  it('gives whole rows of its table’s type', () =>
    expectTwin(dialect, [
      'select to_jsonb(p), sum(amount) from people p join sales s on s.person_id = p.id group by p.id',
      'select row_to_json(p.*), count(*) from people p group by p.id',
      'select (array_agg(s order by amount desc))[1].id from sales s',
      'select (array_agg(p order by id))[1].city from people p where 10 / id > 1',
      'select (s.* is not null) = true, row(s.*, 1)::text, s.*::text from sales s where 10 / id > 1',
      'select to_json(p), a from people p (a, b)',
      'select s, count(s.*) over () from people p left join sales s on s.person_id = p.id',
    ]));

  it('gives a whole row whose masks do not fit its type', async () => {
    const columns = [
      { table: 'people', column: /^(city|born)$/, action: 'mask', mask: { type: 'fixed', value: 'not to be told' } },
    ];
    const { rows } = await testEngine(await testDatabase(dialect, SCHEMA), { columns });
    expect(await rows('select to_json(p) from people p where id = 1 group by id')).toEqual([
      [{ id: 1, tenant: 1, name: 'Ada', city: 'not to be told', born: 'not to be told' }],
    ]);
    expect(await rows('select (array_agg(p order by id))[2].name, (array_agg(p))[1].born from people p')).toEqual([
      ['Ben', 'not to be told'],
    ]);
    expect(
      await rows('select (p).city, (whole).name from people p, lateral (select p as whole) w where id = 1'),
    ).toEqual([['not to be told', 'Ada']]);
  });

  it('does not name a table that only its rule reads, when a privilege is missing', async () => {
    const db = await testDatabase(dialect, `${SCHEMA} create table grants (tenant integer)`);
    const role = `${db.name}_reader`;
    await db.exec(`create role ${role}; grant select on sales to ${role}`);
    onTestFinished(() => db.exec(`drop owned by ${role}; drop role ${role}`));
    const rows = [{ table: 'sales', where: { sql: 'tenant in (select tenant from grants)' } }];
    const { louver } = await testEngine(db, { tables: { deny: ['grants'] }, rows, session: { role } });
    for (const call of [
      () => louver.runSql('select id from sales'),
      () => louver.streamSql('select id from sales').next(),
    ]) {
      const error = await call().catch((cause) => cause);
      expect(error).toMatchObject({ code: 'query_failed', message: expect.stringContaining('privilege') });
      expect(inspect(error)).not.toContain('grants');
    }
  });

  it('gives its gate to an ON clause that sees only a lateral subquery of it', () =>
    expectTwin(dialect, 'select q.id, s.id from people p, lateral (select p.id) q join sales s on 10 / q.id > s.id'));

  it('can be grouped by its key in grouping sets', () =>
    expectTwin(dialect, [
      'select p.name, s.amount from people p join sales s on s.person_id = p.id group by grouping sets ((p.id), (p.id, s.amount))',
      'select p.id, p.name, p.born, grouping(p.name) from people p group by p.id, rollup (p.name)',
      'select p.id, p.name from people p, lateral (select p.name) l (own) group by p.id, rollup (l.own)',
    ]));
});

describeOn('mysql', 'a stand-in', (dialect) => {
  it('leaves the total row of a rollup empty', () =>
    expectTwin(dialect, [
      'select upper(city), count(*) from people group by upper(city) with rollup',
      'select sign(id + 1), count(*) from sales group by person_id, sign(id + 1) with rollup',
      'select lower(c), count(*) from (select city as c from people) p group by 1 with rollup',
    ]));

  it('never gives a group the values of the hidden row that was read last', () =>
    expectTwin(
      dialect,
      [
        'select concat(coalesce(id, 0), name) from people group by id with rollup',
        'select concat(coalesce(id, 0), id = 9 and 1) from (select * from people) p group by id with rollup',
        "select concat(count(*), name = any (select 'Zed' union select 'Cy')) from people group by id",
        "select concat(count(*), name = any (select 'Zed' union select 'Cy')) from people",
        "select concat(count(*) over (), name = any (select 'Zed' union select 'Cy')) from people",
        "select (select max(p.tenant) from dual where p.name <> 'Zed') from people p",
      ],
      { more: "insert into people values (9, 2, 'Zed', 'Rome', null);" },
    ));

  it('leaves a computed column of a subquery out of the row that sums up no rows', () =>
    expectTwin(
      dialect,
      'select n, count(*) from (select (select count(*) from sales where person_id = p.id) as n from people p) q where n <> n',
    ));

  it("sorts a window by the select list's column, where USING joins two of one name", () =>
    expectTwin(
      dialect,
      'select rank() over (order by id desc), s.id from people left join (select id from sales where id = 2) s using (id)',
    ));

  it('gives bits to group_concat as a table does', () =>
    expectTwin(dialect, 'select hex(group_concat(flag order by id)), hex(group_concat(distinct flag)) from sales', {
      more: "alter table sales add flag bit(1) default b'1';",
    }));

  it('gives each outer row its own aggregate', () =>
    expectTwin(dialect, 'select id, (select max(amount) + p.id from sales where p.tenant > 0) from people p'));

  it('can be sorted by the key of a window', () =>
    expectTwin(dialect, [
      'select sum(amount) over (order by amount) from sales order by amount',
      'select sum(refund) over (partition by refund) from sales group by refund',
    ]));

  it('keeps an alias in the empty row of an aggregate', async () => {
    const { louver } = await testEngine(await testDatabase(dialect, SCHEMA), RULES);
    const sql =
      'select d.x as shown, count(*) as n from (select (select max(id) from people p where p.id = s.id) x from sales s) d where d.x <> d.x';
    expect((await louver.runSql(sql)).columns.map(({ name }) => name)).toEqual(['shown', 'n']);
  });

  it('is never part of a label', () =>
    expectTwin(dialect, [
      'values ((select max(amount) from sales), 2)',
      'values ((select max(amount) from sales)), (1), (2)',
      'select * from (values ((select min(amount) from sales), 1), (2, 3)) v',
      "select exists (values ('a', (select min(id) from sales)), ('b', 7)) as found",
      'values (false, (select min(id) from sales))',
      'select 1 in (values ((select min(id) from sales)), (7)) as found',
    ]));
});

describeOn('sqlite', 'a stand-in', (dialect) => {
  it('is not computed past the side of OR that decides', () =>
    expectTwin(dialect, "select id from people where not json_valid(name) or json_extract(name, '$.a') = 1"));

  it("keeps a caller's column from standing for TRUE in a rule", async () => {
    const rules = { rows: [{ table: 'people', where: { sql: '(tenant = 1) = true' } }] };
    const { rows, refusal } = await testEngine(await testDatabase(dialect, SCHEMA), rules);
    expect(await refusal('select (select max(name) from people) from (select 0 as "true")')).toBe('unsupported_sql');
    expect(await rows('select count(*) from people where true')).toEqual([[3]]);
  });

  it('can stand alone in parentheses', () =>
    expectTwin(dialect, [
      'select sales.amount from people join (sales) on sales.person_id = people.id',
      'select sales.amount from people join ((sales ignored)) on sales.person_id = people.id',
      'select s.amount from (sales s)',
      'with s as (select * from sales) select s.amount from people join (s) on s.person_id = people.id',
    ]));

  it('stands beside the invisible columns of json_each', () =>
    expectTwin(
      dialect,
      `select j.rowid, j.json, j.root, j.* from people, json_each('["a", "b"]') j where people.id = 1`,
    ));

  describe('with a fixed mask', () => {
    const rules = { columns: [{ column: 'name', action: 'mask', mask: { type: 'fixed', value: 'x' } }] };
    it('stays out of the empty row of an aggregate', () =>
      expectTwin(
        dialect,
        ['select name, max(id) from people where id < 0', 'select name, max(id) from named where id < 0'],
        {
          more: 'create view named as select id, refund as name from sales;',
          rules,
          applied: '',
        },
      ));
  });
});

describeOn('sqlite', 'a join in parentheses', (dialect) => {
  it('has its merged columns where SQLite puts them, also under a filter', async () => {
    const tables = ['a (p, x, y)', 'b (q, y, x, z)', 'c (r, z, p, x)'].map((table) => `create table ${table};`);
    const { louver } = await testEngine(await testDatabase(dialect, tables.join('')), {});
    const labels = async (...call) => (await louver.runSql(...call)).columns.map(({ name }) => name.split(':')[0]);
    for (const join of [
      'a natural join b',
      'a join b using (X, y)',
      'a join b using (y) join c using (z)',
      'a join b using (x) join c using (z, x)',
      'a join b on 1 join c using (p)',
      'a natural join b natural join c',
    ]) {
      const sql = `select * from (select 1 as one) left join (${join}) on 1`;
      expect(await labels(sql, [], { filters: [{ column: 0, op: 'notNull' }] }), join).toEqual(await labels(sql));
    }
  });
});
