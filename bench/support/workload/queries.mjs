// Model-written queries of the kinds that analysts and language models send. Each has a total order or one row, and
// gives every table an alias.
import { BIG, SMALL } from './schema.mjs';

const DATES = {
  postgres: {
    plus: (date, days) => `${date} + interval '${days} days'`,
    between: (from, to) => `(${to} - ${from})`,
    month: (date) => `to_char(${date}, 'YYYY-MM')`,
  },
  mysql: {
    plus: (date, days) => `date_add(${date}, interval ${days} day)`,
    between: (from, to) => `datediff(${to}, ${from})`,
    month: (date) => `date_format(${date}, '%Y-%m')`,
  },
  sqlite: {
    plus: (date, days) => `date(${date}, '+${days} days')`,
    between: (from, to) => `(julianday(${to}) - julianday(${from}))`,
    month: (date) => `strftime('%Y-%m', ${date})`,
  },
};

const MARCH = "between '2024-03-01' and '2024-03-31'";
const WEEK = "between '2024-03-04' and '2024-03-10'";

/** Each query's `title`, `sql`, `params` and `org`. Those with `operator` test an index operator. */
export function queriesFor(dialect) {
  const as = (org, queries, rest) =>
    Object.entries(queries).map(([title, query]) => {
      const [sql, ...params] = [query].flat();
      return { title, sql, params, org, ...rest };
    });
  const dates = DATES[dialect];
  const onPostgres = dialect === 'postgres';
  const small = as(SMALL, wholeTenant(dates)).map((query) => ({ ...query, title: `small tenant: ${query.title}` }));
  return [
    ...as(BIG, selective(dates)),
    ...as(BIG, throughKeys(dates)),
    ...as(BIG, onPostgres ? LATERAL : {}),
    ...as(BIG, wholeTenant(dates)),
    ...small,
    ...as(BIG, onPostgres ? OPERATORS : {}, { operator: true }),
  ];
}

