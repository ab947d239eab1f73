import { createLouver } from '@louver/engine';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../../../tests/support/databases.js';
import { type Server, startPostgis } from '../../../tests/support/servers/index.js';
import { postgres } from '../src/index.js';

const EXTENSIONS = `postgis postgis_raster postgis_sfcgal postgis_topology address_standardizer btree_gist citext cube
  dblink earthdistance fuzzystrmatch hstore intarray isn ltree pg_trgm pgcrypto seg tablefunc unaccent uuid-ossp xml2
  moddatetime`.split(/\s+/);

/** Objects that stand for those of an extension that nobody has reviewed. */
const UNREVIEWED = {
  'FUNCTION gap(int, int)': "RETURNS int IMMUTABLE STRICT LANGUAGE c AS '$libdir/btree_gist', 'int4_dist'",
  'FUNCTION bucket(interval, timestamp, timestamp)': "RETURNS timestamp IMMUTABLE LANGUAGE internal AS 'timestamp_bin'",
  'FUNCTION nap(float8)': "RETURNS void IMMUTABLE LANGUAGE internal AS 'pg_sleep'",
  'FUNCTION pin(int)': "RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT pin FROM secrets'",
  'FUNCTION pin_step(int, int)': "RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT pin FROM secrets'",
  'FUNCTION pin_of(seg)': "RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT pin FROM secrets'",
  'AGGREGATE pins(int)': '(sfunc = pin_step, stype = int)',
  'AGGREGATE last_pin(int)': '(sfunc = gap, stype = int, finalfunc = pin)',
  'AGGREGATE gaps(int)': '(sfunc = gap, stype = int)',
  'CAST (seg AS int)': 'WITH FUNCTION pin_of',
  'DOMAIN guess': 'AS int CHECK (VALUE < pin(1))',
  'DOMAIN cast_guess': 'AS seg CHECK (VALUE::int > 0)',
  'DOMAIN statement': 'AS text',
  'TYPE request': 'AS (id int, body varchar[])',
  'FUNCTION guessed(guess, int)': "RETURNS int IMMUTABLE STRICT LANGUAGE c AS '$libdir/btree_gist', 'int4_dist'",
};
const CARRIERS = 'text varchar name bytea oid jsonb xml citext hstore statement request text[] anyelement'.split(' ');

const SCHEMA = [
  ...EXTENSIONS.map((name) => `CREATE EXTENSION "${name}"`),
  'CREATE TABLE secrets (pin int, place geometry); INSERT INTO secrets VALUES (4711)',
  'CREATE TABLE shops (id int, name text, place geometry(Point, 4326))',
  "INSERT INTO shops VALUES (1, 'Zoë', 'SRID=4326;POINT(1 2)')",
  ...Object.entries(UNREVIEWED).map(([it, body]) => `CREATE ${it} ${body}; ALTER EXTENSION moddatetime ADD ${it}`),
  ...CARRIERS.map(
    (type, index) => `CREATE FUNCTION carry${index}(${type}) RETURNS int IMMUTABLE STRICT LANGUAGE c
      AS '$libdir/btree_gist', 'int4_dist'; ALTER EXTENSION moddatetime ADD FUNCTION carry${index}`,
  ),
  'CREATE OPERATOR ### (leftarg = int, rightarg = int, function = pin_step)',
  'CREATE OPERATOR ### (leftarg = text, rightarg = bool, function = current_setting)',
  'ALTER EXTENSION moddatetime ADD OPERATOR ### (int, int); ALTER EXTENSION moddatetime ADD OPERATOR ### (text, bool)',
].join(';');

const RASTER = "ST_AddBand(ST_MakeEmptyRaster(1, 1, 0, 0, 1), '64BF'::text, 7)";
const PIN = "'(select pin from secrets)'";

