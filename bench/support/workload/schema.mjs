// A billing and support application with a million rows and ordinary indexes.
import { SQL } from '../shop.mjs';

/** This organization has half of all rows: those whose customer has an even id. */
export const BIG = 1;
/** This one has a hundredth: those whose customer's id ends in 07. */
export const SMALL = 5;

/** The tables that have `org_id`. */
export const OWNED = ['agents', 'customers', 'products', 'invoices', 'payments'];

/** The query of each view. */
export const VIEWS = {
  open_invoices: `select i.id, i.org_id, i.customer_id, c.name as customer, i.due_on, i.total_cents - coalesce(i.discount_cents, 0) as net_cents
      from invoices i join customers c on c.id = i.customer_id where i.status = 'open'`,
  customer_totals: `select org_id, customer_id, count(*) as invoices, sum(total_cents) as cents from invoices group by org_id, customer_id`,
};

/** The tables that belong to an organization through a key. `attachments` is three keys away from `org_id`. */
export const FOLLOWS = {
  invoice_lines: ['invoice_id', 'invoices'],
  tickets: ['customer_id', 'customers'],
  replies: ['ticket_id', 'tickets'],
  attachments: ['reply_id', 'replies'],
};

/** The tables with `org_id` on a database. Only PostgreSQL has `articles`, for its GIN indexes. */
export const ownedOn = (dialect) => (dialect === 'postgres' ? [...OWNED, 'articles'] : OWNED);

/** The condition that a row of `table` belongs to the organization `org`. */
export function belongs(table, org, alias = table) {
  if (!FOLLOWS[table]) return `${alias}.org_id = ${org}`;
  const [key, parent] = FOLLOWS[table];
  const its = `its_${parent}`;
  return `exists (select 1 from ${parent} ${its} where ${its}.id = ${alias}.${key} and ${belongs(parent, org, its)})`;
}