const selective = ({ plus, between, month }) => ({
  'customer by email': ['select c.id, c.name, c.segment from customers c where c.email = ?', 'c4242@example.com'],
  'statement of one customer': [
    `select i.id, i.total_cents - coalesce(i.discount_cents, 0) as net, p.cents from invoices i
    left join payments p on p.invoice_id = i.id
    where i.customer_id = ? and i.total_cents - coalesce(p.cents, 0) >= 0 order by i.id`,
    4242,
  ],
  'late payments of a week': `select p.method, count(*) as late from payments p join invoices i on i.id = p.invoice_id
    where p.paid_on ${WEEK} and p.paid_on > ${plus('i.due_on', 7)} group by p.method order by 1`,
  'days to pay, by segment': `select coalesce(c.segment, 'none') as segment, max(${between('i.issued_on', 'p.paid_on')}) as days
    from invoices i join payments p on p.invoice_id = i.id join customers c on c.id = i.customer_id
    where i.issued_on ${WEEK} and ${between('i.issued_on', 'p.paid_on')} > 30 group by coalesce(c.segment, 'none') order by 1`,
  'latest large invoices': `select i.id, c.name, i.total_cents from invoices i join customers c on c.id = i.customer_id
    where i.total_cents - coalesce(i.discount_cents, 0) > 80000 order by i.id desc limit 25`,
  'next page by key': [
    `select i.id, i.status, c.email from invoices i join customers c on c.id = i.customer_id
    where i.id > ? and lower(coalesce(i.coupon, '')) <> ? order by i.id limit 50`,
    120_000,
    'spring1',
  ],
  'a case in a join': `select c.id, count(i.id) as risky from customers c
    left join invoices i on i.customer_id = c.id and case when i.status = 'open' then i.total_cents else 0 end > c.credit_cents
    where c.agent_id = 42 group by c.id order by c.id`,
  'above the customer’s average': `select count(*) as invoices from invoices i where i.issued_on = '2024-03-05'
    and i.total_cents > 1.2 * (select avg(j.total_cents) from invoices j where j.customer_id = i.customer_id)`,
  'subqueries as columns': `select c.id,
      (select max(i.issued_on) from invoices i where i.customer_id = c.id and i.total_cents % 2 = 0) as latest,
      (select count(*) from invoices i where i.customer_id = c.id and i.total_cents * 2 > c.credit_cents) as large
    from customers c where c.agent_id = 42 order by c.id`,
  'not exists, underpaid': `select i.id from invoices i where i.issued_on ${WEEK} and i.status = 'paid'
    and not exists (select 1 from payments p where p.invoice_id = i.id and p.cents + 100 >= i.total_cents) order by i.id`,
  'in a subquery': `select c.id, c.name from customers c where c.id in (
      select i.customer_id from invoices i where i.issued_on = '2024-03-05' and i.total_cents / 100.0 > 700) order by c.id`,
  'in a list of placeholders': [
    `select c.name, sum(i.total_cents) as cents from customers c join invoices i on i.customer_id = c.id
    where c.id in (?, ?, ?, ?) and abs(i.total_cents - 50000) < ? group by c.name order by 1`,
    ...[10, 2468, 9000, 15_554, 40_000],
  ],
  'having a share': `select c.region_id, count(*) as invoices from invoices i join customers c on c.id = i.customer_id
    where i.issued_on ${MARCH} group by c.region_id
    having sum(case when i.status = 'void' then 1 else 0 end) * 100.0 / count(*) > 12 order by 1`,
  'a union of events': [
    `select 'invoice' as kind, i.id, i.total_cents as cents from invoices i where i.customer_id = ?
    union all
    select 'payment', p.id, -p.cents from payments p join invoices i on i.id = p.invoice_id
    where i.customer_id = ? and p.cents * 1.0 / i.total_cents > 0.5 order by 2, 1`,
    ...[4242, 4242],
  ],
  'bought in March, not in April': `select count(*) as customers from (
      select i.customer_id from invoices i where i.issued_on ${MARCH}
      except select i.customer_id from invoices i where i.issued_on between '2024-04-01' and '2024-04-30') gone`,
  'running total': `select i.id, sum(i.total_cents) over (partition by i.customer_id order by i.id) as so_far
    from customers c join invoices i on i.customer_id = c.id where c.agent_id = 42 and round(i.total_cents / 1000.0) > 5
    order by i.id`,
  'top three of each region': `with spent as (
      select c.region_id, c.id, sum(i.total_cents) as cents from invoices i join customers c on c.id = i.customer_id
      where i.issued_on ${MARCH} group by c.region_id, c.id),
    ranked as (select s.*, row_number() over (partition by s.region_id order by s.cents desc, s.id) as place from spent s)
    select r.name, k.id, k.cents from ranked k join regions r on r.id = k.region_id where k.place <= 3 order by r.name, k.place`,
  'a filter on a merged WITH entry': `with net as (
      select i.id, i.customer_id, i.total_cents - coalesce(i.discount_cents, 0) as cents from invoices i)
    select c.name, n.id, n.cents from net n join customers c on c.id = n.customer_id
    where c.email = 'c4242@example.com' and n.cents > 20000 order by n.id`,
  'a filter on a grouped WITH entry': `with spent as (
      select i.customer_id, sum(i.total_cents) as cents from invoices i group by i.customer_id)
    select s.cents from spent s where s.customer_id = 4242`,
  'month over month': `with months as (
      select ${month('p.paid_on')} as period, sum(p.cents) as cents from payments p
      where p.paid_on between '2024-01-01' and '2024-03-31' group by ${month('p.paid_on')})
    select m.period, m.cents - lag(m.cents) over (order by m.period) as growth from months m order by 1`,
  'a recursive team': `with recursive team as (
      select a.id, 0 as depth from agents a where a.id = 42
      union all select a.id, t.depth + 1 from agents a join team t on a.manager_id = t.id where t.depth + 1 < 5)
    select t.depth, count(*) as customers from team t join customers c on c.agent_id = t.id group by t.depth order by 1`,
  'a filter on a view':
    'select v.id, v.customer, v.net_cents from open_invoices v where v.customer_id between 4200 and 4300 and v.net_cents > 9000 order by v.id',
  'a filter on a grouped view': ['select v.invoices, v.cents from customer_totals v where v.customer_id = ?', 4242],
  'a join to a grouped view': `select c.id, v.cents from customers c join customer_totals v on v.customer_id = c.id
    where c.agent_id = 42 and v.cents > c.credit_cents * 8 order by c.id`,
  'nineteen tables': `select l.id, pr.name, c.name as customer, r.name as region, a.name as agent, m.name as manager, p.cents,
      t.id as ticket, ta.name as handler, tm.name as lead_name, re.id as reply, f.kind, i2.id as next_id, c2.name as next_customer,
      r2.name as next_region, a2.name as next_agent, p2.cents as next_cents, m2.name as next_manager
    from invoices i join invoice_lines l on l.invoice_id = i.id join products pr on pr.id = l.product_id
    join customers c on c.id = i.customer_id join regions r on r.id = c.region_id join agents a on a.id = c.agent_id
    left join agents m on m.id = a.manager_id left join payments p on p.invoice_id = i.id
    join tickets t on t.customer_id = c.id join agents ta on ta.id = t.agent_id left join agents tm on tm.id = ta.manager_id
    join replies re on re.ticket_id = t.id join attachments f on f.reply_id = re.id
    join invoices i2 on i2.id = i.id + 2 join customers c2 on c2.id = i2.customer_id join regions r2 on r2.id = c2.region_id
    join agents a2 on a2.id = c2.agent_id left join payments p2 on p2.invoice_id = i2.id left join agents m2 on m2.id = a2.manager_id
    where i.id = 5000 and l.quantity * l.unit_cents > 100 order by l.id, f.id`,
});