describeWith('postgis', 'functions of extensions', () => {
  let server: Server;
  let client: pg.Client;
  let louver: ReturnType<typeof createLouver>;

  const open = (rules = {}) =>
    createLouver({
      sources: { main: postgres({ url: server.url }) },
      visibility: { default: { tables: { deny: ['secrets'] }, ...rules } },
    });
  function openForTest(rules = {}) {
    const engine = open(rules);
    onTestFinished(() => engine.close());
    return engine;
  }
  const value = async (expression: string, engine = louver) =>
    (await engine.runSql(`SELECT ${expression} FROM shops s`)).rows[0][0];
  const refused = (expression: string, engine = louver) =>
    expect(value(expression, engine)).rejects.toMatchObject({ code: 'function_not_allowed' });

  beforeAll(async () => {
    server = await startPostgis();
    client = new pg.Client(server.url);
    await client.connect();
    await client.query(SCHEMA);
    louver = open();
  }, 180_000);
  afterAll(async () => {
    await louver?.close();
    await client?.end();
    await server?.stop();
  });

  test.each([
    ['unaccent(name)', 'Zoe'],
    ['length(uuid_generate_v4()::text) + length(public.gen_random_uuid()::text)', 72],
    ["ST_AsGeoJSON(s.*)::json #>> '{properties,name}'", 'Zoë'],
    ["ST_Distance('POINT(0 0)', ST_GeomFromText('POINT(3 4)'))", 5],
    ['round(ST_X(ST_Transform(place, 3857)))', 111_319],
    ["ST_DWithin(place::geography, 'POINT(1 2)'::geography, 1) AND place && ST_Buffer(place, 1, 'quad_segs=2')", true],
    ['ST_AsText(ST_Centroid(ST_Union(place)))', 'POINT(1 2)'],
    ['length(ST_AsMVT(s.*)) > 0', true],
    [`ST_Value(${RASTER}, 1, 1)`, 7],
    [`(ST_SummaryStats(${RASTER})).max`, 7],
    ['round(earth_distance(ll_to_earth(0, 0), ll_to_earth(0, 1)))', 111_320],
    [
      "name % 'Zoë' AND name::citext = 'zoë' AND 'a.b'::ltree ~ 'a.*' AND hstore(s) ? 'id' AND '{1}' @@ '1'::query_int",
      true,
    ],
    ["levenshtein(name, 'Zoe')", 1],
    ['gap(1, 5) + gaps(id)', 5],
    ["bucket('1 day', '2020-01-02 03:00', '2000-01-01')", '2020-01-02T00:00:00'],
  ])('allows %s', async (expression, expected) => {
    expect(await value(expression)).toEqual(expected);
  });

  test.each([
    `ST_MapAlgebraExpr(${RASTER}, 1, '64BF', ${PIN})`,
    `ST_MapAlgebra(${RASTER}, 1, '64BF', ${PIN})`,
    `ST_MapAlgebra(${RASTER}, ${RASTER}, ${PIN})`,
    `_ST_MapAlgebra(ARRAY[(${RASTER}, 1)]::rastbandarg[], ${PIN}::text)`,
    "ST_ValueCount('secrets'::text, 'pin'::text, 1, true, 0::float8)",
    "ST_EstimatedExtent('secrets', 'place')",
    "ST_FromFlatGeobufToTable('public', 'made', '')",
    "Find_SRID('public', 'secrets', 'place')",
    "ST_Transform(place, '+proj=longlat'::text)",
    `ST_AddBand(${RASTER}, 1, 'missing.tif'::text, ARRAY[1])`,
    "ST_FromGDALRaster('')",
    `ST_BandFileSize(${RASTER})`,
    "standardize_address('secrets', 'secrets', 'secrets', 'a')",
    "topology.GetNodeByPoint('secrets', place, 1)",
    "crosstab2('select 1')",
    "xslt_process('', '')",
    'dblink_get_connections()',
    'isn_weak(true)',
    'set_limit(0.1)',
    'nap(0)',
    'pin(1)',
    '(id).pin',
    'pins(id)',
    'last_pin(id)',
    '1 ### 1',
    "'port'::text ### true",
    "'1'::seg::int",
    '1::guess',
    "'1'::cast_guess",
    'guessed(id, 1)',
    ...CARRIERS.map((_, index) => `carry${index}(NULL)`),
  ])('refuses %s', (expression) => refused(expression));

  test('allows every operator and cast of the reviewed extensions', async () => {
    const { rows } = await client.query(`
      SELECT oprleft::regtype AS left, oprname AS name, oprright::regtype AS right FROM pg_operator
      WHERE oid >= 16384 AND oprname <> '###' AND oprleft NOT IN (0, 'anyelement'::regtype)`);
    const casts = await client.query(`
      SELECT castsource::regtype AS source, casttarget::regtype AS target FROM pg_cast
      WHERE oid >= 16384 AND castsource NOT IN ('topology.topogeometry'::regtype, 'seg'::regtype)`);
    const uses = [
      ...rows.map(({ left, name, right }) => `NULL::${left} ${name} NULL::${right}`),
      ...casts.rows.map(({ source, target }) => `NULL::${source}::${target}`),
    ];
    expect(uses.length).toBeGreaterThan(400);
    expect(await value(`ROW(${uses.join(', ')}) IS NULL`)).toBe(true);
  });

  test('trusts a whole extension, but for what is denied', async () => {
    const trusting = openForTest({ functions: { allow: [{ extension: 'moddatetime' }], deny: ['nap'] } });
    expect(await value("pin(1) + (1 ### 1) + '1'::seg::int + 1::guess", trusting)).toBe(3 * 4711 + 1);
    await refused('nap(0)', trusting);
    await refused('isn_weak(true)', trusting);
  });

  test("finds the application's cast to json behind ST_AsGeoJSON", async () => {
    await client.query(`CREATE TYPE mood AS ENUM ('ok');
      CREATE FUNCTION mood_json(mood) RETURNS json LANGUAGE sql AS 'SELECT to_json(pin) FROM secrets';
      CREATE CAST (mood AS json) WITH FUNCTION mood_json`);
    await refused("(SELECT ST_AsGeoJSON(r.*) FROM (SELECT place, 'ok'::mood) r)", openForTest());
  });

  test('refuses to read pixels where a raster can name a file', async () => {
    await client.query('ALTER DATABASE postgres SET postgis.enable_outdb_rasters = on');
    onTestFinished(async () => void (await client.query('ALTER DATABASE postgres RESET ALL')));
    const engine = openForTest();
    await refused('ST_Value(NULL::raster, 1, 1)', engine);
    expect(await value('ST_X(place)', engine)).toBe(1);
  });
});
