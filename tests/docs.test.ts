// Runs every ```js block in README.md, docs/*.md and packages/*/README.md as a whole ES module, in a Node process of
// its own, against the built packages (`npm run build`). A block passes if it exits by itself with code 0.
//
// - It runs in a temp folder where `@louver/*` and the workspace's dev dependencies resolve, beside a fresh shop.db.
// - If it mentions DATABASE_URL or MYSQL_URL, that variable names a fresh PostgreSQL or MySQL database with the same
//   shop. If it mentions REDIS_URL, that names the tests' Redis.
// - The text of each `// => text` comment must appear in its output, ignoring white space.
// - A block that needs types is fenced as ```ts run, and they are stripped first.
// - A block that follows `<!-- continues -->` is appended to the block before it.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createDatabase, describeWith, serverUrl } from './support/databases.js';
import { examples, examplesIn, inRoot, list } from './support/examples.js';

const SERVERS = { DATABASE_URL: 'postgres', MYSQL_URL: 'mysql', REDIS_URL: 'redis' };

const SHOP = `
  create table customers (
    id integer primary key, tenant_id integer not null, name text not null, email text, ssn text, api_key text
  );
  create table orders (
    id integer primary key, tenant_id integer not null, customer_id integer not null,
    total decimal(10, 2) not null, status text not null, created_at timestamp not null,
    foreign key (customer_id) references customers (id)
  );
  create table products (id integer primary key, title text not null, price decimal(10, 2) not null);
  create table secrets (token text not null);

  insert into customers values
    (1, 1, 'Ada', 'ada@example.com', '000-12-3456', 'key-1'),
    (2, 1, 'Ben', 'ben@example.com', '000-23-4567', 'key-2'),
    (3, 2, 'Cy', 'cy@example.com', '000-34-5678', 'key-3');
  insert into orders values
    (1, 1, 1, 19.50, 'paid', '2024-03-01 10:00:00'),
    (2, 1, 1, 42.00, 'paid', '2024-03-02 11:30:00'),
    (3, 1, 2, 8.25, 'refunded', '2024-03-03 09:15:00'),
    (4, 2, 3, 42.00, 'paid', '2024-03-04 16:45:00');
  insert into products values (1, 'Lamp', 19.50), (2, 'Kettle', 42.00), (3, 'Mug', 8.25);
  insert into secrets values ('do-not-show');`;

const squeeze = (text) => text.replace(/\s+/g, '');
const variablesIn = (code) => Object.keys(SERVERS).filter((variable) => code.includes(variable));

function linkModules(folder) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  const targets = Object.fromEntries([
    ...Object.keys({ ...dependencies, ...devDependencies }).map((name) => [name, inRoot('node_modules', name)]),
    ...list('packages').map((name) => [`@louver/${name}`, inRoot('packages', name)]),
  ]);
  for (const [name, target] of Object.entries(targets)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link);
  }
}

async function createShop(dialect) {
  const shop = await createDatabase(dialect, SHOP);
  onTestFinished(shop.drop);
  return shop;
}

async function check(code, typed = false) {
  const sqlite = await createShop('sqlite');
  const cwd = dirname(sqlite.options.filename);
  await sqlite.query('vacuum into ?', [join(cwd, 'shop.db')]);
  linkModules(cwd);
  await writeFile(join(cwd, 'example.mjs'), typed ? ts.transpile(code, { target: ts.ScriptTarget.ESNext }) : code);

  const env = { PATH: process.env.PATH };
  for (const variable of variablesIn(code)) {
    const server = SERVERS[variable];
    env[variable] = server === 'redis' ? serverUrl(server) : (await createShop(server)).options.url;
  }

  const { stdout } = await promisify(execFile)(process.execPath, ['example.mjs'], { cwd, env, timeout: 30_000 }).catch(
    (error) => {
      throw error.killed ? new Error('The example did not exit. Does it close what it opened?') : error;
    },
  );
  for (const [, text] of code.matchAll(/\/\/ => (.*)/g)) {
    expect(squeeze(stdout), `The example printed:\n${stdout}\n`).toContain(squeeze(text));
  }
}

for (const { page, line, code, typed } of examples) {
  const needs = variablesIn(code).map((variable) => SERVERS[variable]);
  describeWith(needs, `the example at ${page}:${line}`, () => {
    it('runs, and prints what it says', () => check(code, typed));
  });
}

describe('the check of examples', () => {
  it('finds js blocks, and joins those that continue', () => {
    const markdown = '```js\na\n```\n```json\n{}\n```\n\n<!-- continues -->\n\n```js\nb\n```\n```ts run\nc\n```';
    expect(examplesIn(markdown)).toEqual([
      { line: 1, code: 'a\nb\n', typed: false },
      { line: 13, code: 'c\n', typed: true },
    ]);
  });

  it('fails an example that throws or prints something else', async () => {
    await expect(check("throw new Error('broken');")).rejects.toThrow('broken');
    await expect(check('console.log(1);\n// => 2')).rejects.toThrow('The example printed');
  });

  describeWith(['postgres', 'mysql'], 'with servers', () => {
    it('gives an example the same shop in each database', () =>
      check(`
        import Database from 'better-sqlite3';
        import mysql from 'mysql2/promise';
        import pg from 'pg';
        const sql = 'select name from customers where tenant_id = 2';
        const [one, other] = [new pg.Pool({ connectionString: process.env.DATABASE_URL }), mysql.createPool(process.env.MYSQL_URL)];
        console.log(new Database('shop.db').prepare(sql).all(), (await one.query(sql)).rows, (await other.query(sql))[0]);
        // => [{ name: 'Cy' }] [{ name: 'Cy' }] [{ name: 'Cy' }]
        await Promise.all([one.end(), other.end()]);`));
  });
});
