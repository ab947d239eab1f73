import { memoryCache } from '@louver/cache';
import { expect, it, vi } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { placeholders, suiteDatabase, testDatabase, testEngine } from '../support/engines.js';

const key = (column, table, to = 'id') => `foreign key (${column}) references ${table} (${to})`;
const APP = `
  create table orgs (id integer primary key, slug varchar(20) unique);
  create table plans (id integer primary key);
  create table jobs (id integer primary key, plan_id integer, ${key('plan_id', 'plans')});
  create table users (id integer primary key, org_id integer, boss_id integer, ${key('org_id', 'orgs')}, ${key('boss_id', 'users')});
  create table projects (id integer primary key, org_id integer not null, archived integer, ${key('org_id', 'orgs')});
  create table tasks (id integer primary key, project_id integer not null, parent_id integer, plan_id integer,
    ${key('project_id', 'projects')}, ${key('parent_id', 'tasks')}, ${key('plan_id', 'plans')});
  create table notes (id integer primary key, task_id integer, user_id integer, ${key('task_id', 'tasks')}, ${key('user_id', 'users')});
  create table deals (id integer primary key, buyer integer, seller integer, ${key('buyer', 'orgs')}, ${key('seller', 'orgs')});
  create table pages (id integer primary key, slug varchar(20), ${key('slug', 'orgs', 'slug')});
  create table boards (id integer, project_id integer, code varchar(5), primary key (project_id, code), ${key('project_id', 'projects')});
  create table cards (id integer primary key, project_id integer, code varchar(5), ${key('project_id, code', 'boards', 'project_id, code')});
  create table logs (id integer primary key, task integer, label varchar(5));
  create view task_ids as select id from tasks;
  create view job_ids as select id from jobs;
  create view totals as select org_id, count(*) as id from users group by org_id;
  insert into orgs values (1, 'ours'), (2, 'theirs');
  insert into plans values (1);
  insert into jobs values (1, 1);
  insert into users values (1, 1, null), (2, 2, null), (3, 1, 2), (4, null, 1);
  insert into projects values (1, 1, 0), (2, 2, 0), (3, 1, 1);
  insert into tasks values (2, 2, null, 1), (1, 1, 2, null), (3, 3, null, 1);
  insert into notes values (1, 1, 1), (2, 2, 2), (3, 2, 1), (4, 1, null), (5, null, null), (6, null, 3), (7, 1, 2), (8, 3, null);
  insert into deals values (1, 1, 1), (2, 1, 2), (3, null, 1), (4, null, null), (5, 2, null);
  insert into pages values (1, 'ours'), (2, 'theirs'), (3, null);
  insert into boards values (1, 1, 'a'), (2, 2, 'a');
  insert into cards values (1, 1, 'a'), (2, 2, 'a'), (3, 1, null);
  insert into logs values (1, 1, 'x'), (2, 2, 'x'), (3, 3, 'x'), (4, 99, 'x');`;
const tenant = { table: 'orgs', id: 1, shared: ['plans'] };
const OURS = {
  orgs: [1],
  plans: [1],
  users: [1, 3],
  projects: [1, 3],
  tasks: [1, 3],
  notes: [1, 4, 6, 8],
  deals: [1, 3],
  pages: [1],
  boards: [1],
  cards: [1],
  task_ids: [1, 3],
  totals: [2],
};

/** Gives a table's visible ids. It reads them also under a condition that could fail, which is guarded another way. */
async function open(db, rules, config?) {
  const engine = await testEngine(db, rules, config);
  const ids = async (table, options?) => {
    const plain = await engine.rows(`select id from ${table} order by id`, [], options);
    expect(await engine.rows(`select id from ${table} where id * id > 0 order by id`, [], options)).toEqual(plain);
    return plain.flat();
  };
  return { ...engine, ids };
}

const invalid = (path) => ({ code: 'invalid_config', details: { path } });