const throughKeys = ({ plus }) => ({
  'lines of one invoice': [
    `select l.id, p.name, l.quantity * l.unit_cents as cents from invoice_lines l join products p on p.id = l.product_id
    where l.invoice_id = ? order by l.id`,
    5000,
  ],
  'sold below list price': `select p.category, count(*) as sales from invoices i join invoice_lines l on l.invoice_id = i.id
    join products p on p.id = l.product_id where i.issued_on ${WEEK} and l.unit_cents < p.list_cents * 0.8
    group by p.category order by 1`,
  'buyers of one product': `select count(distinct i.customer_id) as buyers from invoice_lines l
    join invoices i on i.id = l.invoice_id where l.product_id = 442 and l.quantity * l.unit_cents > 5000`,
  'slow tickets of a month': `select a.team, count(*) as tickets from tickets t join agents a on a.id = t.agent_id
    where t.opened_on ${MARCH} and coalesce(t.closed_on, '2025-01-01') > ${plus('t.opened_on', 10)} group by a.team order by 1`,
  'exists, two keys away': `select t.id from tickets t where t.opened_on ${WEEK}
    and exists (select 1 from replies r where r.ticket_id = t.id and r.minutes / 60.0 > 3) order by t.id`,
  'one attachment, three keys away': ['select f.kind, f.bytes from attachments f where f.id = ?', 3000],
  'attachments of one customer': `select f.id, f.kind from tickets t join replies r on r.ticket_id = t.id
    join attachments f on f.reply_id = r.id where t.customer_id = 4242 and f.bytes / 1024.0 > 1 order by f.id`,
  'latest large attachments':
    'select f.id, f.bytes from attachments f where f.bytes / 1024.0 > 300 order by f.id desc limit 20',
});

const wholeTenant = ({ month }) => ({
  'revenue by month': `select ${month('i.issued_on')} as period, count(*) as invoices, sum(i.total_cents) as cents
    from invoices i where i.status <> 'void' group by ${month('i.issued_on')} order by 1`,
  'net revenue by region': `select r.name, sum(i.total_cents - coalesce(i.discount_cents, 0)) as cents
    from invoices i join customers c on c.id = i.customer_id join regions r on r.id = c.region_id
    where i.total_cents - coalesce(i.discount_cents, 0) > 5000 group by r.name order by 1`,
  'best products': `select p.name, sum(l.quantity * l.unit_cents) as cents from invoice_lines l
    join products p on p.id = l.product_id where p.category = 'seats' and l.quantity * l.unit_cents > 2000
    group by p.name order by 2 desc, 1 limit 10`,
  'customers over their credit': `select count(*) as customers from customers c
    where exists (select 1 from invoices i where i.customer_id = c.id and i.status = 'open' and i.total_cents > c.credit_cents * 1.5)`,
  'debt by customer, from a view': `select v.customer, sum(v.net_cents) as cents from open_invoices v where v.net_cents > 1000
    group by v.customer order by 2 desc, 1 limit 10`,
  'tickets by priority': `select t.priority, count(*) as tickets, count(t.closed_on) as closed from tickets t
    group by t.priority order by 1`,
  'storage by kind, three keys away': `select f.kind, count(*) as files, sum(f.bytes) as bytes from attachments f
    where f.bytes / 1024.0 > 10 group by f.kind order by 1`,
});

const LATERAL = {
  'lateral, latest invoice': `select c.id, x.id as invoice, x.total_cents from customers c cross join lateral (
      select i.id, i.total_cents from invoices i where i.customer_id = c.id and i.total_cents - coalesce(i.discount_cents, 0) > 5000
      order by i.issued_on desc, i.id desc limit 1) x where c.region_id = 3 order by c.id`,
  'lateral, totals of lines': `select i.id, x.cents from invoices i left join lateral (
      select sum(l.quantity * l.unit_cents) as cents from invoice_lines l where l.invoice_id = i.id) x on true
    where i.issued_on ${WEEK} and x.cents > i.total_cents / 2 order by i.id`,
};

const found = (condition) => `select count(*) as found, max(a.title) as title from articles a where ${condition}`;

const OPERATORS = {
  'operator @@': found("a.words @@ to_tsquery('simple', 'topic42')"),
  'operator @@, with a placeholder': [found("a.words @@ websearch_to_tsquery('simple', ?)"), 'topic42'],
  'operator @>': found(`a.labels @> '{"topic": 42}'`),
  'operator ILIKE': found("a.title ilike '%A1D0C6E8%'"),
  'operator %': found("a.title % 'a1d0c6e83f02'"),
};
