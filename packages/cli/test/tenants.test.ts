import { describe, expect, it } from 'vitest';
import { DIALECTS, describeOn } from '../../../tests/support/databases.js';
import { createProject, createShop } from './support.js';

const APP = `
  create table plans (id integer primary key);
  create table orgs (id integer primary key, plan_id integer, foreign key (plan_id) references plans (id));
  create table users (id integer primary key, org_id integer, email varchar(40), foreign key (org_id) references orgs (id));
  create table posts (id integer primary key, user_id integer, foreign key (user_id) references users (id));
  create table events (id integer primary key, org_id integer);
  create view plan_ids as select id from plans;
  insert into plans values (1); insert into orgs values (1, 1), (2, 1);
  insert into users values (1, 1, 'a@b'), (2, 2, 'c@d'); insert into posts values (1, 1), (2, 2);
  insert into events values (1, 1), (2, 2);`;

const rules = (own, more = {}) => ({
  'louver.config.json': JSON.stringify({ sources: { main: 'shop.db' }, visibility: { default: own }, ...more }),
});

describeOn(DIALECTS, 'louver init --tenant', (dialect) => {
  it('writes rules that hide what they list, until that is shared or linked', async () => {
    const db = await createShop(dialect, APP);
    const { run, json, read, write } = createProject({ '.env': `DATABASE_URL=${db.location}` });
    const scope = ['--scope', 'tenantId=2'];
    const ids = async (table) => (await json(['query', `select id from ${table}`, ...scope])).map(({ id }) => id);
    expect(await run(['init', '--tenant', 'orgs'])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('hides 2 tables'),
    });
    const config = read('louver.config.ts');
    expect(config).toContain('strict: true');
    expect(config).toMatch(/\/\/ "events", \/\/ has org_id.*\n *\/\/ "plans", \/\/ orgs points at it/);
    expect(await ids('posts')).toEqual([2]);

    const { stdout } = await run(['rules', ...scope, ...(db.schema ? ['--schema', db.schema] : [])]);
    expect(stdout).toMatch(/ ?posts +visible .*posts\.user_id → users\.org_id/);
    expect(stdout).toMatch(/ ?users +visible +masked: email /);
    expect(stdout).toMatch(/ ?events +hidden /);

    write('louver.config.ts', config.replace('// "plans"', '"plans"').replace('// column:', 'column:'));
    expect([await ids('plan_ids'), await ids('events')]).toEqual([[1], [2]]);
    expect(await run(['queries', 'save', 'One', 'select 1'])).toMatchObject({ code: 0 });
    await expect(db.query('select * from louver_queries')).rejects.toThrow();
  });
});

describe('louver init --tenant', () => {
  it.each([
    [['--tenant', 'org'], /"org", and there is no such table/],
    [['--tenant', 'pairs'], /primary key of one column/],
    [['--tenant', 'customers', '--config', 'a.json'], /JSON.*louver.config.ts/],
  ])('refuses %j', async (words, message) => {
    const { run, exec } = createProject();
    exec('create table pairs (a, b, primary key (a, b))');
    expect(await run(['init', 'shop.db', ...words])).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  });

  it('writes a config that passes the check, whatever the names', async () => {
    const { run, exec } = createProject();
    exec('create table "a\n*/\u2028b" (id integer primary key)');
    await run(['init', 'shop.db', '--tenant', 'CUSTOMERS', '--config', 'louver.config.cjs']);
    expect(await run(['check', '--scope', 'tenantId=1'])).toEqual({
      code: 0,
      stdout: '',
      stderr: 'Found no problems.\n',
    });
    expect(await run(['rules'])).toMatchObject({ code: 1, stderr: expect.stringContaining('--scope') });
  });
});

describe('louver rules', () => {
  it('gives the whole explanation as JSON, even of strict rules that match nothing', async () => {
    const { json } = createProject(rules({ strict: true, tables: { deny: ['orders', 'order'] } }));
    const { tables, unmatched } = await json(['rules']);
    expect(tables.map(({ name, visible }) => [name, visible])).toEqual([
      ['customers', true],
      ['orders', false],
    ]);
    expect(unmatched).toEqual([expect.stringContaining('tables.deny[1]')]);
  });
});

describe('louver check', () => {
  async function problems(own, more?) {
    const { run, exec } = createProject({ ...rules(own, more), 'empty.db': '' });
    exec(APP);
    const { stdout } = await run(['check', '--only', 'rules', '--format', 'json']);
    return JSON.parse(stdout).map(({ check, subject }) => `${check} ${subject.replace('visibility.default.', '')}`);
  }
  const users = { table: 'users', where: { org_id: 1 } };

  it.each([
    [{ rows: [users] }, ['missing_row_rule posts']],
    [{ rows: [users, { table: 'posts', follows: 'user_id' }] }, []],
    [{ rows: [users], tables: { deny: ['posts'] } }, []],
    [{ tenant: { table: 'orgs', id: 1, shared: ['posts', 'plan'] } }, ['unmatched_rule tenant.shared[1]']],
    [{ columns: [{ column: 'users.email', action: 'mask' }], tables: { deny: ['main.events'] } }, []],
    [
      { columns: [{ column: 'email', action: 'mask', mask: { type: 'bucket', size: 1 } }] },
      ['invalid_rule columns[0].mask'],
    ],
  ])('judges %j', async (own, expected) => {
    expect(await problems(own)).toEqual(expected);
  });

  it('wants a strict rule to match in each source', async () => {
    const more = { sources: { main: 'shop.db', other: 'empty.db' }, defaultSource: 'main' };
    const tables = { deny: ['events'] };
    expect(await problems({ tables }, more)).toEqual([]);
    expect(await problems({ tables, strict: true }, more)).toEqual(['unmatched_rule tables.deny[0]']);
  });

  it('shows an open table first, above only a little advice on the schema', async () => {
    const { run, exec } = createProject(rules({ rows: [users] }));
    exec(`${APP} ${Array.from({ length: 30 }, (_, n) => `create table a${n} (n)`).join(';')}`);
    const { code, stdout, stderr } = await run(['check']);
    const lines = stdout.trimEnd().split('\n').slice(2);
    expect([code, lines.length]).toEqual([1, 6]);
    expect(lines[0]).toMatch(/^missing_row_rule .* \{ table: "posts", follows: "user_id" \}/);
    expect(stderr).toMatch(/28 more .*--only schema.*\n.*1 in the rules and 33 in the schema/);
  });
});
