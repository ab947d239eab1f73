import type { Shop } from './config.js';
import { printHeading } from './print.js';
import { explain, inspect, relations, report, run, type Stop } from './stops.js';

const STOPS: Stop[] = [
  {
    title: 'Rows',
    note: 'The analyst sees only tenant 1, even in a total.',
    show: run('select tenant_id, count(*) as orders, sum(total) as revenue from orders group by tenant_id'),
  },
  {
    title: 'One rule for every table',
    note: 'refunds has no tenant column and no rule of its own. The tenant rule follows its foreign key.',
    show: run('select count(*) as refunds, sum(amount) as amount from refunds'),
  },
  {
    title: 'Columns',
    note: 'For the analyst, email is hashed, phone keeps its last digits, and api_key is dropped.',
    show: run('select name, email, phone, api_key from customers order by id limit 2'),
  },
  {
    title: 'Aliases and joins',
    note: 'A mask follows its column through a CTE, an alias, an expression and a join.',
    show: run(`with people as (select id, 'tel:' || phone as link from customers)
      select link, count(*) as orders from people join orders on customer_id = people.id
      where people.id = 1 group by link`),
  },
  {
    title: 'Guessing',
    note: 'WHERE sees the masked value too, so it cannot confirm a guess.',
    show: run("select count(*) as matches from customers where email = 'ada@example.com'"),
  },
  {
    title: 'A forbidden column',
    note: 'Any use of ssn is refused, even one that would not show it.',
    show: run('select name from customers order by ssn limit 1'),
  },
  {
    title: 'A hidden table',
    note: 'No key leads from it to a tenant, so to the analyst it looks like a table that does not exist.',
    show: run('select count(*) as tokens from secrets'),
  },
  {
    title: 'Writes',
    note: 'Everyone is read-only, the admin included.',
    show: run('delete from orders', ['admin']),
  },
  {
    title: 'Asking first',
    note: 'inspectSql traces each column to its source, without running the statement.',
    show: inspect('select name, upper(email) as contact from customers', 'analyst'),
  },
  {
    title: 'Reviewing the rules',
    note: 'explainRules tells the application what each table shows to a caller, and why.',
    show: explain('analyst'),
  },
  {
    title: 'A saved report',
    note: 'Its variable is bound, its result is paged, the second run comes from the cache, and each is audited.',
    show: report(
      {
        name: 'Best customers',
        statement: `select name, sum(total) as spent from customers join orders on customer_id = customers.id
          where total >= {{least}} group by name order by spent desc`,
        variables: [{ name: 'least', type: 'number', default: 50 }],
      },
      'analyst',
    ),
  },
  {
    title: 'Relations',
    note: "The application's own data access, inferred from the database: here, orders by their foreign key.",
    show: relations(),
  },
];

/** Prints every stop of the tour. */
export async function tour(shop: Shop): Promise<void> {
  printHeading('A tour of Louver', "A shop with two tenants on SQLite, queried by an admin and by tenant 1's analyst.");
  for (const [index, { title, note, show }] of STOPS.entries()) {
    printHeading(`${index + 1}. ${title}`, `   ${note}`);
    await show(shop);
  }
  printHeading('Next', 'The rules are in apps/demo/src/config.ts. README.md shows how to use your own database.');
}
