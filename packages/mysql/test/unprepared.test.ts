import { createLouver } from '@louver/engine';
import { mysql } from '@louver/mysql';
import { createPool } from 'mysql2/promise';
import { expect, it, onTestFinished } from 'vitest';
import { describeOn, describeWith } from '../../../tests/support/databases.js';
import { startMysql } from '../../../tests/support/servers/index.js';
import { first, read, TYPES, TYPES_SCRIPT, useDatabase, write } from './support.js';

const ONCE = { singleUse: true };

const VALUES = [
  null,
  true,
  0,
  -7,
  2 ** 40,
  0.1,
  -1.5e-300,
  1e21,
  2 ** 53,
  -(2n ** 63n),
  2n ** 64n - 1n,
  10n ** 30n,
  '',
  '12',
  "'; select 2 -- ",
  "\\'\"?\0\n\x1a%_ 😀 ¿' set names gbk /*",
  'ends in \\',
  new Uint8Array([]),
  new Uint8Array([0x31, 0x27, 0x5c]),
  new Date('2024-03-01T10:00:00Z'),
  new Date('0001-03-01T10:00:00.120Z'),
  { a: ["'", 2n ** 60n] },
];

describeOn('mysql', 'a statement that is not prepared', () => {
  const suite = useDatabase(`${TYPES_SCRIPT}
    create table readings (id int primary key, single float, fixed double(10, 2), at timestamp null);
    insert into readings values (1, 1234567.9, 0.1, null), (2, 7654321.5, 0.2, null), (3, 0, 0, null);`);
  const outcome = (sql, params, options) => read(suite.adapter, sql, params, options).catch(({ code }) => code);
  const expectSame = async (sql, params = []) =>
    expect(await outcome(sql, params, ONCE), sql).toStrictEqual(await outcome(sql, params));
  const borrow = (options) => {
    const pool = createPool({ uri: suite.db.options.url, connectionLimit: 1, ...options });
    onTestFinished(() => pool.end());
    return pool;
  };

  it.each(Object.keys(TYPES))('reads %s as a prepared one does', async (name) => {
    for (const item of [name, `max(${name})`, `coalesce(${name}, ${name})`]) {
      await expectSame(`select ${item} from types group by id order by id`);
    }
    await expectSame(`select ${name} from types union all select ${name} from types`);
  });

  it.each(VALUES.map((value) => [value]))('gives %o the meaning that it has when bound', async (value) => {
    const items = ['concat(?)', "? 'name'", '1-?', '?/3', 'hex(?)', 'collation(?)', 'coercibility(?)', '? is null'];
    for (const item of [...items, 'latin = ?', 'words < ?', 'moment > ?', 'day + interval ? day']) {
      const sql = `select ${item}${item.endsWith("'") ? '' : ' as v'} from types where id = 1`;
      // A bound boolean comes back as one, and a literal as the 1 that MariaDB's TRUE is.
      if (typeof value !== 'boolean' || !item.endsWith("'")) await expectSame(sql, [value]);
    }
  });

  it.each([
    ['select id from readings order by id limit ? offset ?', [1, 1n]],
    ['select id from readings order by id limit?,?', ['1', 2]],
    ['select id from readings order by id offset ? rows fetch first ? rows only', [1, 1]],
    ['select group_concat(id order by id limit ?) as v from readings', [2]],
    ['select id from readings order by ? desc', [1]],
    ['select id from readings order by ?, id desc', ['id']],
    ['select count(*) from readings group by ?', [0.5]],
    ['select \'?\' as `?`, ? as v /* ? */, "\\"?;" as w -- ?\n;', [1]],
    ["select 'a%' like ? escape ? as v", ['a!%', '!']],
    ['select ntile(?) over (order by id) as a, lag(id, ?) over (order by id) as b from readings', [2, 1]],
    ['with a as (select ? x), b as (select x from a union all select ? from a) select b.x, pi() from b, b c', [1, 2]],
    ['with recursive r(n) as (select ? union all select n * 100000 from r where n < 1e9) select n from r', [1]],
    ['select ?1', [1]],
    ['select 1; select 2', []],
  ])('runs %s', (sql, params) => expectSame(sql, params));

  it.each([-1, 1.5, null, '1 union select 2'])('refuses %o as a count of rows', async (value) => {
    expect(await outcome('select 1 limit ?', [value], ONCE)).toBe('invalid_argument');
  });

  it('refuses too few values, and more than fits in a packet', async () => {
    expect(await outcome('select ?, ?', [1], ONCE)).toBe('invalid_argument');
    const [size] = await first(suite.adapter, 'select @@max_allowed_packet');
    await expect(read(suite.adapter, 'select ?', [new Uint8Array(size / 2)], ONCE)).rejects.toThrow(
      'max_allowed_packet',
    );
  });

  it('keeps every digit of a float, in a read, a stream and a write', async () => {
    const sql = 'select single, fixed / 3, pi() from readings where id = ? and ? is not null';
    const rows = [[1234567.9, 0.1 / 3, Math.PI]];
    for (const _ of [1, 2]) expect((await read(suite.adapter, sql, [1, ';'], ONCE)).rows).toEqual(rows);
    const long = 'select single from readings, seq_1_to_30000 where id = 2';
    const streamed = [];
    for await (const batch of suite.adapter.sql.stream({ sql: long, params: [], readOnly: true, ...ONCE })) {
      streamed.push(...batch.rows.flat());
    }
    expect(streamed).toEqual(Array(30_000).fill(7654321.5));
    const insert = 'insert into readings select 9, single, 0, ? from readings where id = 1 returning single, at';
    expect(await write(suite.adapter, insert, ['2024-03-01T10:00:00Z'], ONCE)).toMatchObject({
      rows: [[1234567.9, '2024-03-01T10:00:00Z']],
      affectedRows: 1,
    });
    expect(await write(suite.adapter, 'delete from readings where id = ?', [9], ONCE)).toMatchObject({
      affectedRows: 1,
    });
  });

  it.each(['id', 'single'])('is read-only and within limits when it gives %s', async (column) => {
    const many = `select ${column} from readings, seq_1_to_1000000000`;
    expect(await outcome(many, [], { ...ONCE, maxRows: 5 })).toBe('limit_exceeded');
    expect(await outcome(many, [], { ...ONCE, maxBytes: 500 })).toBe('limit_exceeded');
    await expect(read(suite.adapter, many, [], { ...ONCE, timeoutMs: 150 })).rejects.toMatchObject({
      code: 'timeout',
      details: { timeoutMs: 150 },
    });
    expect(await outcome(`delete from readings returning ${column}`, [], ONCE)).toBe('read_only');
  });

  it('prepares nothing, and means the same on a borrowed pool with other settings', async () => {
    const pool = borrow({ charset: 'gbk_chinese_ci', namedPlaceholders: true });
    await pool.query("set sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES,EMPTY_STRING_IS_NULL'");
    const query = [`select ${VALUES.map((_, at) => `? as v${at}`)}, ':x' as x`, VALUES, ONCE] as const;
    expect(await read(suite.open({ pool }), ...query)).toStrictEqual(await read(suite.adapter, ...query));
    expect((await pool.query("show status like 'Com_stmt_prepare'"))[0][0].Value).toBe('0');
  });

  it('is one statement on a pool that allows several', async () => {
    const adapter = suite.open({ pool: borrow({ multipleStatements: true }) });
    expect((await read(adapter, "select ';' as a, ? as b;", [';'], ONCE)).rows).toEqual([[';', ';']]);
    await expect(read(adapter, 'select 1; select 2', [], ONCE)).rejects.toMatchObject({ code: 'syntax_error' });
  });

  it('has condition pushdown off unless it is asked for, and leaves trusted and borrowed connections alone', async () => {
    const sql = "select @@optimizer_switch like '%condition_pushdown_for_derived=on%' as pushes";
    const pool = borrow({});
    expect(await first(suite.adapter, sql)).toEqual([0]);
    expect(await first(suite.open({ conditionPushdown: true }), sql)).toEqual([1]);
    expect(await first(suite.open({ pool }), sql)).toEqual([0]);
    expect((await pool.query(sql))[0]).toEqual([{ pushes: 1 }]);
  });

  it.each([
    ['select 9223372036854775807 + (select length(?))', 'BIGINT value is out of range'],
    ['select cast(concat(?) as decimal(70, 2))', "Too big precision specified for '…'. Maximum is 65"],
    ['select * from (select concat(?, 1), concat(?, 1)) t', "Duplicate column name '…'"],
    ['select * from (select ?, ?) t', "Duplicate column name '…'"],
    ['select max(concat(?)) from types group by 1', "Can't group on '…'"],
    ['select ? from secret', 'A table that the statement needs does not exist.'],
    ['select secret(?)', 'A function that the statement needs does not exist.'],
    ['insert into types (id) select ?', /^Incorrect integer value: '…' for column \S+`id` at row 1$/],
    ['select ?, nope from types', /^Unknown column 'nope' in '[\w ]+'$/],
    ['select ?, id from types, readings', /^Column 'id' in [\w ]+ is ambiguous$/],
  ])('quotes no expression or value when %s fails', async (sql, message) => {
    const params = sql.match(/\?/g).map(() => 'secret');
    const error = await write(suite.adapter, sql, params, ONCE).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect([error.message, error.cause.stack, JSON.stringify([error.details, error.cause])].join()).not.toContain(
      'secret',
    );
  });
});

