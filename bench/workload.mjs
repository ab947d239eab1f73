// Everyday queries under row rules, against the same queries filtered by hand and PostgreSQL's own row security.
import { deepStrictEqual, ok } from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { createLouver } from '../packages/engine/dist/index.js';
import { medianTimes } from './support/compare.mjs';
import { DRIVERS, placeholders } from './support/shop.mjs';
import { queriesFor } from './support/workload/queries.mjs';
import {
  BIG,
  belongs,
  FOLLOWS,
  ownedOn,
  policyScript,
  SMALL,
  schemaScript,
  VIEWS,
} from './support/workload/schema.mjs';

const TIMEOUT_MS = 5000;
/** About how long each query is timed for, with all its contenders. */
const BUDGET_MS = 1500;

const HAND = 'by hand';
const ROW_SECURITY = 'row security';

/** The ways to write the same rules. Each is a contender. */
const RULES = {
  'row rules': (dialect, org) => ({
    rows: [
      ...ownedOn(dialect).map((table) => ({ table, where: { org_id: org } })),
      ...Object.keys(FOLLOWS).map((table) => ({
        table,
        where: { sql: placeholders(dialect, belongs(table, '?')), params: [org] },
      })),
    ],
  }),
  'tenant rule': (_, id) => ({ tenant: { column: 'org_id', id, shared: ['regions'] } }),
};

export default async function workload(bench) {
  for (const dialect of bench.dialects) {
    const queries = queriesFor(dialect).filter(({ title }) => bench.includes(title));
    if (queries.length === 0) continue;
    const contenders = await open(bench, dialect);
    const line = (title, cells) =>
      console.log(`  ${title.padEnd(48)}${cells.map((cell) => cell.padStart(22)).join('')}`);
    console.log(`\n${dialect}`);
    line('', Object.keys(contenders));
    const results = [];
    for (const query of queries) {
      const times = await race(query, contenders);
      results.push({ ...query, times });
      line(
        query.title,
        Object.keys(times).map((name) => cell(query, times, name)),
      );
    }
    summarise(bench, dialect, results);
  }
}

/** Fills a database, and gives for each contender a function from a query to the call that is timed. */
async function open({ database, defer }, dialect) {
  const db = await database(dialect, schemaScript(dialect));
  const driver = (options) => {
    const bare = DRIVERS[dialect](options);
    defer(bare.close);
    return bare;
  };
  // The adapter turns PostgreSQL's JIT off, which is faster on these queries, so the others get that too.
  const tuned = (settings = '') => {
    const url = new URL(db.options.url);
    url.searchParams.set('options', `-c jit=off ${settings}`.trim());
    return driver({ url: url.href });
  };
  const bare = dialect === 'postgres' ? tuned() : driver(db.options);
  const tables = [...ownedOn(dialect), ...Object.keys(FOLLOWS), ...Object.keys(VIEWS)];
  const reference = new RegExp(`(?<=(?:from|join) )(?:${tables.join('|')})\\b`, 'g');
  // Each table is filtered wherever it is read, as rules and policies have it. So a view is written out.
  const filter = (sql, org) =>
    sql.replace(reference, (table, at) => {
      const rows = VIEWS[table] ? filter(VIEWS[table], org) : `select * from ${table} where ${belongs(table, org)}`;
      return `(${rows})${sql.startsWith(' group by', at + table.length) ? ` ${table}` : ''}`;
    });
  const contenders = {
    [HAND]({ sql, params, org }) {
      const text = placeholders(dialect, filter(sql, org));
      return () => bare.query(text, params);
    },
  };

  for (const rules of Object.keys(RULES)) {
    // Each has its own connections, so that none finds them warm from another's turn.
    const adapter = (await import(`../packages/${dialect}/dist/index.js`))[dialect](db.options);
    const louver = createLouver({
      sources: { main: adapter },
      visibility: ({ scope }) => RULES[rules](dialect, scope.org),
    });
    defer(() => louver.close());
    // Reads the catalog, which is no part of any query's time.
    await louver.runSql('select count(*) from regions', [], { scope: { org: BIG } });
    contenders[rules] = ({ sql, params, org }) => {
      const text = placeholders(dialect, sql);
      return async () => (await louver.runSql(text, params, { scope: { org }, timeoutMs: TIMEOUT_MS })).rows;
    };
  }
  if (dialect !== 'postgres') return contenders;

  const role = `bench_${randomBytes(6).toString('hex')}`;
  await db.exec(policyScript(role));
  defer(() => db.exec(`drop owned by ${role}; drop role ${role}`));
  // Each tenant has connections that are set up already, so that row security pays nothing for a call.
  const readerFor = (org) => tuned(`-c role=${role} -c app.org_id=${org} -c statement_timeout=${TIMEOUT_MS}`);
  const readers = { [BIG]: readerFor(BIG), [SMALL]: readerFor(SMALL) };
  contenders[ROW_SECURITY] = ({ sql, params, org }) => {
    const text = placeholders(dialect, sql);
    return () => readers[org].query(text, params);
  };
  return contenders;
}

