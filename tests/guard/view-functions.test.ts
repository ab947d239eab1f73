import { expect, it } from 'vitest';
import { describeOn } from '../support/databases.js';
import { suiteDatabase, testEngine } from '../support/engines.js';

const SCRIPTS = {
  postgres: `create function twice(n integer) returns integer language sql as 'select n * 2';`,
  mysql: 'create function twice(n integer) returns integer deterministic return n * 2;',
};
const VIEWS = `
  create table t (id integer primary key, org integer);
  insert into t values (1, 1), (2, 2);
  create view doubled as select twice(id) as n from t;
  create view outer_one as select n from doubled;
  create view plain as select abs(id) as n from t;`;
const names = async (louver) => (await louver.listRelations()).map(({ name }) => name);

describeOn(['postgres', 'mysql'], 'a view that calls a refused function', (dialect) => {
  const db = suiteDatabase(dialect, SCRIPTS[dialect] + VIEWS);

  it.each([{}, { rows: [{ table: 't', where: { org: 1 } }] }])(
    'is not listed, and is refused by name',
    async (rules) => {
      const { louver } = await testEngine(db, rules);
      expect(await names(louver)).toEqual(['plain', 't']);
      for (const view of ['doubled', 'outer_one']) {
        const refusal = { code: 'function_not_allowed', message: expect.stringContaining(`The view "${view}"`) };
        await expect(louver.runSql(`select * from ${view}`)).rejects.toMatchObject(refusal);
        await expect(louver.getTableSchema(view)).rejects.toMatchObject(refusal);
        await expect(louver.getTableStats(view)).rejects.toMatchObject(refusal);
      }
    },
  );

  it.each([{ functions: { allow: ['twice'] } }, { trustedViews: ['doubled'] }])('can be let in', async (rules) => {
    const { louver, rows } = await testEngine(db, rules);
    expect(await names(louver)).toEqual(['doubled', 'outer_one', 'plain', 't']);
    expect(await rows('select n from outer_one order by n')).toEqual([[2], [4]]);
  });
});

describeOn(['postgres'], 'a view that calls an overloaded name', (dialect) => {
  const db = suiteDatabase(
    dialect,
    `create function upper(n integer) returns integer language sql as 'select n';
     create view own as select upper(1) as n;
     create view built_in as select upper('a') as n;`,
  );

  it('is judged by the overload that it reaches', async () => {
    const { louver, rows, refusal } = await testEngine(db, {});
    expect(await names(louver)).toEqual(['built_in']);
    expect([await rows('select n from built_in'), await refusal('select n from own')]).toEqual([
      [['A']],
      'function_not_allowed',
    ]);
  });
});
