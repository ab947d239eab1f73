import { mysql } from '@louver/mysql';
import { createConnection } from 'mysql2/promise';
import { expect, it, onTestFinished, vi } from 'vitest';
import { describeWith } from '../../../tests/support/databases.js';
import { startMysql } from '../../../tests/support/servers/index.js';

describeWith(['mysqld'], "a schema that is larger than the server's cache of tables", () => {
  it('is read in parts, with each table once and whole', { timeout: 120_000 }, async () => {
    const server = await startMysql();
    onTestFinished(() => server.stop());
    const admin = await createConnection({ uri: server.url, multipleStatements: true });
    // Many of these names are equal in the catalog's collation.
    const names = ['a', 'A', 'á', '_', 'z'].flatMap((start) => ['', 'e', 'E', 'é', 'É', '9'].map((end) => start + end));
    const tables = names.map(
      (name, at) => `create table \`${name}\` (id int primary key, up int check (up > ${at}),
        constraint key${at} foreign key (up) references a (id) on delete cascade);`,
    );
    await admin.query(`create database wide; use wide; ${tables.join('')} create view m as select id from a`);
    const adapter = mysql({ url: server.url.replace(/mysql$/, 'wide') });
    onTestFinished(() => adapter.close());
    const run = vi.spyOn(adapter.sql, 'run');
    const whole = await adapter.introspection.readTables(null);
    const queries = run.mock.calls.length;

    await admin.query('set global table_open_cache = 10');
    await admin.end();
    expect(await adapter.introspection.readTables(null)).toEqual(whole);
    expect(whole).toHaveLength(names.length + 1);
    expect(run.mock.calls.length).toBeGreaterThan(2 * queries);
  });
});
