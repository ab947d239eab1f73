import { expect, it, vi } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { placeholders, suiteDatabase, testDatabase, testEngine } from '../support/engines.js';

const SCRIPT = `
  create table users (id integer primary key, name varchar(20), born date, admin boolean, pay integer,
    loud varchar(20) generated always as (upper(name)) stored);
  create table friends (id integer);
  insert into users (id, name, born, admin, pay) values (1, 'ann', '1990-05-17', true, 10), (2, 'bob', '1980-01-02', false, 20), (3, null, null, null, 30);
  insert into friends values (2);`;
const masking = (column, mask, unless?) => ({ columns: [{ table: 'users', column, action: 'mask', mask, unless }] });

describeOn(DIALECTS, 'masks with conditions and SQL', (dialect) => {
  const db = suiteDatabase(dialect, SCRIPT);
  const shown = async (column, rules) =>
    (await (await testEngine(db, rules)).rows(`select ${column} from users order by id`)).flat();

  it('shows the real value, with its type, in the rows that meet unless', async () => {
    expect(await shown('name', masking('name', { type: 'fixed', value: 'x' }, { id: 2 }))).toEqual(['x', 'bob', 'x']);
    expect(await shown('born', masking('born', 'null', { id: [1, 3] }))).toEqual(['1990-05-17', null, null]);
    expect(await shown('admin', masking('admin', 'null', { name: 'ann' }))).toEqual([true, null, null]);
    expect(await shown('pay', masking('pay', { type: 'fixed', value: 0 }, { name: null }))).toEqual([0, 0, 30]);
    expect(await shown('loud', masking('name', 'null', { id: 1 }))).toEqual(['ANN', null, null]);
  });

  it.each([
    [
      dialect === 'mysql' ? 'timestamp null' : 'timestamptz',
      "'2024-03-05 10:00:00'",
      { type: 'truncate', to: 'month' },
      '2024-03-01T00:00:00Z',
    ],
    [dialect === 'mysql' ? 'timestamp null' : 'timestamptz', "'2024-03-05 10:00:00'", 'null', null],
    ['date', "'2024-03-05'", { type: 'truncate', to: 'year' }, '2024-01-01'],
    ['date', "'2024-03-05'", { type: 'fixed', value: '2000-01-01' }, '2000-01-01'],
    ['decimal(8, 2)', '12.34', { type: 'bucket', size: 5 }, dialect === 'sqlite' ? 10 : '10.00'],
    ['float', '1.1', 'null', null],
    ['json', `'{"a": 1, "b": 2}'`, { type: 'json', omit: ['a'] }, { b: 2 }],
    ['json', `'{"a": 1}'`, 'null', null],
    ['varchar(20)', "'a@b.c'", 'email', '***@b.c'],
    ['boolean', 'true', { type: 'fixed', value: false }, false],
    ['uuid', "'aaaaaaaa-1111-4111-8111-111111111111'", 'null', null],
  ])('keeps the type %s of %s under %j', async (type, value, mask, masked) => {
    const own = await testDatabase(
      dialect,
      `create table users (id integer primary key, x ${type}); insert into users values (1, ${value}), (2, ${value})`,
    );
    const run = async (rules) =>
      (await testEngine(own, rules)).louver.runSql('select x from users group by id order by id');
    const [real, result] = [await run({}), await run(masking('x', mask, { id: 1 }))];
    expect([result.columns[0].type, result.rows]).toEqual([real.columns[0].type, [real.rows[0], [masked]]]);
  });

  it('takes SQL that reads a hidden table', async () => {
    const rules = {
      ...masking('name', 'null', { sql: 'id in (select id from friends)', params: [] }),
      tables: { deny: ['friends'] },
    };
    expect(await shown('name', rules)).toEqual([null, 'bob', null]);
  });

  it('computes an SQL mask from real values, and leaves NULL', async () => {
    const { columns } = masking('name', { type: 'sql', sql: "case when pay > 10 then 'high' else 'low' end" });
    expect(await shown('name', { columns: [...columns, { column: 'pay', action: 'error' }] })).toEqual([
      'low',
      'high',
      null,
    ]);
  });

  it('is what the whole statement sees', async () => {
    const { rows } = await testEngine(db, masking('pay', { type: 'sql', sql: 'coalesce(pay, 0) * 0' }, { id: 1 }));
    expect(await rows('select sum(pay) + 0, count(*) from users where pay < 15').then(String)).toBe('10,3');
    expect(await rows('select u.pay from friends f left join users u on u.id = f.id + 5')).toEqual([[null]]);
  });

  it('gives callers one statement, with their own values', async () => {
    const { louver, rows } = await testEngine(db, ({ scope: [id, length] }) =>
      masking('name', { type: 'sql', sql: placeholders(dialect, 'substr(name, 1, ?)'), params: [length] }, { id }),
    );
    await louver.listTables({ scope: [1, 1] });
    const run = vi.spyOn(louver.getSource().sql, 'run');
    const names = async (scope) => (await rows('select name from users order by id', [], { scope })).flat();
    expect([await names([1, 2]), await names([2, 1])]).toEqual([
      ['ann', 'bo', null],
      ['a', 'bob', null],
    ]);
    expect(new Set(run.mock.calls.map(([{ sql }]) => sql)).size).toBe(1);
  });

  it.each([
    ['pay', 'email', undefined, 'mask'],
    ['name', { type: 'truncate', to: 'year' }, undefined, 'mask'],
    ['born', { type: 'bucket', size: 10 }, undefined, 'mask'],
    ['pay', { type: 'bucket', size: 0.5 }, undefined, 'mask'],
    ['pay', { type: 'json', omit: ['a'] }, undefined, 'mask'],
    ['pay', 'sha256', { id: 1 }, 'mask'],
    ['name', { type: 'sql', sql: 'nothing' }, undefined, 'mask'],
    ['name', { type: 'sql', sql: 'name) or (name' }, undefined, 'mask'],
    ['name', 'null', { nothing: 1 }, 'unless'],
  ])('refuses on %s the mask %j unless %j', async (column, mask, unless, part) => {
    const error = { code: 'invalid_config', details: { path: `visibility.default.columns[0].${part}` } };
    await expect(shown(column, masking(column, mask, unless))).rejects.toMatchObject(error);
  });
});

