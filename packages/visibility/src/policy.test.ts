import { describe, expect, it } from 'vitest';
import { applyMask, createPolicy, RuleSet } from './index.js';

describe('schemas and tables', () => {
  it('hides all in a hidden schema, and lets a deny beat an allow', () => {
    const policy = createPolicy({
      schemas: { allow: ['app', 'hr'], deny: ['HR'] },
      tables: { allow: [['hr', 'pay']] },
    });
    expect(policy.filterSchemas(['app', 'App', 'hr', 'other'])).toEqual(['app']);
    expect(policy.allowsRelation('hr', 'pay')).toBe(false);
    expect(policy.allowsRelation(null, 'pay')).toBe(true);
    expect(() => policy.validateSchemas(['app', 'hr', 'x'])).toThrow(
      expect.objectContaining({ code: 'schema_not_visible', details: { denied: ['hr', 'x'] } }),
    );
  });

  it('closes only the schemas that an allow rule could apply to', () => {
    const tables = ['app.users', 'app.keys', 'logs.keys'].map((path) => ({
      schema: path.split('.')[0],
      name: path.split('.')[1],
    }));
    expect(createPolicy({ tables: { allow: [['app', 'users']] } }).filterRelations(tables)).toEqual([
      tables[0],
      tables[2],
    ]);
    expect(createPolicy({ tables: { allow: ['users'] } }).filterRelations(tables)).toEqual([tables[0]]);
    expect(createPolicy({ tables: { allow: [] } }).filterRelations(tables)).toEqual(tables);
  });

  it('cannot lift built-in denies', () => {
    const policy = createPolicy(
      { schemas: { allow: 'all' }, tables: { allow: [/./] } },
      { schemas: [/^sys/], tables: ['dual'] },
    );
    for (const name of ['_prisma_migrations', 'Louver_Queries', 'dual'])
      expect(policy.allowsRelation('app', name)).toBe(false);
    expect(policy.filterSchemas(['system', 'information_schema', 'app'])).toEqual(['app']);
  });

  it('restricts in any case, and permits as the database compares', () => {
    const rules = { tables: { allow: ['Users', 'keys'], deny: ['KEYS'] } };
    expect(createPolicy(rules).allowsRelation(null, 'users')).toBe(false);
    const caseless = createPolicy(rules, { tableKey: (name) => name.toLowerCase() });
    expect(['users', 'keys'].map((name) => caseless.allowsRelation(null, name))).toEqual([true, false]);
  });

  it('gives the same answer each time for a RegExp with the g flag', () => {
    const policy = createPolicy({ tables: { deny: [/secret/g] } });
    expect([1, 2, 3].map(() => policy.allowsRelation(null, 'secrets'))).toEqual([false, false, false]);
  });
});

describe('columns', () => {
  it('takes the most specific rule, and among equals the first', () => {
    const policy = createPolicy({
      columns: [
        { column: /./, action: 'omit' },
        { column: 'ssn', action: 'error' },
        { table: 'users', column: 'ssn', action: 'mask' },
        { schema: 'hr', table: 'users', column: 'ssn', action: 'allow' },
      ],
    });
    expect(policy.columnRule('app', 'other', 'ssn').action).toBe('omit');
    expect(policy.columnRule('app', 'USERS', 'SSN')).toMatchObject({
      action: 'mask',
      mask: { type: 'null' },
      showInSchema: true,
    });
    expect(policy.columnRule('hr', 'users', 'ssn').action).toBe('allow');
    expect(policy.columnRule('hr', 'users', 'SSN').action).toBe('mask');
    expect(createPolicy({}).columnRule(null, 'users', 'ssn')).toBeNull();
  });
});

