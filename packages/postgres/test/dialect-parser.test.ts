import { loadModule, scanSync } from 'libpg-query';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse as parseWith } from '../src/dialect/parser/parse.js';
import { scan } from '../src/dialect/parser/scanner.js';

beforeAll(() => loadModule());

const parse = (sql, maxNesting = 100) => parseWith(sql, { maxNesting });
const textOf = (sql, { start, end }) => sql.slice(start, end);
const condition = (text) => parse(`SELECT 1 WHERE ${text}`).body.body.where;

function nodes(value, kind) {
  if (typeof value !== 'object' || value === null) return [];
  return [...(value.kind === kind ? [value] : []), ...Object.values(value).flatMap((field) => nodes(field, kind))];
}

function failure(sql, maxNesting?) {
  try {
    parse(sql, maxNesting);
  } catch (error) {
    return error;
  }
}

describe('every name reaches the tree', () => {
  const INNER = '(SELECT inner_fn(inner_column::inner_type <-> 1) FROM inner_table)';
  test.each([
    'SELECT DISTINCT ON (@) @ FROM t WHERE @ GROUP BY @ HAVING @ ORDER BY @ LIMIT @ OFFSET @',
    'SELECT 1 ORDER BY 1 FETCH FIRST @ ROWS WITH TIES',
    'SELECT f(a => @, VARIADIC b => @), sum(@ ORDER BY @) FILTER (WHERE @), g() WITHIN GROUP (ORDER BY @)',
    'SELECT sum(@) OVER (PARTITION BY @ ORDER BY @ ROWS BETWEEN @ PRECEDING AND @ FOLLOWING) WINDOW w AS (ORDER BY @)',
    'SELECT CASE @ WHEN @ THEN @ ELSE @ END, coalesce(@), nullif(@, @), greatest(@), ROW(@), ARRAY[@], ARRAY@',
    'SELECT a[@:@], (@).f, @ COLLATE "C", @::int, 1::numeric(@), @ IS TRUE, @ IS NULL, @ AT TIME ZONE @, NOT @',
    'SELECT @ IN (@, @), @ IN @, @ > ALL @, @ = ANY (ARRAY[@]), EXISTS @, @ BETWEEN @ AND @, @ LIKE @ ESCAPE @',
    'SELECT substring(@ FROM @), trim(@), extract(year FROM @), (@, @) OVERLAPS (@, @), @ IS DISTINCT FROM @',
    'SELECT grouping(@) GROUP BY GROUPING SETS (ROLLUP (@), CUBE (@), (), (@, @))',
    'SELECT xmlelement(NAME a, xmlattributes(@ AS b), @), xmlserialize(CONTENT @ AS text), xmlexists(@ PASSING @)',
    'SELECT json_object(@ : @), json_array(@, @), json_array@, json(@), json_scalar(@), json_serialize(@), @ IS JSON',
    'SELECT json_objectagg(@ : @) FILTER (WHERE @), json_arrayagg(@ ORDER BY @) OVER (ORDER BY @)',
    'SELECT json_value(@, @ PASSING @ AS x DEFAULT @ ON EMPTY DEFAULT @ ON ERROR)',
    "SELECT * FROM json_table(@, '$' PASSING @ AS x COLUMNS (NESTED '$' COLUMNS (a int DEFAULT @ ON EMPTY)))",
    'SELECT * FROM xmltable(XMLNAMESPACES(@ AS n), @ PASSING @ COLUMNS a int PATH @ DEFAULT @)',
    'SELECT * FROM ROWS FROM (f(@), g(@) AS (a numeric(@))) WITH ORDINALITY, h(@) AS x (a numeric(@)), LATERAL @ y',
    'SELECT * FROM t TABLESAMPLE system (@) REPEATABLE (@) JOIN (@ a JOIN @ b ON @) c ON @',
    'WITH a AS @ VALUES (@), (@) UNION (@ LIMIT @) INTERSECT @',
    'WITH a AS @ INSERT INTO t (a[@]) VALUES (@, DEFAULT) ON CONFLICT ((@)) WHERE @ DO UPDATE SET a = @ WHERE @ RETURNING @',
    'UPDATE t SET a[@] = @, (b, c) = @, (d, e) = (@, @) FROM @ x WHERE @ RETURNING @',
    'DELETE FROM t USING @ x WHERE @ RETURNING @',
  ])('%s', (template) => {
    const parts = template.split('@');
    const sql = parts.reduce((text, part, index) => text + INNER.replaceAll('inner', `n${index}`) + part);
    const { body, routines } = parse(sql);
    const found = [...nodes(body, 'table'), ...nodes(body, 'column')].map(({ path }) => path.at(-1));
    const names = [...found, ...routines.map(({ name }) => name)].filter((name) => /^n\d+_/.test(name));
    expect(names.sort()).toEqual(sql.match(/n\d+_\w+/g).sort());
  });

  test.each([
    ['a IN (1)', 'operator ='],
    ['a NOT IN (1)', 'operator <>'],
    ['a IN (SELECT 1)', 'operator ='],
    ['a NOT BETWEEN 1 AND 2', 'operator <, operator >'],
    ['a BETWEEN SYMMETRIC 1 AND 2', 'operator >=, operator <='],
    ["a NOT LIKE 'x'", 'operator !~~'],
    ['CASE a WHEN 1 THEN 2 END', 'operator ='],
    ['nullif(a, b)', 'operator ='],
    ['a IS NOT DISTINCT FROM b', 'operator ='],
    ['1 FROM a NATURAL JOIN b', 'operator ='],
    ['1 FROM a JOIN b USING (c)', 'operator ='],
    ['1 ORDER BY a USING OPERATOR(s.<)', 'operator s.<'],
    ['t.f, (a).g', 'field f, field g'],
    ["('{}')._t", 'field _t, type _t'],
    ['u._t FROM unnest(a) u', 'field _t, function unnest, type _t'],
    ['u._id FROM u', 'field _id'],
    ['user, current_catalog', 'function pg_catalog.current_user, function pg_catalog.current_database'],
    ["json_object('{}'), json_value(a, '$')", 'function json_object, function json_value'],
    ["now() - interval '1 day'", 'operator -, function now, type pg_catalog.interval'],
    ['1 FROM t TABLESAMPLE s.m (1)', 'function s.m'],
  ])('the routines of %s', (text, expected) => {
    const { routines } = parse(`SELECT ${text}`);
    const written = routines.map(({ kind, schema, name }) => `${kind} ${schema ? `${schema}.` : ''}${name}`);
    expect(written.join(', ')).toBe(expected);
  });
});