describeOn(['postgres'], 'masks with conditions', (dialect) => {
  it('hide a parent whose partition has other exceptions', async () => {
    const db = await testDatabase(
      dialect,
      'create table a (id integer, x text) partition by range (id); create table b partition of a default',
    );
    const { refusal } = await testEngine(db, ({ scope }) => ({
      columns: ['a', 'b'].map((table, at) => ({ table, column: 'x', action: 'mask', unless: scope[at] })),
    }));
    const outcome = (scope) => refusal('select x from a', [], { scope });
    expect(await outcome([{ id: 1 }, { id: 1 }])).toBe('no error');
    expect(await outcome([{ id: 1 }, undefined])).toBe('table_not_visible');
  });
});

describeOn(['mysql'], 'masks with conditions', (dialect) => {
  it.each([
    ['bit(8)', { type: 'fixed', value: 7 }, [1, 7]],
    ['bit(8)', { type: 'bucket', size: 5 }, [1, 0]],
    ['bit(8)', 'null', [1, null]],
    ['bit(1)', { type: 'fixed', value: false }, [true, false]],
    ['bit(1)', 'null', [true, null]],
  ])('keep the values of a %s under %j', async (type, mask, expected) => {
    const db = await testDatabase(
      dialect,
      `create table users (id integer primary key, x ${type}); insert into users values (1, 1), (2, 1)`,
    );
    const { rows } = await testEngine(db, masking('x', mask, { id: 1 }));
    expect((await rows('select x from users order by id')).flat()).toEqual(expected);
  });
});

describeOn(['sqlite'], 'what an adapter has not declared', (dialect) => {
  const db = suiteDatabase(dialect, SCRIPT);

  it('is never sent to it', async () => {
    expect(await (await testEngine(db, { session: { role: 'reader' } })).refusal('select 1')).toBe(
      'unsupported_operation',
    );
    const { louver, refusal } = await testEngine(db, masking('name', 'email'));
    const adapter = louver.getSource();
    const loaded = await adapter.loadDialect();
    vi.spyOn(adapter, 'loadDialect').mockResolvedValue({
      ...loaded,
      standIns: { ...loaded.standIns, masks: undefined },
    });
    expect(await refusal('select name from users')).toBe('unsupported_operation');
  });
});