describe('a rule set', () => {
  const base = new RuleSet({
    tables: { allow: ['a'], deny: ['x'] },
    columns: [{ column: 'c', action: 'omit' }],
    rows: [{ table: 'b', where: { one: 1 } }],
  });

  it('adds denies and rows to its base, replaces allows, and puts its column rules first', () => {
    const own = {
      tables: { allow: ['b', 'x'] },
      columns: [{ column: 'c', action: 'allow' }],
      rows: [{ table: 'b', where: { two: 2 } }],
    };
    const policy = createPolicy(new RuleSet(own, 'own', base));
    expect(['a', 'b', 'x'].map((name) => policy.allowsRelation(null, name))).toEqual([false, true, false]);
    expect(policy.columnRule(null, 'b', 'c').action).toBe('allow');
    expect(policy.rowRules(null, 'b').map(({ path }) => path)).toEqual(['rules.rows[0]', 'own.rows[0]']);
  });

  it('has a shape that depends on all but the values of row rules', () => {
    const shape = (table, tenant) => new RuleSet({ rows: [{ table, where: { tenant } }] }).shape;
    expect(shape('a', 1)).toBe(shape('a', 2n));
    expect(
      new Set([
        shape('a', 1),
        shape(/a/, 1),
        shape(/b/, 1),
        shape('/a/', 1),
        shape('a', null),
        shape('a', []),
        shape('a', [1, 2]),
      ]).size,
    ).toBe(7);
  });

  it.each([
    [[], 'rules must be a plain object'],
    [{ table: {} }, 'rules.table is not a known option'],
    [{ tables: ['secrets'] }, 'rules.tables must be a plain object'],
    [{ tables: { deny: 'secrets' } }, 'rules.tables.deny must be'],
    [{ tables: { deny: [['a', 'b', 'c']] } }, 'rules.tables.deny[0]'],
    [{ columns: [{ column: 'a', action: 'hide' }] }, 'rules.columns[0].action must be'],
    [{ columns: [{ column: 'a', action: 'allow', mask: 'null' }] }, 'rules.columns[0] has a mask'],
    [{ strict: 'yes' }, 'rules.strict'],
    [{ tenant: { id: 1 } }, 'rules.tenant needs a table, a column or both'],
    [{ tenant: { table: 't' } }, 'rules.tenant.id is required'],
    [{ tenant: { table: 't', id: [1, null] } }, 'rules.tenant.id[1] is null'],
    [{ tenant: { table: 't', id: Number.NaN } }, 'rules.tenant.id must be'],
    [{ tenant: { table: 't', id: 1, share: [] } }, 'rules.tenant.share is not a known option'],
    [{ tenant: null }, 'rules.tenant must be a plain object'],
    [{ rows: [{ table: 't', follows: [] }] }, 'rules.rows[0].follows must name at least one column'],
    [{ rows: [{ table: 't', follows: undefined }] }, 'rules.rows[0].follows must be a column'],
    [{ rows: [{ table: 't', follows: 'a', where: { a: 1 } }] }, 'rules.rows[0] has both where and follows'],
    [
      { rows: [{ table: 't', follows: { column: ['a', 'b'], table: 'u', key: 'a' } }] },
      'rules.rows[0].follows must have as many',
    ],
    [{ columns: [{ column: 'a', action: 'omit', unless: { id: 1 } }] }, 'rules.columns[0] has an unless'],
    [
      { columns: [{ column: 'a', action: 'mask', unless: { id: undefined } }] },
      'rules.columns[0].unless.id is undefined',
    ],
    [{ columns: [{ column: 'a', action: 'mask', unless: {} }] }, 'rules.columns[0].unless must name at least one'],
    [{ columns: [{ column: 'a', action: 'mask', mask: { type: 'bucket', size: 0 } }] }, 'rules.columns[0].mask.size'],
    [
      { columns: [{ column: 'a', action: 'mask', mask: { type: 'truncate', to: 'week' } }] },
      'rules.columns[0].mask.to',
    ],
    [
      { columns: [{ column: 'a', action: 'mask', mask: { type: 'json', omit: [[]] } }] },
      'rules.columns[0].mask.omit[0]',
    ],
    [{ columns: [{ column: 'a', action: 'mask', mask: { type: 'sql', sql: '' } }] }, 'rules.columns[0].mask.sql'],
    [{ session: { settings: { 'app.org': undefined } } }, 'rules.session.settings.app.org must be'],
    [{ session: { role: '' } }, 'rules.session.role must not be empty'],
    [{ functions: { allow: [{ extention: 'h3' }] } }, 'rules.functions.allow[0]'],
    [{ columns: [{ column: 'a', action: 'mask', mask: 'md5' }] }, "rules.columns[0].mask must be 'null', 'sha256'"],
    [
      { columns: [{ column: 'a', action: 'mask', mask: { type: 'partial', keepLast: -1 } }] },
      'rules.columns[0].mask.keepLast',
    ],
    [{ rows: [{ table: 'a', where: { tenant: undefined } }] }, 'rules.rows[0].where.tenant is undefined'],
    [{ rows: [{ table: 'a', where: { tenant: [1, undefined] } }] }, 'rules.rows[0].where.tenant[1] is undefined'],
    [{ rows: [{ table: 'a', where: { tenant: { not: 1 } } }] }, 'rules.rows[0].where.tenant must be'],
    [{ rows: [{ table: 'a', where: { sql: 'a = ?', params: [undefined] } }] }, 'rules.rows[0].where.params[0]'],
    [{ rows: [{ table: 'a', where: {} }] }, 'must name at least one column'],
    [{ rows: [{ table: 'a', where: { a: 1, constructor: 1 } }] }, 'rules.rows[0].where names a column'],
  ])('rejects %j', (rules, message) => {
    expect(() => createPolicy(rules)).toThrow(
      expect.objectContaining({ code: 'invalid_config', message: expect.stringContaining(message) }),
    );
  });
});

describe('functions', () => {
  it('are named alone or with their schema', () => {
    const policy = createPolicy({ functions: { allow: ['app.total', /^report_/, 'both'], deny: ['BOTH'] } });
    const rulings = [
      ['app', 'total'],
      ['other', 'total'],
      ['app', 'report_a'],
      ['report_admin', 'wipe'],
      [null, 'both'],
    ];
    expect(rulings.map((name) => policy.functionRuling(...name))).toEqual([
      'allow',
      undefined,
      'allow',
      undefined,
      'deny',
    ]);
  });
});

describe('applyMask', () => {
  const ABC = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
  it.each([
    ['abc', 'sha256', ABC],
    ['c', { type: 'sha256', salt: 'ab' }, ABC],
    ['555-123-4567', { type: 'partial' }, '********4567'],
    ['a😀😀b', { type: 'partial', keepFirst: 1, keepLast: 1, replacement: '#' }, 'a##b'],
    ['1234', { type: 'partial' }, '****'],
    [123456, { type: 'partial', keepLast: 0 }, '******'],
    [null, 'sha256', null],
    [null, { type: 'fixed', value: 0 }, 0],
    ['abc', 'null', null],
  ])('masks %j with %j', (value, mask, expected) => {
    expect(applyMask(value, mask)).toBe(expected);
  });
});