describeWith(['mysqld'], 'statements that crash MariaDB when they are prepared', () => {
  it('leave it running', { timeout: 120_000 }, async () => {
    const server = await startMysql();
    onTestFinished(() => server.stop());
    const admin = createPool({ uri: server.url, multipleStatements: true });
    await admin.query(`create database shop; create table shop.orders (id int, tenant int, total int, refund int, rate float);
      insert into shop.orders values (1, 1, 5, 5, 1234567.9), (2, 1, 6, 0, 0), (3, 2, 1, 1, 0)`);
    await admin.end();
    const louver = createLouver({
      sources: { main: mysql({ url: server.url.replace(/mysql$/, 'shop') }) },
      visibility: () => ({ rows: [{ table: 'orders', where: { tenant: 1 } }] }),
    });
    onTestFinished(() => louver.close());
    for (const [condition, id, rate] of [
      ['total in (select refund)', 1, 1234567.9],
      ['total not in (select refund from dual)', 2, 0],
      ['total = any (select refund)', 1, 1234567.9],
      ['refund >= all (select total)', 1, 1234567.9],
      ['id in (select sign(refund))', 1, 1234567.9],
    ]) {
      for (const _ of [1, 2, 3]) {
        expect((await louver.runSql(`select id from orders where ${condition}`)).rows).toEqual([[id]]);
        expect((await louver.runSql(`select rate from orders where ${condition}`)).rows).toEqual([[rate]]);
      }
    }
  });
});