describeOn(DIALECTS, 'the tenant rule', (dialect) => {
  const db = suiteDatabase(dialect, APP);

  it('governs each table that leads to the tenant, and hides the others', async () => {
    const { louver, ids, refusal } = await open(db, { tenant });
    for (const [table, expected] of Object.entries(OURS)) expect([table, await ids(table)]).toEqual([table, expected]);
    expect((await louver.listRelations()).map(({ name }) => name)).toEqual(Object.keys(OURS).sort());
    for (const table of ['jobs', 'job_ids', 'logs'])
      expect(await refusal(`select 1 from ${table}`)).toBe('table_not_visible');
    expect(await louver.getTableStats('notes')).toEqual({ rowCount: 4 });
  });

  it('cannot be captured by the names in a statement', async () => {
    const { rows } = await open(db, { tenant });
    const sql = `with projects as (select 2 as id, 1 as org_id) select tasks.id from notes as tasks, projects order by 1`;
    expect((await rows(sql)).flat()).toEqual(OURS.notes);
  });

  it('takes a list of ids, and gives callers one statement', async () => {
    const { louver, ids } = await open(db, ({ scope }) => ({ tenant: { ...tenant, id: scope } }));
    expect(await ids('deals', { scope: [1, 2] })).toEqual([1, 2, 3, 5]);
    expect(await ids('notes', { scope: [] })).toEqual([]);
    const run = vi.spyOn(louver.getSource().sql, 'run');
    for (const [scope, expected] of [
      [1, [1, 3]],
      [2, [2]],
      ['1', [1, 3]],
    ])
      expect(await ids('tasks', { scope })).toEqual(expected);
    expect(new Set(run.mock.calls.map(([{ sql }]) => sql)).size).toBe(2);
    for (const scope of [undefined, null, 'ours']) {
      await expect(ids('tasks', { scope })).rejects.toMatchObject(invalid('visibility().tenant.id'));
    }
  });

  it('reaches the tenant through tables and rows that other rules hide', async () => {
    const rules = {
      tenant,
      tables: { deny: ['orgs', 'tasks'] },
      rows: [{ table: 'projects', where: { archived: 0 } }],
    };
    const { ids } = await open(db, rules);
    expect([await ids('projects'), await ids('notes'), await ids('pages')]).toEqual([[1], OURS.notes, [1]]);
  });

  it('works from a column, which also limits a trusted view', async () => {
    const { ids, refusal } = await open(db, { tenant: { column: 'org_id', id: 2 }, trustedViews: ['totals'] });
    expect([await ids('users'), await ids('notes'), await ids('totals')]).toEqual([[2], [2], [1]]);
    expect(await refusal('select 1 from orgs')).toBe('table_not_visible');
  });

  it('needs a table of tenants with a plain key', async () => {
    const { ids } = await open(db, { tenant: { table: 'boards', id: 1 } });
    await expect(ids('cards')).rejects.toMatchObject(invalid('visibility.default.tenant.table'));
  });

  it('follows a key under all the rules of the table that it points at', async () => {
    const rows = [
      { table: 'projects', where: { sql: placeholders(dialect, 'archived = ?'), params: [0] } },
      { table: 'tasks', follows: 'project_id' },
      { table: 'logs', follows: { column: 'task', table: 'tasks', key: 'id' } },
      { table: 'cards', follows: ['code', 'project_id'] },
    ];
    const alone = await open(db, { rows });
    expect([await alone.ids('tasks'), await alone.ids('logs'), await alone.ids('cards')]).toEqual([
      [1, 2],
      [1, 2],
      [1, 2],
    ]);
    const both = await open(db, { tenant, rows });
    expect([await both.ids('logs'), await both.ids('notes'), await both.ids('cards')]).toEqual([[1], [1, 4, 6], [1]]);
    expect(await (await open(db, { rows, tables: { deny: ['projects'] } })).ids('logs')).toEqual([]);
  });

  it.each([
    ['tasks', 'nothing', '.follows'],
    ['tasks', 'id', '.follows'],
    ['cards', 'code', '.follows'],
    ['logs', { column: 'task', table: 'nothing', key: 'id' }, '.follows'],
    ['logs', { column: 'label', table: 'tasks', key: 'id' }, '.follows'],
    ['logs', { column: 'task', table: 'task_ids', key: 'id' }, ''],
    ['tasks', 'parent_id', ''],
  ])('refuses to have %s follow %j', async (table, follows, part) => {
    const { ids } = await open(db, { rows: [{ table, follows }] });
    await expect(ids(table)).rejects.toMatchObject(invalid(`visibility.default.rows[0]${part}`));
  });

  it('keeps cached results apart, and drops them with a table on the way', async () => {
    let id = 1;
    const { louver } = await open(db, () => ({ tenant: { ...tenant, id } }), { cache: { store: memoryCache() } });
    const run = () => louver.runSql('select id from notes order by id');
    await run();
    expect((await run()).cached).toBe(true);
    await louver.invalidateCache({ tags: ['table:projects'] });
    expect((await run()).cached).toBe(false);
    id = 2;
    expect((await run()).rows).toEqual([[2]]);
    expect((await louver.inspectSql('select id from notes')).tables.map(({ name }) => name)).toEqual(['notes']);
  });

  it('is explained', async () => {
    const columns = [
      { column: 'users.boss_id', action: 'omit' },
      { column: 'emial', action: 'mask' },
    ];
    const { louver } = await open(db, { strict: true, tenant, tables: { deny: ['deals'] }, columns });
    const { tables, unmatched } = await louver.explainRules();
    const named = (name) => tables.find((table) => table.name === name && table.schema === db.schema);
    expect(unmatched).toEqual(['visibility.default.columns[1] names the column "emial", which matches nothing.']);
    expect(named('users').columns.at(-1)).toEqual({ name: 'boss_id', action: 'omit' });
    expect(
      ['tasks', 'plans', 'deals', 'jobs', 'job_ids'].map((name) => [named(name).visible, named(name).reason]),
    ).toEqual([
      [
        true,
        'visibility.default.tenant keeps the rows that lead to the tenant: tasks.project_id → projects.org_id → orgs.id. Left out, since it would close a cycle: tasks.parent_id.',
      ],
      [true, 'It is in visibility.default.tenant.shared.'],
      [false, 'visibility.default.tables.deny[0] denies it.'],
      [false, 'No key or column leads from it to the tenant, and it is not in visibility.default.tenant.shared.'],
      [false, 'It reads jobs, which is hidden.'],
    ]);
  });

  it('takes UUIDs as keys', async () => {
    const [a, b] = ['a', 'b'].map((digit) => `${digit.repeat(8)}-1111-4111-8111-111111111111`);
    const own = await testDatabase(
      dialect,
      `create table orgs (id uuid primary key);
       create table teams (id uuid primary key, org uuid, ${key('org', 'orgs')});
       create table seats (id integer, team uuid, ${key('team', 'teams')});
       insert into orgs values ('${a}'), ('${b}');
       insert into teams values ('${a}', '${b}'), ('${b}', '${a}');
       insert into seats values (1, '${a}'), (2, '${b}');`,
    );
    expect(await (await open(own, { tenant: { table: 'orgs', id: a } })).ids('seats')).toEqual([2]);
  });

  it('leaves out the optional key of a cycle, whichever table is read first', async () => {
    const back = key('last_note', 'notes');
    const own = await testDatabase(
      dialect,
      `create table teams (id integer primary key, org integer);
       create table tasks (id integer primary key, team integer, last_note integer, ${key('team', 'teams')}${dialect === 'sqlite' ? `, ${back}` : ''});
       create table notes (id integer primary key, team integer, task integer not null, ${key('team', 'teams')}, ${key('task', 'tasks')});
       ${dialect === 'sqlite' ? '' : `alter table tasks add ${back};`}
       insert into teams values (1, 1), (2, 2);
       insert into tasks values (1, 1, null), (2, 2, null);
       insert into notes values (1, null, 1), (2, 1, 2), (3, 2, 1);
       update tasks set last_note = 3;`,
    );
    for (const order of [
      ['tasks', 'notes'],
      ['notes', 'tasks'],
    ]) {
      const { ids } = await open(own, { tenant: { column: 'org', id: 1 } });
      for (const table of order) expect(await ids(table)).toEqual([1]);
    }
  });

  it('writes each table once where keys fork and meet again', async () => {
    const levels = Array.from(
      { length: 8 },
      (_, n) =>
        `create table t${n + 1} (id integer primary key, a integer, b integer, ${key('a', `t${n}`)}, ${key('b', `t${n}`)});
       insert into t${n + 1} values (1, 1, 1), (2, 2, 2), (3, 1, 3), (4, null, 4), (5, null, null);`,
    );
    const first =
      'create table t0 (id integer primary key, org integer); insert into t0 values (1, 1), (2, 2), (3, 2), (4, 1);';
    const { louver, ids } = await open(await testDatabase(dialect, first + levels.join('')), {
      tenant: { column: 'org', id: 1 },
    });
    await louver.listTables();
    const run = vi.spyOn(louver.getSource().sql, 'run');
    for (const table of ['t8', 't3']) expect(await ids(table)).toEqual([1, 4]);
    expect(run.mock.calls[0][0].sql.length).toBeLessThan(10_000);
  });
});

