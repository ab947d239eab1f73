import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { open } from './support.js';

async function load(script?: string) {
  const opened = await open(script);
  const dialect = await opened.adapter.loadDialect();
  const table = async (name: string) => (await opened.adapter.introspection.readTables(null, name))[0];
  return { ...opened, dialect, table };
}

describe('masks', () => {
  /** Gives a function that runs a statement on a masked stand-in for `t`, whose one column is `a`. */
  async function masking(declared: string, literal: string) {
    const { dialect, table, run } = await load(`CREATE TABLE t (a ${declared}); INSERT INTO t VALUES (${literal})`);
    const t = await table('t');
    return async (mask, select = 'a', ending = '') => {
      const fragment = dialect.standIns.mask('"t"."a"', mask, t.columns[0], t);
      const text = fragment.map((part) => (typeof part === 'string' ? part : '?')).join('');
      const params = fragment.filter((part) => typeof part !== 'string').map(({ value }) => value);
      const { columns, rows } = await run(`SELECT ${select} FROM (SELECT ${text} AS a FROM t ${ending})`, params);
      return [columns[0].type, rows[0][0]];
    };
  }
  const partial = (keepFirst, keepLast, replacement = '*') => ({ type: 'partial', keepFirst, keepLast, replacement });
  const fixed = (value) => ({ type: 'fixed', value });

  test.each([
    ['TEXT', "'é😀' || char(0) || 'z'", 'text', 'é😀\0z'],
    ['INTEGER', '9007199254740993', 'integer', '9007199254740993'],
    ['DECIMAL', '12.5', 'decimal', '12.5'],
    ['REAL', '0.25', 'float', '0.25'],
    ['BOOLEAN', '1', 'boolean', 'true'],
    ['DATE', "'2024-03-01'", 'date', '2024-03-01'],
    ['TIME', "'10:00:00.50'", 'time', '10:00:00.5'],
    ['DATETIME', "'2024-03-01 10:00:00.120'", 'timestamp', '2024-03-01T10:00:00.12'],
    ['TIMESTAMPTZ', "'2024-03-01 10:00:00+01:00'", 'timestamptz', '2024-03-01T09:00:00Z'],
    ['UUID', "'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'", 'uuid', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'],
    ['JSON', `'{"a": 1}'`, 'json', '{"a": 1}'],
    ['BLOB', "x'00FF'", 'binary', '00ff'],
  ])('see the standard text of a %s', async (declared, literal, type, text) => {
    const masked = await masking(declared, literal);
    const digest = createHash('sha256').update(`it's${text}`).digest('hex');
    const [first, ...rest] = text;
    expect(await masked({ type: 'sha256', salt: "it's" })).toEqual(['text', digest]);
    expect(await masked(partial(1, 1, '<>'))).toEqual(['text', first + '<>'.repeat(rest.length - 1) + rest.at(-1)]);
    expect(await masked(partial(1, rest.length))).toEqual(['text', '*'.repeat(rest.length + 1)]);
    expect(await masked({ type: 'null' })).toEqual([type, null]);
  });

  test('leave NULL alone, except a fixed one', async () => {
    const masked = await masking('TEXT', 'NULL');
    expect(await masked({ type: 'sha256', salt: '' })).toEqual(['text', null]);
    expect(await masked(partial(0, 4))).toEqual(['text', null]);
    expect(await masked(fixed('x'))).toEqual(['text', 'x']);
  });

  test.each([
    ['INTEGER', 0, 'integer'],
    ['INTEGER', 0.5, 'float'],
    ['INTEGER', '007', 'text'],
    ['INTEGER', true, 'boolean'],
    ['REAL', 1, 'float'],
    ['DECIMAL', 1.5, 'decimal'],
    ['TEXT', 7, 'integer'],
    ['TEXT', false, 'boolean'],
    ['BOOLEAN', false, 'boolean'],
    ['BOOLEAN', 1, 'integer'],
    ['DATE', '2000-01-01', 'date'],
    ['DATE', 'never', 'text'],
    ['DATETIME', '2000-01-01T00:00:00', 'timestamp'],
  ])('on a %s column, the fixed value %o is %s', async (declared, value, type) => {
    const masked = await masking(declared, '5');
    expect(await masked(fixed(value))).toEqual([type, value]);
    expect(await masked(fixed(value), 'a', 'LIMIT -1 OFFSET 0')).toEqual([type, value]);
  });

  test.each(['', 'LIMIT -1 OFFSET 0'])('keep collation and affinity in a subquery ending "%s"', async (ending) => {
    const nocase = await masking('TEXT COLLATE NOCASE', "'secret'");
    expect(await nocase(partial(0, 2), "a = '****ET'", ending)).toEqual(['integer', 1]);
    expect(await nocase(fixed('12'), 'a = 12', ending)).toEqual(['integer', 1]);
    const real = await masking('REAL', '5');
    expect(await real(fixed(1), "a = '1' AND a / 2 = 0.5", ending)).toEqual(['integer', 1]);
  });
});

describe('functions', () => {
  const allows = (dialect, name: string, ruling?: string) => {
    try {
      return Boolean(dialect.routines.check({ kind: 'function', name }, { searchPath: [], ruling: () => ruling }));
    } catch (error) {
      expect(error).toMatchObject({ code: 'function_not_allowed', details: { function: name } });
      return false;
    }
  };

  test("of all SQLite's own, only these are refused", async () => {
    const { dialect, rows } = await load();
    const names = (await rows('SELECT DISTINCT name FROM pragma_function_list ORDER BY 1')).flat();
    expect(names.filter((name) => !allows(dialect, name.toUpperCase()))).toEqual(
      `changes fts3_tokenizer fts5 fts5_source_id geopoly_debug last_insert_rowid load_extension louver_partial
      louver_sha256 louver_typed optimize rtreecheck rtreedepth rtreenode sqlite_compileoption_get sqlite_compileoption_used
      sqlite_log sqlite_source_id sqlite_version total_changes`.split(/\s+/),
    );
  });

  test('rules decide first, except for the functions behind masks', async () => {
    const { dialect } = await load();
    expect(allows(dialect, 'json_each')).toBe(true);
    expect(allows(dialect, 'json_each', 'deny')).toBe(false);
    expect(allows(dialect, 'pragma_table_info')).toBe(false);
    expect(allows(dialect, 'sqlite_version', 'allow')).toBe(true);
    expect(allows(dialect, 'louver_sha256', 'allow')).toBe(false);
  });

  test('a virtual table cannot be read as the function whose name it has', async () => {
    const { dialect } = await load('CREATE VIRTUAL TABLE Log USING fts5(line)');
    expect(() => dialect.parse("SELECT * FROM log('x')", { maxNesting: 10 })).toThrow(/cannot be called in FROM/);
    expect(allows(dialect, 'log')).toBe(true);
  });
});

describe('traits', () => {
  test('say what the rowid is', async () => {
    const { dialect, table } = await load(`
      CREATE TABLE keyed (id INTEGER PRIMARY KEY, OID, _rowid_); CREATE TABLE plain (id INT PRIMARY KEY, oid, rowid);
      CREATE TABLE clustered (id INTEGER PRIMARY KEY) WITHOUT ROWID; CREATE VIEW v AS SELECT 1;
      CREATE VIRTUAL TABLE boxes USING rtree(box, low, high)`);
    const pseudoColumns = async (name) => dialect.traits(await table(name)).pseudoColumns;
    expect(await pseudoColumns('keyed')).toEqual([{ name: 'rowid', sameAs: 'id' }]);
    expect(await pseudoColumns('plain')).toEqual([{ name: '_rowid_', harmless: true }]);
    expect(await pseudoColumns('boxes')).toContainEqual({ name: 'rowid', sameAs: 'box' });
    expect(await pseudoColumns('clustered')).toBeUndefined();
    expect(await pseudoColumns('v')).toBeUndefined();
  });

  test.each([
    'fts5(body, content=notes)',
    "fts5(body, CONTENT = 'notes')",
    'fts5(body, c=[notes])',
    '"FTS5"(body, cont=`notes`)',
    'fts4(body, Content="notes")',
    "fts4(body, content='notes' and more)",
  ])('%s is a copy of its content', async (declaration) => {
    const { dialect, table, rows } = await load(`
      CREATE TABLE notes (body); INSERT INTO notes VALUES ('hello'); CREATE VIRTUAL TABLE f USING ${declaration}`);
    expect(await rows('SELECT body FROM f')).toEqual([['hello']]);
    expect(dialect.traits(await table('f'))).toMatchObject({ fixedColumns: true, copyOf: [{ name: 'notes' }] });
  });

  test.each(['fts5vocab(f, row)', 'dbstat'])('%s is internal', async (declaration) => {
    const { dialect, table } = await load(
      `CREATE VIRTUAL TABLE f USING fts5(a); CREATE VIRTUAL TABLE v USING ${declaration}`,
    );
    expect(dialect.traits(await table('v'))).toEqual({ internal: true });
  });
});

test('only stored columns compare without failing', async () => {
  const { dialect, table } = await load(
    'CREATE TABLE t (a, b AS (a) STORED, c AS (a)); CREATE VIRTUAL TABLE f USING fts5(a)',
  );
  const classes = (t) => t.columns.map((column) => dialect.standIns.comparisonClass(column, t));
  expect(classes(await table('t'))).toEqual(['stored', 'stored', undefined]);
  expect(classes(await table('f'))).toEqual([undefined, undefined, undefined]);
});