/** Checks that all give the same rows, and gives each one's median time. One that takes seconds runs only once. */
async function race(query, contenders) {
  const times = {};
  const quick = [];
  let expected;
  for (const [name, contender] of Object.entries(contenders)) {
    const run = contender(query);
    const start = performance.now();
    try {
      const rows = (await run()).map((row) => Object.values(row).map(comparable));
      times[name] = performance.now() - start;
      expected ??= rows;
      ok(rows.length > 0, `"${query.title}" finds nothing.`);
      deepStrictEqual(rows, expected, `On "${query.title}", ${name} and ${HAND} disagree.`);
    } catch (error) {
      if (!['timeout', '57014'].includes(error.code)) throw error;
      times[name] = TIMEOUT_MS;
    }
    if (times[name] < Math.max(BUDGET_MS, 2 * times[HAND]) && times[name] !== TIMEOUT_MS) quick.push({ name, run });
  }
  const round = (await medianTimes(quick, { rounds: 1, warmUps: 0 })).reduce((sum, time) => sum + time, 0);
  const rounds = Math.max(3, Math.min(201, Math.floor(BUDGET_MS / round)));
  const medians = await medianTimes(quick, { rounds, warmUps: Math.floor(rounds / 5) });
  return { ...times, ...Object.fromEntries(quick.map(({ name }, at) => [name, medians[at]])) };
}

/** The drivers give dates as objects, and some numbers as text. */
function comparable(value) {
  if (value instanceof Date) return value.toLocaleDateString('sv');
  return value === null || Number.isNaN(Number(value)) ? value : Number(value);
}

/** The most time that the rules may take on a query. */
function allowed({ operator }, times) {
  return 1.5 * times[HAND] + (operator ? 0 : 3);
}

function cell(query, times, name) {
  const time = times[name] === TIMEOUT_MS ? 'timed out' : `${times[name].toFixed(times[name] < 100 ? 2 : 0)} ms`;
  if (name === HAND) return time;
  const missed = name in RULES && times[name] > allowed(query, times);
  return `${time} ${(times[name] / times[HAND]).toFixed(2).padStart(6)}x${missed ? '!' : ' '}`;
}

/** Index operators stay out of the means, since row security cannot use their indexes. */
function summarise({ report }, dialect, results) {
  const everyday = results.filter(({ operator }) => !operator);
  const names = Object.keys(results[0].times);
  const ratio = ({ times }, name) => times[name] / times[HAND];
  const most = (list, measure) => list.reduce((worst, each) => (measure(each) > measure(worst) ? each : worst));
  if (everyday.length > 0) {
    const rivals = names.includes(ROW_SECURITY) ? [{ name: ROW_SECURITY }] : undefined;
    const means = names.map((name) => ({
      name,
      figure: Math.exp(everyday.reduce((sum, each) => sum + Math.log(ratio(each, name)), 0) / everyday.length),
      ...(name in RULES && { target: 1.15, rivals }),
    }));
    report(`${dialect}: geometric mean of ${everyday.length} queries`, means, 'times');
    const worst = names.slice(1).map((name) => {
      const query = most(everyday, (each) => ratio(each, name));
      return { name: `${name}, on "${query.title}"`, figure: ratio(query, name) };
    });
    report(`${dialect}: worst case`, [{ name: HAND, figure: 1 }, ...worst], 'times');
  }
  for (const name of Object.keys(RULES)) {
    const share = (query) => query.times[name] / allowed(query, query.times);
    const closest = most(results, share);
    const over = results.filter((query) => share(query) > 1).length;
    report(
      `${dialect}, ${name}: ${over} over the limit, marked "!". The highest against its limit is "${closest.title}"`,
      [
        { name: 'limit', figure: allowed(closest, closest.times) },
        { name, figure: closest.times[name], target: 1 },
      ],
      'ms',
    );
  }
}
