import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RuleSet } from './index.js';

const outcomeOf = (read) => {
  try {
    const set = read();
    return { ...set, shape: set.shape };
  } catch (error) {
    return error.message;
  }
};

it('reads any sequence of rules as the constructor does', () => {
  const value = fc.constantFrom(1, 2, 'a', true, 5n, new Date(0), null, undefined, Number.NaN, {});
  const values = fc.oneof(value, fc.array(value, { maxLength: 2 }));
  const pattern = fc.constantFrom('t', /t/, /t/i);
  const where = fc.oneof(
    fc.record({ a: values, b: values }, { requiredKeys: ['a'] }),
    fc.record({ sql: fc.constantFrom('a = ?', 'b = ?'), params: values }),
  );
  const mask = fc.constantFrom('null', { type: 'fixed', value: 1 }, { type: 'fixed', value: 2 });
  const id = fc.constantFrom(1, 2, '1');
  const byId = fc.record({ id });
  const constant = fc.constant;
  const sqlMask = fc.record({ type: constant('sql'), sql: constant('?'), params: fc.tuple(id) });
  const excepted = fc.record({ unless: byId, column: constant('c'), action: constant('mask'), mask: sqlMask });
  const rowRule = fc.record({ table: constant('t'), where: byId });
  const rules = fc.oneof(
    fc.record({ tenant: fc.record({ column: constant('c'), id: values }) }),
    fc.record({
      session: fc.option(fc.record({ role: value, settings: fc.record({ a: value }) }), { nil: undefined }),
    }),
    fc.record({
      columns: fc.tuple(excepted, excepted),
      rows: fc.tuple(rowRule, constant({ table: 't', follows: 'c' }), rowRule),
      tenant: fc.record({ table: constant('t'), id }),
    }),
    fc.record({ rows: fc.array(fc.record({ table: fc.constant('t'), where }), { maxLength: 2 }) }),
    fc.record({ columns: fc.tuple(fc.record({ column: pattern, action: fc.constant('mask'), mask })) }),
  );
  fc.assert(
    fc.property(fc.array(rules, { minLength: 60, maxLength: 60 }), (sequence) => {
      const read = RuleSet.reader('rules');
      const plain = structuredClone(sequence);
      expect(plain.map((each) => outcomeOf(() => read(each)))).toEqual(
        plain.map((each) => outcomeOf(() => new RuleSet(each))),
      );
    }),
    { seed: 1, numRuns: 50 },
  );
});

it('sees changes to an object that it has read, and keys that are inherited or hidden', () => {
  const read = RuleSet.reader('rules');
  const rules = { tables: { deny: ['a'] }, rows: [{ table: 't', where: { id: 1 } }] };
  const first = read(rules);
  rules.rows[0].where.id = 2;
  expect([first, read(rules)].map(({ rows }) => rows[0].where.columns[0].values)).toEqual([[1], [2]]);
  rules.tables.deny.push('b');
  expect(read(rules).deniedTables).toEqual(['a', 'b']);

  expect(read({}).deniedTables).toEqual([]);
  const tables = { deny: ['c'] };
  expect(read(Object.create({ tables })).deniedTables).toEqual(['c']);
  expect(read(Object.defineProperty({}, 'tables', { value: tables })).deniedTables).toEqual(['c']);
  expect(read({}).deniedTables).toEqual([]);
});

it('gives one shape to callers who differ only in values, unless that makes two rules differ', () => {
  const read = RuleSet.reader('rules');
  const shape = (id, other = id) =>
    read({
      tenant: { table: 'orgs', id },
      session: { role: `r${id}`, settings: { 'app.org': id } },
      columns: [{ column: 'c', action: 'mask', mask: { type: 'sql', sql: '?', params: [other] }, unless: { id } }],
      rows: [id, other].map((org) => ({ table: 't', where: { org } })),
    }).shape;
  expect(new Set([shape(1), shape(2), shape(3)]).size).toBe(1);
  expect(shape(1, 2)).toBe(shape(4, 3));
  expect(shape(1, 2)).not.toBe(shape(1));
});
