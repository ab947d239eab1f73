import { expect, it, onTestFinished, vi } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { suiteDatabase, testDatabase, testEngine } from '../support/engines.js';

const SCRIPT = `
  create table staff (id integer primary key, ssn varchar(9));
  create table users (id integer primary key, ssn varchar(9));
  create view staff_ids as select id from staff;
  insert into staff values (1, 's');
  insert into users values (1, 'a'), (2, 'b');`;

function watchWarnings() {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.map(([message]) => message);
}

describeOn(DIALECTS, 'a dotted name', (dialect) => {
  const db = suiteDatabase(dialect, SCRIPT);
  const full = (name) => `${db.schema ?? 'main'}.${name}`;

  it('means a table in a schema, in every kind of rule', async () => {
    const { louver, rows } = await testEngine(db, {
      strict: true,
      tables: { allow: ['users', 'staff', 'staff_ids'].map(full), deny: [full('staff')] },
      trustedViews: [full('staff_ids')],
      columns: [{ table: full('users'), column: 'ssn', action: 'mask' }],
      rows: [{ table: full('users'), where: { id: 2 } }],
    });
    expect((await louver.listRelations()).map(({ name }) => name)).toEqual(['staff_ids', 'users']);
    expect(await rows('select * from users')).toEqual([[2, null]]);
  });

  it('means a column of a table, and is as specific as its parts', async () => {
    const fixed = (column, value) => ({ column, action: 'mask', mask: { type: 'fixed', value } });
    const columns = [
      fixed('ssn', 'any'),
      fixed('users.ssn', 'table'),
      fixed('staff.ssn', 'table'),
      fixed(full('staff.ssn'), 'schema'),
    ];
    const { rows } = await testEngine(db, { strict: true, columns });
    expect(await rows('select u.ssn, s.ssn from users u join staff s using (id)')).toEqual([['table', 'schema']]);
  });

  it('still matches a name that has a dot', async () => {
    const quoted = (sql) => (dialect === 'mysql' ? sql.replaceAll('"', '`') : sql);
    const own = await testDatabase(
      dialect,
      quoted('create table "a.b" ("c.d" integer, e integer); insert into "a.b" values (1, 2)'),
    );
    const columns = ['c.d', 'a.b.e'].map((column) => ({ column, action: 'mask' }));
    expect(await (await testEngine(own, { strict: true, columns })).rows(quoted('select * from "a.b"'))).toEqual([
      [null, null],
    ]);
    expect(await (await testEngine(own, { tables: { deny: ['a.b'] } })).louver.listTables()).toEqual([]);
  });
});

describeOn(DIALECTS, 'a name that matches nothing', (dialect) => {
  const db = suiteDatabase(dialect, SCRIPT);

  it.each([
    [{ schemas: { deny: ['nosuch'] } }, 'schemas.deny[0]'],
    [{ tables: { deny: ['staff', 'nosuch'] } }, 'tables.deny[1]'],
    [{ tables: { allow: [['nosuch', 'users']] } }, 'tables.allow[0]'],
    [{ trustedViews: ['nosuch'] }, 'trustedViews[0]'],
    [{ columns: [{ table: 'users', column: 'nosuch', action: 'mask' }] }, 'columns[0]'],
    [{ columns: [{ table: 'nosuch', column: /ssn/, action: 'mask' }] }, 'columns[0]'],
    [{ rows: [{ table: 'nosuch', where: { id: 1 } }] }, 'rows[0]'],
    [{ tenant: { column: 'nosuch', id: 1 } }, 'tenant.column'],
    [{ tenant: { table: 'users', id: 1, shared: ['nosuch'] } }, 'tenant.shared[0]'],
  ])('is refused by strict rules: %j', async (rules, path) => {
    const { louver } = await testEngine(db, { strict: true, ...rules });
    const error = {
      code: 'invalid_config',
      message: expect.stringContaining('nosuch'),
      details: { path: `visibility.default.${path}` },
    };
    await expect(louver.runSql('select 1')).rejects.toMatchObject(error);
    await expect(louver.listTables()).rejects.toMatchObject(error);
  });

  it('is no fault in a RegExp, or in what is always hidden', async () => {
    const rules = {
      strict: true,
      schemas: { deny: ['information_schema'] },
      tables: { deny: [/^nosuch/, 'STAFF', 'schema_migrations'] },
    };
    expect(await (await testEngine(db, rules)).rows('select count(*) from users')).toEqual([[2]]);
  });

  it('is accepted as soon as the table is there', async () => {
    const own = await testDatabase(dialect, SCRIPT);
    const { refusal } = await testEngine(own, { strict: true, tables: { deny: [`${own.schema ?? 'main'}.later`] } });
    expect(await refusal('select 1')).toBe('invalid_config');
    await own.exec('create table later (id integer)');
    expect(await refusal('select 1')).toBe('no error');
  });

  it('gives one warning without strict, if it restricts', async () => {
    const warnings = watchWarnings();
    const rules = { tables: { deny: ['nosuch', 'staff'] }, trustedViews: ['neither'] };
    const { louver, rows } = await testEngine(db, ({ scope }) => ({
      ...rules,
      rows: [{ table: 'users', where: { id: scope } }],
    }));
    await Promise.all([[1], [1, 2]].map((scope) => rows('select 1', [], { scope })));
    await louver.refreshCatalog();
    await rows('select 2', [], { scope: 1 });
    expect(warnings()).toEqual([expect.stringContaining('visibility().tables.deny[0] names the table "nosuch"')]);
  });

  it.each([{ tables: { allow: [] } }, { schemas: { allow: [] } }])('allows nothing by %j, if strict', async (rules) => {
    expect(await (await testEngine(db, { strict: true, ...rules })).refusal('select 1 from users')).toBe(
      'table_not_visible',
    );
    expect(await (await testEngine(db, rules)).refusal('select 1 from users')).toBe('no error');
  });
});

describeOn(['postgres'], 'a strict allow list', (dialect) => {
  it('closes the schemas that it does not mention', async () => {
    const db = await testDatabase(dialect, `${SCRIPT} create schema hr; create table hr.pay (id integer)`);
    const refusal = async (strict) =>
      (await testEngine(db, { strict, tables: { allow: [['public', 'users']] } })).refusal('table hr.pay');
    expect([await refusal(true), await refusal(false)]).toEqual(['table_not_visible', 'no error']);
  });
});
