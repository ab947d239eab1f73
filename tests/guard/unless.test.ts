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