describeOn(['sqlite'], 'the tenant rule', (dialect) => {
  it('decides a chain that is longer than the call stack', async () => {
    const chain = Array.from(
      { length: 3000 },
      (_, n) =>
        `create table t${n + 1} (id integer primary key, up references T${n}); insert into t${n + 1} values (1, 1), (2, 2);`,
    );
    const db = await testDatabase(
      dialect,
      `begin; create table t0 (id integer primary key); insert into t0 values (1), (2); ${chain.join('')} commit`,
    );
    const { louver, ids } = await open(db, { tenant: { table: 't0', id: 2 } });
    await expect(ids('t3000')).rejects.toThrow('too long a chain');
    expect(await ids('t50')).toEqual([2]);
    expect((await louver.explainRules()).tables.filter(({ visible }) => visible)).toHaveLength(3001);
  });

  it('compares a key in the collation of what it points at', async () => {
    const db = await testDatabase(
      dialect,
      `create table orgs (id text primary key);
       create table teams (id integer, org text collate nocase references orgs);
       insert into orgs values ('a'), ('A');
       insert into teams values (1, 'a'), (2, 'A');`,
    );
    expect(await (await open(db, { tenant: { table: 'orgs', id: 'a' } })).ids('teams')).toEqual([1]);
  });
});