describe('spans', () => {
  test.each([
    ['t', 't', ['t']],
    ['S . /* é */ "T"""', 'S . /* é */ "T"""', ['s', 'T"']],
    ['ONLY t', 't', ['t']],
    ['ONLY ( d.s.t )', 'd.s.t', ['d', 's', 't']],
    ['t *', 't', ['t']],
    [`U&"!0074" UESCAPE '!'`, `U&"!0074" UESCAPE '!'`, ['t']],
  ])('the table %s', (text, pathText, path) => {
    const sql = `SELECT '😀é', E'a'\n'\\' b' FROM ${text} x TABLESAMPLE system (1) REPEATABLE ((2)) WHERE true`;
    const [table] = nodes(parse(sql).body, 'table');
    expect([table.span, table.pathSpan, table.hints.span].map((span) => textOf(sql, span))).toEqual([
      text,
      pathText,
      'TABLESAMPLE system (1) REPEATABLE ((2))',
    ]);
    expect(table.path).toEqual(path);
  });

  test('the statement, its placeholders, stars, WITH names and shorthand', () => {
    const sql = '; /* é */ WITH "é" AS (TABLE ONLY (t)) SELECT $2, (a.*) AS x, b.* FROM a, b; -- end';
    const { span, parameters, expansions, body } = parse(sql);
    expect(textOf(sql, span)).toMatch(/^WITH.*b$/);
    expect(parameters.map((parameter) => [textOf(sql, parameter), parameter.index])).toEqual([['$2', 1]]);
    expect(expansions.map((edit) => [textOf(sql, edit), edit.text])).toEqual([['TABLE', 'SELECT * FROM']]);
    expect(textOf(sql, body.with.tables[0].nameSpan)).toBe('"é"');
    expect(body.body.items.slice(1).map((star) => textOf(sql, star.span))).toEqual(['(a.*) AS x', 'b.*']);
  });

  test.each([
    'SELECT 1 GROUP BY a| -- last',
    'SELECT 1 GROUP BY DISTINCT (a).b, t.order, collation for (c)| ORDER BY 1',
    "SELECT 1 GROUP BY date '2020-01-01', (SELECT 1 GROUP BY b LIMIT 1)| HAVING true",
    '(SELECT 1 GROUP BY (SELECT 1 GROUP BY b) + 1, ()|) UNION SELECT 2',
    'SELECT 1 GROUP BY a NOT IN (SELECT 1 GROUP BY b)|;',
  ])('the end of GROUP BY in %s', (marked) => {
    const [select] = nodes(parse(marked.replace('|', '')).body, 'select');
    expect(select.groupBy.end).toBe(marked.indexOf('|'));
  });

  test('tokens start where those of the real scanner do', () => {
    const pieces = String.raw`' '' E' e'\' \ " U&" U&' B' x' n' $$ $a$ $1 a é$ 1 1. .5 1e3 0x1F -- /* */ ( , ;`.split(
      ' ',
    );
    pieces.push(' ', ' ', '\n', '\r', "'\n'", "' --'\n '");
    let seed = 1;
    const pick = () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return pieces[seed % pieces.length];
    };
    let compared = 0;
    for (let round = 0; round < 20_000; round++) {
      const sql = Array.from({ length: 2 + (round % 7) }, pick).join('');
      if (failure(`SELECT ${sql}`)) continue;
      const real = scanSync(sql).tokens.filter(({ tokenName }) => !tokenName.endsWith('COMMENT'));
      const starts = scan(sql)
        .filter(({ kind }) => kind !== 'symbol')
        .map(({ start }) => Buffer.byteLength(sql.slice(0, start)));
      expect(starts, sql).toEqual(real.filter(({ text }) => !/^[-*/(,;&.]+$/.test(text)).map(({ start }) => start));
      compared++;
    }
    expect(compared).toBeGreaterThan(500);
  });
});

