import { createLouver } from '@louver/engine';
import pg from 'pg';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { describeWith, serverUrl } from '../../../tests/support/databases.js';
import { startPgBouncer } from '../../../tests/support/servers/index.js';
import { collect, failure, read, useDatabase } from './support.js';

const STATE = "select current_user::text, nullif(current_setting('app.org', true), ''), current_setting('work_mem')";

describeWith(['postgres', 'pgbouncer'], "a call's role and settings", () => {
  const db = useDatabase();
  let role: string;

  beforeAll(async () => {
    ({ name: role } = await db.createRole());
    // Marked immutable as such helpers often are, so a prepared statement keeps its first answer.
    await db.exec(`create table notes (id int, org int); insert into notes values (1, 1), (2, 1), (3, 2);
      create function org() returns int immutable language sql as $$ select nullif(current_setting('app.org', true), '')::int $$;
      alter table notes enable row level security; create policy own on notes using (org = org());
      grant all on notes to ${role}`);
  });

  const POOLS = {
    'its own connection': async () => db.open({ maxConnections: 1 }),
    async 'a borrowed pool'() {
      const pool = new pg.Pool({ connectionString: db.url(), max: 1 });
      onTestFinished(() => pool.end());
      return db.open({ pool });
    },
    async PgBouncer() {
      const bouncer = await startPgBouncer(serverUrl('postgres'), { poolSize: 1 });
      onTestFinished(bouncer.stop);
      return db.open({ url: new URL(new URL(db.url()).pathname, bouncer.url).href, maxConnections: 1 });
    },
  };

  describe.each(Object.entries(POOLS))('on %s', (_name, open) => {
    test('hold for that call alone, however it ends', async () => {
      const adapter = await open();
      const louver = createLouver({
        sources: { main: adapter },
        allowWrites: true,
        visibility: ({ scope }) => ({ session: { role, settings: { 'app.org': scope.org, work_mem: '77kB' } } }),
      });
      const state = async () => (await adapter.sql.run(read(STATE))).rows;
      const before = await state();
      const query = 'select id from notes order by id';

      for (const [org, ids] of [
        [1, [1, 2]],
        [2, [3]],
        [1, [1, 2]],
      ]) {
        const options = { scope: { org } };
        const write = { ...options, readOnly: false };
        const calls = [
          async () => expect((await louver.runSql(query, [], options)).rows.flat()).toEqual(ids),
          async () => expect((await collect(louver.streamSql(query, [], options)))[0].rows.flat()).toEqual(ids),
          async () => {
            const { totalCount } = await louver.runSql(query, [], { ...options, window: { limit: 1, count: 'exact' } });
            expect(totalCount).toBe(ids.length);
          },
          async () => expect((await louver.runSql('update notes set id = id', [], write)).rowCount).toBe(ids.length),
          () => failure(louver.runSql('insert into notes values (4, 9)', [], write)),
          () => failure(louver.runSql('select 1 / (id - id) from notes', [], options)),
          async () => {
            for await (const _ of louver.streamSql('select generate_series(1, 5000)', [], options)) break;
          },
        ];
        for (const call of calls) {
          await call();
          expect(await state()).toEqual(before);
        }
      }
    });
  });

  test('are sent as values', async () => {
    const value = `'); "\\{é😀},NULL`;
    const session = { settings: { 'app.org': value, 'app.none': 'NULL', TimeZone: 'Asia/Tokyo' } };
    const sql = "select current_setting('app.org'), current_setting('app.none'), timestamptz '2024-01-01'";
    const { rows } = await db.open().sql.run(read(sql, { session }));
    expect(rows).toEqual([[value, 'NULL', '2023-12-31T15:00:00Z']]);
  });

  test('stop the call if the server rejects them', async () => {
    const { sql } = db.open();
    for (const session of [
      { role: 'no such role', settings: {} },
      { role, settings: { log_statement: 'none' } },
    ]) {
      const error = await failure(sql.run(read('insert into notes values (9, 9)', { readOnly: false, session })));
      expect(error.message).toMatch(/no such role|log_statement/);
    }
    expect(await db.rows('select id from notes where id = 9')).toEqual([]);
  });

  test.each([
    { role: 'none', settings: {} },
    ...`ROLE session_authorization Search_Path statement_timeout transaction_read_only standard_conforming_strings
      client_encoding datestyle transform_null_equals seed`
      .split(/\s+/)
      .map((name) => ({ settings: { [name]: '0' } })),
  ])('cannot be %j', async (session) => {
    const { sql } = db.open();
    const request = read('select 1', { session });
    expect(await failure(sql.run(request))).toMatchObject({ code: 'invalid_config' });
    expect(await failure(collect(sql.stream(request)))).toMatchObject({ code: 'invalid_config' });
  });
});