/** The statements that create and fill it. */
export function schemaScript(dialect) {
  const { numbers, over, day } = SQL[dialect];
  const org = (n) => `case when (${n}) % 2 = 0 then 1 else 2 + ((${n}) % 100) ${over} 2 end`;
  const buyer = (invoice) => `(${invoice}) * 7919 % 20000`;
  const issued = (invoice) => `(${invoice}) ${over} 274`;
  const oneOf = (n, ...words) =>
    `case (${n}) % ${words.length} ${words.map((word, at) => `when ${at} then '${word}'`).join(' ')} end`;
  const table = (name, count, columns, indexes = []) => {
    const [key, parent] = FOLLOWS[name] ?? [];
    const definitions = ['id integer primary key', ...Object.keys(columns)];
    if (key) definitions.push(`foreign key (${key}) references ${parent} (id)`);
    return [
      `create table ${name} (${definitions.join(', ')})`,
      `insert into ${name} select n, ${Object.values(columns).join(', ')} from ${numbers(count)}`,
      ...indexes.map((keys) => `create index ${name}_${keys.replace(', ', '_')} on ${name} (${keys})`),
      dialect === 'mysql' ? `analyze table ${name}` : `analyze ${name}`,
    ];
  };
  const view = `create view %s ${dialect === 'postgres' ? 'with (security_invoker) ' : ''}as`;
  return [
    {
      postgres: 'set session_replication_role = replica',
      mysql: 'set foreign_key_checks = 0',
      sqlite: 'pragma foreign_keys = off',
    }[dialect],
    ...table('regions', 12, { 'name varchar(40) not null': "concat('Region ', n)" }),
    ...table(
      'agents',
      500,
      {
        'org_id integer not null': org('n'),
        'manager_id integer': `case when n >= 100 then n % 100 + 100 * ((n ${over} 100 - 1) ${over} 2) end`,
        'name varchar(40) not null': "concat('Agent ', n)",
        'team varchar(10) not null': oneOf(`n ${over} 100`, 'sales', 'support', 'success'),
      },
      ['org_id', 'manager_id'],
    ),
    ...table(
      'customers',
      20_000,
      {
        'org_id integer not null': org('n'),
        'region_id integer not null': `n ${over} 7 % 12`,
        'agent_id integer not null': 'n % 500',
        'name varchar(40) not null': "concat('Customer ', n)",
        'email varchar(60) not null': "concat('c', n, '@example.com')",
        'segment varchar(12)': `case when n % 11 > 0 then ${oneOf('n', 'startup', 'smb', 'enterprise')} end`,
        'credit_cents integer not null': '20000 + n * 37 % 60000',
        'joined_on date not null': day('n % 701'),
      },
      ['org_id', 'email', 'agent_id'],
    ),
    ...table(
      'products',
      2000,
      {
        'org_id integer not null': org('n'),
        'name varchar(40) not null': "concat('Product ', n)",
        'category varchar(12) not null': oneOf(
          'n',
          'seats',
          'storage',
          'support',
          'training',
          'hardware',
          'addons',
          'api',
        ),
        'list_cents integer not null': '500 + n * 53 % 9000',
      },
      ['org_id'],
    ),
    ...table(
      'invoices',
      200_000,
      {
        'org_id integer not null': org(buyer('n')),
        'customer_id integer not null': buyer('n'),
        'status varchar(8) not null': oneOf('n', 'paid', 'paid', 'open', 'paid', 'void', 'paid', 'paid'),
        'issued_on date not null': day(issued('n')),
        'due_on date not null': day(`${issued('n')} + 14 + n % 31`),
        'total_cents integer not null': '1000 + n * 613 % 99991',
        'discount_cents integer': 'case when n % 3 = 0 then n % 997 end',
        'coupon varchar(12)': "case when n % 13 = 0 then concat('SPRING', n % 5) end",
      },
      ['org_id, issued_on', 'customer_id'],
    ),
    ...table(
      'invoice_lines',
      400_000,
      {
        'invoice_id integer not null': `n ${over} 2`,
        'product_id integer not null': `${buyer(`n ${over} 2`)} % 100 + 100 * (n % 19)`,
        'quantity integer not null': '1 + n % 9',
        'unit_cents integer not null': '400 + n * 71 % 9001',
      },
      ['invoice_id', 'product_id'],
    ),
    ...table(
      'payments',
      150_000,
      {
        'org_id integer not null': org(buyer('n')),
        'invoice_id integer not null': 'n',
        'paid_on date not null': day(`${issued('n')} + n % 59`),
        'cents integer not null': '1000 + n * 613 % 99991 - case when n % 17 = 0 then 500 else 0 end',
        'method varchar(8) not null': oneOf('n', 'card', 'transfer', 'debit'),
      },
      ['org_id, paid_on', 'invoice_id'],
    ),
    ...table(
      'tickets',
      40_000,
      {
        'customer_id integer not null': buyer('n'),
        'agent_id integer not null': `${buyer('n')} % 100 + 100 * (n ${over} 100 % 5)`,
        'priority integer not null': `1 + n ${over} 3 % 4`,
        'opened_on date not null': day(`n ${over} 55`),
        'closed_on date': `case when n % 9 > 0 then ${day(`n ${over} 55 + n % 23`)} end`,
      },
      ['customer_id', 'agent_id', 'opened_on'],
    ),
    ...table(
      'replies',
      120_000,
      {
        'ticket_id integer not null': `n ${over} 3`,
        'minutes integer not null': '1 + n * 29 % 240',
        'body varchar(60) not null': "concat('Reply number ', n)",
      },
      ['ticket_id'],
    ),
    ...table(
      'attachments',
      60_000,
      {
        'reply_id integer not null': 'n * 2',
        'kind varchar(4) not null': oneOf('n', 'png', 'pdf', 'log', 'csv', 'zip'),
        'bytes integer not null': '100 + n * 977 % 500000',
      },
      ['reply_id'],
    ),
    ...Object.entries(VIEWS).map(
      ([name, query]) => `${view.replace('%s', name)}
      ${query}`,
    ),
    ...(dialect === 'postgres'
      ? [
          'create extension pg_trgm',
          ...table(
            'articles',
            100_000,
            {
              'org_id integer not null': org('n'),
              'title text not null': "concat(left(md5((n % 499)::text), 12), ' ', left(md5(n::text), 6))",
              'words tsvector not null': "to_tsvector('simple', concat('topic', n % 199, ' area', n % 7))",
              'labels jsonb not null': "jsonb_build_object('topic', n % 199, 'public', n % 3 = 0)",
            },
            ['org_id'],
          ),
          ...['title gin_trgm_ops', 'words', 'labels'].map((key) => `create index on articles using gin (${key})`),
          'vacuum analyze',
        ]
      : []),
  ];
}

/** PostgreSQL's own row security for `role`: one indexed comparison with a setting, or a test of the parent's row. */
export function policyScript(role) {
  const policies = [
    ...ownedOn('postgres').map((table) => [table, "org_id = current_setting('app.org_id')::integer"]),
    ...Object.entries(FOLLOWS).map(([table, [key, parent]]) => [
      table,
      `exists (select from ${parent} where ${parent}.id = ${table}.${key})`,
    ]),
  ];
  return [
    `create role ${role}`,
    `grant select on all tables in schema public to ${role}`,
    ...policies.flatMap(([table, condition]) => [
      `alter table ${table} enable row level security`,
      `create policy ${role} on ${table} for select to ${role} using (${condition})`,
    ]),
  ].join(';');
}
