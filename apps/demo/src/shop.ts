import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';

const SCHEMA = `
  create table tenants (id integer primary key, name text not null);
  create table customers (
    id integer primary key, tenant_id integer not null references tenants (id), name text not null,
    email text not null, phone text not null, ssn text not null, api_key text not null
  );
  create table products (id integer primary key, title text not null, price real not null);
  create table orders (
    id integer primary key, tenant_id integer not null references tenants (id),
    customer_id integer not null references customers (id), product_id integer not null references products (id),
    total real not null, status text not null, created_at timestamp not null
  );
  create index orders_by_tenant on orders (tenant_id, customer_id);
  create table refunds (order_id integer primary key references orders (id), amount real not null);
  create table secrets (token text not null);`;

const TENANTS = ['Northside', 'Southside'];
const ORDERS = 600;
const NAMES = ['Ada', 'Ben', 'Cleo', 'Dev', 'Eva', 'Finn', 'Gus', 'Hana', 'Ivo', 'Jun', 'Kai', 'Lena'];
const PRODUCTS = Object.entries({ Lamp: 39.5, Kettle: 42, Mug: 8.25, Chair: 120, Rug: 75, Clock: 24.75 });
const YEAR_START = Date.UTC(2024, 0, 1);
const MINUTES_IN_YEAR = 365 * 24 * 60;

/** Gives a whole number from 0 up to, but not including, `limit`. */
type Random = (limit: number) => number;

/** The Park-Miller generator, so that every run gets the same shop. */
function seededRandom(seed: number): Random {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}

function fill(db: Database.Database, random: Random): void {
  const digits = (count: number): string => String(random(10 ** count)).padStart(count, '0');

  for (const name of TENANTS) db.prepare('insert into tenants values (null, ?)').run(name);

  const addCustomer = db.prepare('insert into customers values (null, ?, ?, ?, ?, ?, ?)');
  for (const [index, name] of NAMES.entries()) {
    const email = `${name.toLowerCase()}@example.com`;
    const [phone, ssn] = [`202-555-01${digits(2)}`, `000-${digits(2)}-${digits(4)}`];
    addCustomer.run((index % TENANTS.length) + 1, name, email, phone, ssn, `key_${digits(6)}`);
  }

  const addProduct = db.prepare('insert into products values (null, ?, ?)');
  for (const product of PRODUCTS) addProduct.run(product);

  const addOrder = db.prepare(`
    insert into orders
    select null, c.tenant_id, c.id, p.id, p.price * :quantity, :status, :createdAt
    from customers c, products p where c.id = :customer and p.id = :product`);
  for (let order = 0; order < ORDERS; order++) {
    addOrder.run({
      customer: random(NAMES.length) + 1,
      product: random(PRODUCTS.length) + 1,
      quantity: random(3) + 1,
      status: random(10) === 0 ? 'refunded' : 'paid',
      createdAt: new Date(YEAR_START + random(MINUTES_IN_YEAR) * 60_000).toISOString().slice(0, 19),
    });
  }

  db.exec("insert into refunds select id, total from orders where status = 'refunded'");
  db.prepare('insert into secrets values (?)').run(`token_${digits(8)}`);
}

/** Generates a two-tenant shop in a temp SQLite file, which `remove` deletes. */
export function createShop(): { filename: string; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'louver-demo-'));
  const filename = join(folder, 'shop.db');
  const db = new Database(filename);
  db.exec(SCHEMA);
  db.transaction(fill)(db, seededRandom(2024));
  db.close();
  return { filename, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
