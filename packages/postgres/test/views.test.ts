import { expect, test } from 'vitest';
import { describeOn } from '../../../tests/support/databases.js';
import { testDatabase, testEngine } from '../../../tests/support/engines.js';

describeOn('postgres', 'a view with CYCLE', (dialect) => {
  test.each([
    '',
    "TO 'Y' DEFAULT 'N'",
    "TO varchar(9) 'to''::' DEFAULT char(2) 'x'",
    "TO date '2020-01-01' DEFAULT NULL",
    "TO numeric(3, 1) '1.5' DEFAULT 3000000000",
    "TO int '-1' DEFAULT float8 '2'",
    "TO interval '1' day DEFAULT interval(2) '2 days'",
    "TO timestamp(0) with time zone '2020-01-01' DEFAULT date '2020-01-02'",
    "TO B'1' DEFAULT B'0'",
    "TO mark 'a' DEFAULT mark 'b'",
    'TO false DEFAULT true',
  ])('is governed: %s', async (marks) => {
    const db = await testDatabase(
      dialect,
      `create domain mark as text; create table t (n int); insert into t values (1), (2);
      create view walk as with recursive r(n) as (select n from t union all select n from r)
        cycle n set seen ${marks} using path select n, seen::text, ') CYCLE n SET a TO 1::int' as note from r`,
    );
    const { rows } = await testEngine(db, { rows: [{ table: 't', where: { n: 1 } }] });
    const expected = await db.query('select * from walk where n = 1');
    expect(expected.rows).not.toEqual([]);
    expect(await rows('select * from walk')).toEqual(expected.rows);
  });
});