describeOn(['postgres'], 'the tenant rule', (dialect) => {
  const db = suiteDatabase(
    dialect,
    `create schema other;
     create table orgs (id integer primary key);
     create table teams (id integer primary key, org integer references orgs);
     create table old_teams () inherits (teams);
     create table other.teams (id integer primary key, team integer references teams);
     create table other.seats (id integer, team integer references other.teams, spare integer references teams);
     create table events (id integer primary key, team integer references teams, cause integer references events) partition by range (id);
     create table other.events_1 partition of events default;
     create table marks (id integer, event integer references events);
     create table loose (id integer, team integer) partition by range (id);
     create table loose_1 partition of loose (foreign key (team) references teams) default;
     create table rates (id integer) partition by range (id);
     create table rates_1 partition of rates default;
     insert into orgs values (1), (2);
     insert into teams values (1, 1), (2, 2);
     insert into old_teams values (2, 1), (3, 2);
     insert into other.teams values (1, 2), (2, 1);
     insert into other.seats values (1, 1, null), (2, 2, null);
     insert into events values (1, 1, null), (2, 2, 1);
     insert into marks values (1, 1), (2, 2);
     insert into loose values (1, 1), (2, 2);
     insert into rates values (1);`,
  );

  it('holds across schemas, partitions and inheritance', async () => {
    const { ids, refusal } = await open(db, { tenant: { table: 'public.orgs', id: 1, shared: ['rates'] } });
    const expected = {
      'other.seats': [2],
      'other.teams': [2],
      old_teams: [2],
      events: [1],
      'other.events_1': [1],
      marks: [1],
      loose_1: [1],
      rates: [1],
      rates_1: [1],
    };
    for (const [table, rows] of Object.entries(expected)) expect([table, await ids(table)]).toEqual([table, rows]);
    expect(await refusal('select 1 from loose')).toBe('table_not_visible');
  });

  it('shows a parent only to callers whose rules on it and its partition are equal', async () => {
    const { ids, refusal } = await open(db, ({ scope: [parent, child] }) => ({
      rows: [
        { table: 'events', where: { team: parent } },
        { table: 'events_1', where: { team: child } },
      ],
    }));
    for (const team of [1, 2, 1]) {
      expect(await ids('events', { scope: [team, team] })).toEqual([team]);
      expect(await refusal('select id from events', [], { scope: [team, 3 - team] })).toBe('table_not_visible');
    }
  });
});
