import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { startMysql, startPostgres } from '../dist/index.js';

/** The servers, databases and connections of one benchmark. */
export class Resources {
  #cleanUps = [];
  #servers = new Map();
  #keep;

  constructor({ keep = false } = {}) {
    this.#keep = keep;
  }

  /** Has a function called when the benchmark ends, before those that were deferred earlier. */
  defer(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  /**
   * A database: `exec` runs a script, `adapter` is the built package on it, and `options` made that adapter. It is empty,
   * or filled by the statements of `script`. With `--keep`, a filled one stays for the next run.
   */
  async database(dialect, script) {
    const kept = this.#keep && script !== undefined;
    const id = kept ? createHash('sha256').update(script.join()).digest() : randomBytes(6);
    const open = { postgres: this.#postgres, mysql: this.#mysql, sqlite: this.#sqlite }[dialect];
    const { options, exec } = await open.call(this, `louver_bench_${id.toString('hex', 0, 6)}`, kept);
    if (script) await fill(exec, script);
    const factories = await import(`../../packages/${dialect}/dist/index.js`);
    const adapter = factories[dialect](options);
    this.defer(() => adapter.close());
    return { options, exec, adapter };
  }

  /** Ends everything. */
  async close() {
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) await cleanUp();
  }

  /** The server that a variable names, or else one that is started here. */
  async #server(variable, start) {
    if (process.env[variable]) return { url: process.env[variable], own: false };
    if (!this.#servers.has(start)) {
      const server = await start();
      this.#servers.set(start, server);
      this.defer(() => server.stop());
    }
    return { url: this.#servers.get(start).url, own: true };
  }

  async #postgres(name, kept) {
    const server = await this.#server('LOUVER_POSTGRES_URL', startPostgres);
    const connect = async (url) => {
      const client = new pg.Client(url);
      await client.connect();
      this.defer(() => client.end());
      return client;
    };
    const admin = await connect(server.url);
    // Autovacuum would take time from the contenders, and change their plans midway.
    for (const sql of server.own ? ['alter system set autovacuum = off', 'select pg_reload_conf()'] : [])
      await admin.query(sql);
    const { rowCount } = await admin.query('select from pg_database where datname = $1', [name]);
    if (rowCount === 0) await admin.query(`create database ${name}`);
    if (!server.own && !kept) this.defer(() => admin.query(`drop database ${name} with (force)`));
    const url = withDatabase(server.url, name);
    const client = await connect(url);
    return { options: { url }, exec: (sql) => client.query(sql) };
  }

  async #mysql(name, kept) {
    const server = await this.#server('LOUVER_MYSQL_URL', startMysql);
    const client = await mysql.createConnection({ uri: server.url, multipleStatements: true });
    this.defer(() => client.end());
    await client.query(`create database if not exists ${name}; use ${name}`);
    if (!server.own && !kept) this.defer(() => client.query(`drop database ${name}`));
    return { options: { url: withDatabase(server.url, name) }, exec: (sql) => client.query(sql) };
  }

  #sqlite(name, kept) {
    const folder = kept ? tmpdir() : mkdtempSync(join(tmpdir(), 'louver-bench-'));
    if (!kept) this.defer(() => rmSync(folder, { recursive: true, force: true }));
    const filename = join(folder, `${name}.db`);
    const db = new Database(filename);
    this.defer(() => db.close());
    db.pragma('synchronous = off');
    return { options: { filename }, exec: async (sql) => db.exec(sql) };
  }
}

function withDatabase(url, name) {
  return Object.assign(new URL(url), { pathname: `/${name}` }).href;
}

/** Runs a script, unless an earlier run has. A kept database that was left half filled fails here, and must be dropped. */
async function fill(exec, script) {
  const isFilled = await exec('select * from filled').then(
    () => true,
    () => false,
  );
  if (!isFilled) for (const statement of [...script, 'create table filled (id integer)']) await exec(statement);
}