describe('conditions that cannot fail', () => {
  test.each([
    '1.5e3',
    '- (-(2))',
    "'a'\n'b'",
    '$x$é$x$',
    'NULL',
    '$1',
    '$1::int[]',
    "('1')::pg_catalog.int8",
    "CAST(('a') AS varchar(3))",
    "'a'::character varying(3)",
    "timestamp(3) with time zone '2020-01-01'",
    "'2020-01-01'::timestamp without time zone",
    "interval '1' day to second(3)",
    "ARRAY[1, '2']",
    'current_date - 7',
    "(pg_catalog.now() - interval '1 year 2 months') + '36 hours'",
    "date_trunc('month', (now())) - ('1 day'::interval)",
  ])('%s is a constant', (text) => {
    const sql = `SELECT 1 WHERE a = (${text}) AND b = ${text.replace('$1', '$2')} AND c`;
    const constants = nodes(parse(sql).body.body.where, 'constant').map(({ span }) => textOf(sql, span));
    expect(constants).toEqual([text, text.replace('$1', '$2')]);
  });

  test.each([
    '1::float8',
    '1::oid',
    '1::app.int4',
    "'1'::text::int",
    '1 / 0',
    '$1::varchar(2)',
    '$1::numeric',
    "date '5000000-01-01'",
    "now() + interval '300000 years'",
    'current_date + 2000000000',
    'now() - $1',
    "date_trunc('bogus', now())",
    'app.now()',
    'ARRAY[b]',
  ])('%s is not a constant', (text) => {
    const [comparison] = nodes(condition(`a = ${text}`), 'comparison');
    expect(comparison.operands[1].kind).toBe('operation');
  });

  test.each(['$1::int OR $1 = b', '$1 OR $1::float8 = b'])('%s is marked as repeated', (text) => {
    expect(nodes(condition(`a = ${text}`), 'comparison')[0].operands[1]).toMatchObject({ repeated: 0 });
  });

  test.each([
    ['a = 1 AND b BETWEEN 1 AND 2 AND NOT c', ['a = 1', 'b BETWEEN 1 AND 2', 'NOT c']],
    ['((a AND (b OR c)) AND left(d, 1) = e) AND (f AND g > 1)', ['a', 'b OR c', 'left(d, 1) = e', 'f', 'g > 1']],
    [
      'CASE WHEN a AND b THEN c END AND (SELECT d AND e) ORDER BY 1',
      ['CASE WHEN a AND b THEN c END', '(SELECT d AND e)'],
    ],
    [
      "between AND t.and = 'AND' /* AND */ AND x IS DISTINCT FROM y",
      ['between', "t.and = 'AND'", 'x IS DISTINCT FROM y'],
    ],
  ])('the parts of %s are located', (text, expected) => {
    const parts = (node) => (node.operator === 'and' ? node.operands.flatMap(parts) : [node]);
    expect(parts(condition(text)).map(({ span }) => textOf(`SELECT 1 WHERE ${text}`, span))).toEqual(expected);
  });

  test.each([
    ['(a + 1) * 2 >= f(b) - 1', ['(a + 1) * 2', 'f(b) - 1']],
    ['a::int BETWEEN b + 1 AND c + 1', ['a::int', 'b + 1', 'c + 1']],
    ['a[1] != -b', ['a[1]', '-b']],
    ['a = ANY (f(b))', ['a', 'f(b)']],
    ['f(a) @@ g(b)', ['f(a)', 'g(b)']],
  ])('the sides of %s are located', (text, expected) => {
    expect(condition(text).operands.map(({ span }) => textOf(`SELECT 1 WHERE ${text}`, span))).toEqual(expected);
  });

  test.each([
    ['a != 1', '<>'],
    ['a IS NOT NULL', 'not is null'],
    ['a NOT IN (1, 2)', 'not in'],
    ['a NOT IN (SELECT 1)', 'not in'],
    ['a = ANY ($1)', 'any'],
    ['a NOT BETWEEN 1 AND 2', 'not between'],
    ["a NOT LIKE 'x%'", 'not like'],
    ["a LIKE 'x\\'", 'operation'],
    ["a LIKE 'x' ESCAPE 'x'", 'operation'],
    ['a LIKE $1', 'operation'],
    ['a OPERATOR(app.=) 1', 'operation'],
    ['a > ANY (SELECT 1)', 'operation'],
    ['a COLLATE "C"', 'operation'],
  ])('%s is read as %s', (text, expected) => {
    const shape = (node) => (node.operator === 'not' ? `not ${shape(node.operands[0])}` : (node.operator ?? node.kind));
    expect(shape(condition(text))).toBe(expected);
  });
});

