import { createHash } from 'node:crypto';
import Database from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { createLouver } from '../../packages/engine/dist/index.js';

/** This tenant has 100,000 customers and 1,000,000 orders. */
export const LARGE_TENANT = 0;
/** Tenants 1 to this have 10 customers and 100 orders each. */
export const SMALL_TENANTS = 1000;
export const LARGE_CUSTOMERS = 100_000;

/** A rules function with two masks, an omitted column, a hidden table and two row rules. */
export const visibility = ({ scope }) => ({
  tables: { deny: ['secrets'] },
  columns: [
    { table: 'customers', column: 'ssn', action: 'mask', mask: { type: 'partial' } },
    { table: 'customers', column: 'email', action: 'mask', mask: 'sha256' },
    { column: 'api_key', action: 'omit' },
  ],
  rows: [
    { table: 'customers', where: { tenant_id: scope.tenantId } },
    { table: 'orders', where: { tenant_id: scope.tenantId } },
  ],
});

/** What differs between the databases. `ssn` and `email` are the masks as one would write them by hand. */
export const SQL = {
  postgres: {
    numbers: (count) => `(select n from generate_series(0, ${count - 1}) n) numbers`,
    over: '/',
    day: (days) => `date '2023-01-01' + ${days}`,
    afterJanuary: (date) => `extract(month from ${date}) > 1`,
    analyze: 'vacuum analyze',
    ssn: "repeat('*', length(c.ssn) - 4) || right(c.ssn, 4)",
    email: "encode(sha256(convert_to(c.email, 'UTF8')), 'hex')",
  },
  mysql: {
    numbers: (count) => `(select cast(seq as signed) as n from seq_0_to_${count - 1}) numbers`,
    over: 'div',
    day: (days) => `date '2023-01-01' + interval (${days}) day`,
    afterJanuary: (date) => `month(${date}) > 1`,
    analyze: 'analyze table customers, orders',
    ssn: "concat(repeat('*', char_length(c.ssn) - 4), right(c.ssn, 4))",
    email: 'sha2(c.email, 256)',
  },
  sqlite: {
    numbers: (count) =>
      `(with recursive s(n) as (select 0 union all select n + 1 from s limit ${count}) select n from s) numbers`,
    over: '/',
    day: (days) => `date('2023-01-01', (${days}) || ' days')`,
    afterJanuary: (date) => `strftime('%m', ${date}) > '01'`,
    analyze: 'analyze',
    ssn: "printf('%.*c', length(c.ssn) - 4, '*') || substr(c.ssn, -4)",
    email: 'sha256(c.email)',
  },
};

/** A filled shop, with an engine on it and the bare driver. Both take `?` for a placeholder. */
export async function openShop({ database, defer }, dialect) {
  const db = await database(dialect, shopScript(SQL[dialect]));
  const louver = createLouver({ sources: { main: db.adapter }, visibility });
  defer(() => louver.close());
  const { close, ...bare } = DRIVERS[dialect](db.options);
  defer(close);
  return { ...db, louver, bare };
}

/** Writes `?` as the database wants it. */
export function placeholders(dialect, sql) {
  let count = 0;
  return dialect === 'postgres' ? sql.replaceAll('?', () => `$${++count}`) : sql;
}

function shopScript({ numbers, over, day, analyze }) {
  const customers = LARGE_CUSTOMERS + SMALL_TENANTS * 10;
  const tenantOf = (id) =>
    `case when ${id} < ${LARGE_CUSTOMERS} then 0 else (${id} - ${LARGE_CUSTOMERS}) ${over} 10 + 1 end`;
  return [
    `create table customers (
      id integer primary key, tenant_id integer not null, name varchar(80) not null, email varchar(80), ssn varchar(11),
      api_key varchar(40), region integer not null, joined_on date not null)`,
    `create table orders (
      id integer primary key, tenant_id integer not null, customer_id integer not null, cents integer not null,
      status varchar(10) not null, placed_on date not null)`,
    'create table secrets (token varchar(40))',
    `insert into customers select n, ${tenantOf('n')}, concat('Customer ', n), concat('c', n, '@example.com'),
      concat('555-', 1000000 + n), concat('key', n), n % 20, ${day('n % 700')} from ${numbers(customers)}`,
    `insert into orders select n, ${tenantOf(`n ${over} 10`)}, n ${over} 10, 100 + n % 9973,
      case n % 3 when 0 then 'open' else 'paid' end, ${day('n % 701')} from ${numbers(customers * 10)}`,
    'create index customers_tenant on customers (tenant_id)',
    'create index orders_customer on orders (customer_id)',
    analyze,
  ];
}

/** `query` is the driver's ordinary call on its pool, and `prepared` its way to reuse a statement. Both give records. */
export const DRIVERS = {
  postgres({ url }) {
    const pool = new pg.Pool({ connectionString: url });
    const names = new Map();
    const nameOf = (text) => names.get(text) ?? names.set(text, `bare_${names.size}`).get(text);
    return {
      name: 'pg',
      query: async (text, values) => (await pool.query(text, values)).rows,
      prepared: async (text, values) => (await pool.query({ name: nameOf(text), text, values })).rows,
      close: () => pool.end(),
    };
  },
  mysql({ url }) {
    const pool = mysql.createPool(url);
    return {
      name: 'mysql2',
      query: async (sql, values) => (await pool.query(sql, values))[0],
      prepared: async (sql, values) => (await pool.execute(sql, values))[0],
      close: () => pool.end(),
    };
  },
  sqlite({ filename }) {
    const db = new Database(filename);
    db.function('sha256', { deterministic: true }, (text) => createHash('sha256').update(text).digest('hex'));
    const statements = new Map();
    const statementOf = (sql) => statements.get(sql) ?? statements.set(sql, db.prepare(sql)).get(sql);
    const run = (statement, values) => (statement.reader ? statement.all(values) : statement.run(values));
    return {
      name: 'better-sqlite3',
      query: (sql, values) => run(db.prepare(sql), values),
      prepared: (sql, values) => run(statementOf(sql), values),
      close: () => db.close(),
    };
  },
};
