// The guard leaves a condition as it is when the dialect says that it cannot fail. This tries those on the worst values.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { suiteDatabase, testEngine } from '../support/engines.js';

const { LOUVER_TOTALITY_RUNS: runs = 1500 } = process.env;

/** Each column's type and values. */
const COLUMNS = {
  postgres: {
    small: ['smallint', '-32768', '32767', '0'],
    whole: ['integer', '-2147483648', '2147483647', '0', '-1'],
    big: ['bigint', '-9223372036854775808', '9223372036854775807'],
    money: ['numeric(12,2)', '9999999999.99', "'NaN'", '0'],
    vast: ['numeric', '1e131071', '1e-16000'],
    real: ['float8', '1e308', "'infinity'", '5e-324'],
    word: ['text', "''", "'\\'", "'ß😀'", "'1e999'"],
    day: ['date', "'5874897-12-31'", "'4713-01-01 BC'", "'infinity'"],
    at: ['timestamp', "'294276-12-31 23:59:59'", "'4713-01-01 BC'", "'-infinity'"],
    zoned: ['timestamptz', "'294276-12-31 23:59:59+00'", "'infinity'"],
    doc: ['jsonb', "'1'", "'[]'", `'{"a": null}'`],
    list: ['integer[]', "'{{1},{null}}'", "'{}'"],
  },
  mysql: {
    small: ['smallint', '-32768', '32767', '0'],
    whole: ['integer', '-2147483648', '2147483647', '0', '-1'],
    big: ['bigint', '-9223372036854775808', '9223372036854775807'],
    natural_: ['bigint unsigned', '0', '18446744073709551615'],
    money: ['decimal(12,2)', '9999999999.99', '0.01', '0'],
    vast: ['decimal(65,0)', '9'.repeat(65)],
    real_: ['double', '1e308', '-1e308'],
    word: ['text', "''", "'\\\\'", "'ß😀'", "'1e999'", "'[1'"],
    day: ['date', "'9999-12-31'", "'0000-00-00'"],
    at: ['datetime(6)', "'9999-12-31 23:59:59.999999'", "'0000-01-01'"],
    flags: ['bit(64)', '18446744073709551615'],
  },
  sqlite: {
    big: ['integer', '-9223372036854775808', '9223372036854775807', '0', '-1'],
    real_: ['real', '1e308', '9e999'],
    word: ['text', "''", "'%'", "'[1'", "'9999-12-31'", "x'00ff'"],
  },
};
const CONSTANTS = [
  '0',
  '1',
  '-1',
  '2',
  '0.001',
  '1000000000',
  '9223372036854775807',
  'null',
  "'a'",
  "''",
  "'2024-01-01'",
];
const EVERYWHERE = `-@, (@ + @), (@ - @), (@ * @), (@ / @), (@ % @), (@ * @ + @), abs(@), round(@), round(@; 1), floor(@), coalesce(@; @),
  nullif(@; @), lower(@), length(@), trim(@), substr(@; 2; 3), case when @ = @ then @ else @ end, case @ when @ then @ end`;
const FORMS = {
  postgres: `greatest(@; @), left(@; 2), strpos(@; @), (@ || @), @::text, @::date, @::bigint, @::numeric, @::float8, @::timestamp,
    extract(dow from @), date_part('week'; @), date(@), (@ -> 'a'), (@ ->> 0), (@ @> @), (@ && @), (@ ? 'a'), array[@; @],
    (@ is distinct from @), (@ ilike '%a_'), (@ = any (@)), (@ + interval '1 day'), now(), current_date, date_trunc('week'; @)`,
  mysql: `(@ div @), greatest(@; @), if(@; @; @), concat(@; @), left(@; @), locate(@; @), cast(@ as signed), cast(@ as unsigned),
    cast(@ as double), cast(@ as decimal(65; 30)), cast(@ as date), convert(@ using latin1), year(@), yearweek(@), to_days(@),
    hour(@), datediff(@; @), date_add(@; interval @ day), (@ + interval 1 month), timestampdiff(microsecond; @; @),
    date_format(@; @), str_to_date(@; @), makedate(@; @), from_unixtime(@), unix_timestamp(@), last_day(@), sign(@), ceil(@),
    json_extract(@; @), json_unquote(@), json_contains(@; @), substring_index(@; @; @), extract(day_microsecond from @), (@ <=> @)`,
  sqlite: `(@ << @), (@ & @), ~@, min(@; @), iif(@; @; @), instr(@; @), unicode(@), substr(@; @; @), round(@; @), sqrt(@), pow(@; @),
    ln(@), mod(@; @), cast(@ as integer), date(@; @), strftime(@; @), julianday(@), unixepoch(@), timediff(@; @), (@ || @)`,
};

describeOn(DIALECTS, 'what is said not to fail', (dialect) => {
  const columns = Object.entries(COLUMNS[dialect]);
  const rows = Array.from({ length: 60 }, (_, row) =>
    columns.map(([, [, ...values]], at) => [...values, 'null'][Math.floor(row / (1 + (at % 3))) % (values.length + 1)]),
  );
  const db = suiteDatabase(
    dialect,
    `create table edges (tenant integer, ${columns.map(([name, [type]]) => `${name} ${type}`)});
     insert into edges values ${rows.map((row) => `(1, ${row})`)}`,
  );
  const forms = `${EVERYWHERE}, ${FORMS[dialect]}`.split(/,\s+/).map((form) => form.replaceAll(';', ','));
  const atom = fc.constantFrom(...columns.flatMap(([name]) => [name, name]), ...CONSTANTS);
  const filled = (form, operand) =>
    fc
      .tuple(...form.split(/@(?!>)/).map(() => operand))
      .map((values) => form.replace(/@(?!>)/g, () => ` ${values.pop()}`));
  const over = (operand) => fc.constantFrom(...forms).chain((form) => filled(form, operand));
  const value = fc.oneof(over(atom), over(fc.oneof(atom, over(atom))));
  const condition = fc.tuple(value, fc.constantFrom('is null', 'is null', ...columns.map(([name]) => `< ${name}`)));

  it('does not', async () => {
    const adapter = await db.adapter();
    const run = vi.spyOn(adapter.sql, 'run');
    const engine = await testEngine(
      db,
      { rows: [{ table: 'edges', where: { tenant: [1, 2] } }] },
      { sources: { main: adapter } },
    );
    const failures: string[] = [];
    let unguarded = 0;
    for (const [left, right] of fc.sample(fc.noBias(condition), { seed: 1, numRuns: Number(runs) })) {
      const sql = `select count(*) from edges where (${left}) ${right}`;
      run.mockClear();
      const error = await engine.rows(sql).then(
        () => undefined,
        (cause) => cause,
      );
      const sent = run.mock.lastCall?.[0];
      if (!sent?.sql.endsWith(`where (${left}) ${right}`) || /seen#|OFFSET|LIMIT/.test(sent.sql)) continue;
      if (!error) unguarded += 1;
      // What fails with no row to read tells nothing of any.
      else if (await adapter.sql.run({ ...sent, params: [8, 9] }).catch(() => undefined))
        failures.push(`${sql}: ${error.message}`);
    }
    expect(failures).toEqual([]);
    expect(unguarded).toBeGreaterThan(Number(runs) / 50);
  }, 600_000);
});