describe('refusals', () => {
  test.each([
    ['read_only', 'SELECT * FROM (SELECT 1 FROM t FOR SHARE) x'],
    ['read_only', '(SELECT 1 FROM t FOR UPDATE) UNION SELECT 2'],
    ['read_only', 'SELECT 1 INTO x UNION SELECT 2'],
    ['read_only', 'WITH x AS (DELETE FROM t RETURNING 1) SELECT 1'],
    ['read_only', 'MERGE INTO t USING u ON true WHEN MATCHED THEN DELETE'],
    ...['DROP TABLE t', 'BEGIN', 'SET a = 1', 'COPY t TO STDOUT', 'CALL p()', "DO ''"].map((sql) => ['read_only', sql]),
    ['unsupported_sql', 'EXPLAIN SELECT 1'],
    ['unsupported_sql', 'SHOW ALL'],
    ['unsupported_sql', 'DELETE FROM t WHERE CURRENT OF c'],
    ['multiple_statements', 'SELECT 1; SELECT 2'],
    ...['', ' -- a', ';', 'SELECT 1\0', "SELECT '\ud800'", "SELECT 'a", 'SELECT $0', 'SELECT 1 /*', ')'].map((sql) => [
      'syntax_error',
      sql,
    ]),
  ])('%s for %j', (code, sql) => {
    expect(failure(sql)?.code).toBe(code);
  });

  test('a syntax error has its line and column', () => {
    expect(failure("SELECT '😀',\n'😀' FROM FROM").details).toEqual({ line: 2, column: 10 });
  });
});

