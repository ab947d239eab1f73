import { expect, it, vi } from 'vitest';
import { DIALECTS, describeOn } from '../support/databases.js';
import { placeholders, suiteDatabase, testDatabase, testEngine } from '../support/engines.js';

const RULES = { rows: [{ table: 'visits', where: { tenant: 1 } }] };
const FORMS = { barrier: /OFFSET 0|LIMIT 18446744073709551615/, guarded: /seen#|WEIGHT_STRING/, merged: /^/ };

describeOn(DIALECTS, 'conditions with calls', (dialect) => {
  const extreme = { postgres: "'infinity'), (4, 2, 'é', '4714-11-24 BC'", mysql: "'9999-12-31'", sqlite: "x'00ff'" };
  const script = `create table visits (id bigint primary key, tenant integer, page varchar(20), day date);
    insert into visits values (1, 1, 'Home', '2024-01-05'), (9007199254740992, 1, 'cart', '2024-02-05'),
      (3, 2, 'home', ${extreme[dialect]});`;
  const db = suiteDatabase(dialect, script);

  async function run(where, params = [], on = db, rules = RULES) {
    const { louver, rows } = await testEngine(on, rules);
    await louver.listTables();
    const sent = vi.spyOn(louver.getSource().sql, 'run');
    const pages = await rows(placeholders(dialect, `select page from visits where ${where} order by id`), params);
    return [pages.join(), Object.keys(FORMS).find((form) => FORMS[form].test(sent.mock.lastCall[0].sql))];
  }

  it.each([
    ["lower(page) = 'home'", 'Home'],
    ["lower(substr(page, 1, 1)) = 'h'", 'Home'],
    ["upper(page) like 'C%' and length(page) = 4", 'cart'],
    ["date(day) > '2024-01-31'", 'cart'],
    [
      { sqlite: "strftime('%m', day) = '01'", mysql: 'month(day) = 1', postgres: "day < '2024-02-01'" }[dialect],
      'Home',
    ],
  ])('need no guard in %s', async (where, pages) => {
    expect(await run(where)).toEqual([pages, 'merged']);
  });

  it.each([
    'abs(id) < 2',
    dialect === 'sqlite' ? 'abs(id * 1) < 2' : 'id * 2 < 3',
    dialect === 'sqlite'
      ? "json_extract('1', '$' || substr(page, 9)) < 2 and id < 2"
      : 'exp(length(page) - id % 2) < 30',
  ])('are guarded in %s', async (where) => {
    expect(await run(where)).toEqual(['Home', 'guarded']);
  });

  it('compare a large integer column with a placeholder exactly', async () => {
    expect(await run('id = ?', [Number.MAX_SAFE_INTEGER])).toEqual(['', 'merged']);
    expect(await run('id > ?', [Number.MAX_SAFE_INTEGER])).toEqual(['cart', 'merged']);
    expect(await run('id = ?', [2n ** 53n + 1n])).toEqual(['', 'merged']);
  });

  if (dialect === 'postgres') {
    it("get a barrier when the application's own function may answer to the name", async () => {
      const overloaded = await testDatabase(
        dialect,
        `${script} create function lower(x varchar) returns text cost 0.001 language plpgsql as
          $$ begin if x = 'home' then raise 'hidden'; end if; return x; end $$`,
      );
      const rules = { ...RULES, functions: { allow: ['lower'] } };
      expect(await run("lower(page) = 'cart'", [], overloaded, rules)).toEqual(['cart', 'barrier']);
    });
  }
});