describe('size', () => {
  const CHAINS = [
    ['SELECT a', ' + t.a'],
    ['SELECT a', "||'b'"],
    ['SELECT a', '::int'],
    ['SELECT a', ' + t.or'],
    ['SELECT a', " AT TIME ZONE 'UTC'"],
    ['SELECT a', ' BETWEEN 1 AND 2 IS NULL'],
    ['SELECT 1, 2', ' UNION SELECT 1, 2 AS as'],
    ['SELECT 1 FROM t', ' JOIN t ON a = b AND c'],
  ];

  test.each(CHAINS)('a chain of %s%s runs at 1,000 and is refused at 30,000', (head, link) => {
    expect(failure(head + link.repeat(1000))).toBeUndefined();
    const error = failure(head + link.repeat(30_000));
    expect([error.code, error.cause]).toEqual(['limit_exceeded', undefined]);
  });

  test.each(CHAINS)('no length of %s%s overflows a stack', (head, link) => {
    for (let length = 1200; length < 2700; length += 320) {
      expect(failure(head + link.repeat(length))?.cause).toBeUndefined();
    }
  });

  test('lists are not nesting', () => {
    expect(condition(`a IN (${'1, '.repeat(49_999)}1)`).operands).toHaveLength(50_001);
    expect(condition(`${'a = 1 OR '.repeat(19_999)}b`).operands).toHaveLength(20_000);
    expect(condition(`CASE ${'WHEN a = 1 THEN 2 '.repeat(5000)}END`).operands).toHaveLength(10_000);
  });

  test.each([
    ['(', ')'],
    ['(SELECT ', ')'],
    ['sum(', ')'],
    ['CASE WHEN a THEN ', ' END'],
    ['NOT ', ''],
  ])('%s nests up to the limit', (open, close) => {
    const nested = (depth) => `SELECT ${open.repeat(depth)}a${close.repeat(depth)}`;
    expect(failure(nested(100))).toBeUndefined();
    expect(failure(nested(101)).details).toEqual({ limit: 'maxNesting', max: 100 });
    expect(failure(nested(600), 1e6)).toBeUndefined();
    const error = failure(nested(40_000), 1e6);
    expect([error.code, error.cause]).toEqual(['limit_exceeded', undefined]);
  });

  test('an assignment to many columns cannot multiply the tree', () => {
    const wide = `UPDATE t SET (${'a,'.repeat(20_000)}a) = (${'1,'.repeat(20_000)}1)`;
    const deep = `${'UPDATE t SET (a, b) = (WITH x AS ('.repeat(40)}SELECT 1${') SELECT 1)'.repeat(40)}`;
    expect([failure(wide).code, failure(deep).code]).toEqual(['limit_exceeded', 'limit_exceeded']);
  });
});
