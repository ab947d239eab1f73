import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createProject, windowsForms } from './support.js';

const NAMES = ['query', 'select name from customers'];
const RULES = `"visibility": { "default": { "rows": [{ "table": "customers", "where": { "name": "Zoë" } }] } }`;
const CONFIGS = {
  'louver.config.json': `{\n// A comment\n"sources": { "main": "shop.db" },\n${RULES},\n}\n`,
  'louver.config.js': `export default {\nsources: { main: { filename: 'shop.db' } },\n${RULES} };\n`,
  'louver.config.cjs': `module.exports = {\nsources: { main: 'sqlite:shop.db' },\n${RULES} };\n`,
  'louver.config.ts': `import type { LouverConfig } from '@louver/engine';
    import { sqlite } from '@louver/sqlite';
    export default async (): Promise<LouverConfig> => ({ sources: { main: sqlite({ filename: 'shop.db' }) }, ${RULES} });\n`,
};

describe('a config', () => {
  it.each(Object.entries(CONFIGS))('is found as %s, however it was saved', async (file, text) => {
    const { json, write } = createProject();
    for (const bytes of [text, ...Object.values(windowsForms(text))]) {
      write(file, bytes);
      expect(await json(NAMES)).toEqual([{ name: 'Zoë' }]);
    }
  });

  it('has sources relative to itself, as file URLs, and from the environment', async () => {
    const { folder, write, json, run } = createProject();
    const sources = { a: '../shop.db', b: pathToFileURL(join(folder, 'shop.db')).href, c: { env: 'SHOP' } };
    const visibility = { b: { tables: { deny: ['orders'] } }, c: { tables: { deny: ['customers'] } } };
    write('settings/x.json', JSON.stringify({ sources, defaultSource: 'a', visibility }));
    const words = ['--config', 'settings/x.json', 'tables'];
    const tables = async (...more) =>
      (await json([...words, ...more], { env: { SHOP: join(folder, 'shop.db') } })).map(({ name }) => name);
    expect(await tables()).toEqual(['customers', 'orders']);
    expect(await tables('--source', 'b')).toEqual(['customers']);
    expect(await tables('--source', 'c')).toEqual(['orders']);
    expect((await run(words)).stderr).toContain('config.sources.c needs the environment variable SHOP');
  });

  it('gets the scope, logs to stderr, and cannot keep the command alive', async () => {
    const { json, run } = createProject({
      'louver.config.js': `console.log('loading'); setInterval(() => {}, 1000);
        export default { sources: { main: 'shop.db' },
          visibility: ({ scope }) => ({ rows: [{ table: 'customers', where: { tenant_id: scope.tenantId } }] }) };`,
    });
    expect(await json([...NAMES, '--scope', '{"tenantId":1}'])).toEqual([{ name: 'Ada' }]);
    expect(await json([...NAMES, '--scope', 'tenantId=2'])).toEqual([{ name: 'Zoë' }]);
    expect(await run(NAMES)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/tenantId.*--scope/) });
  });

  it('applies to --db only when it is named, and says so otherwise', async () => {
    const { json, run } = createProject({ 'louver.config.json': `{ "sources": { "main": "other.db" }, ${RULES} }` });
    expect(await json([...NAMES, '--db', 'shop.db', '--config', 'louver.config.json'])).toEqual([{ name: 'Zoë' }]);
    const { stdout, stderr } = await run([...NAMES, '--db', 'shop.db']);
    expect(stdout).toContain('Ada');
    expect(stderr).toContain("The rules of louver.config.json don't apply");
  });

  it('may have its extension in capitals', async () => {
    const { json } = createProject({ 'A.TS': CONFIGS['louver.config.ts'] });
    expect(await json([...NAMES, '--config', 'A.TS'])).toEqual([{ name: 'Zoë' }]);
  });

  it('gets a note for each name in a rule that matches nothing', async () => {
    const visibility = { default: { tables: { deny: ['orders ', 'ｏrders', 'orders.', 'orders'] } } };
    const { run } = createProject({ 'louver.config.json': JSON.stringify({ sources: { a: 'shop.db' }, visibility }) });
    expect((await run(NAMES)).stderr.match(/(?<=^note: [^"]*)".*"/gm)).toEqual(['"orders "', '"ｏrders"', '"orders."']);
  });

  it("prefers the project's own adapter package", async () => {
    const { run } = createProject({
      'node_modules/@louver/sqlite/index.js': "exports.sqlite = () => { throw new Error('from the project') };",
    });
    expect((await run(['tables', '--db', 'shop.db'])).stderr).toBe('error: from the project\n');
  });

  it.each([
    [{}, /no louver.config.*--db.*louver init/],
    [{ 'louver.config.js': '', 'louver.config.json': '' }, /several configs/],
    [{ 'louver.config.json': '{\n "sources" {} }' }, /line 2, column 12: colon expected/],
    [{ 'louver.config.json': '{ "visibility": {}, "visibility": {} }' }, /"visibility" is there twice/],
    [{ 'louver.config.json': '{ "sources": { "a": "shop.db" }, "visiblity": {} }' }, /visiblity is not a known option/],
    [{ 'louver.config.json': '{ "sources": "shop.db" }' }, /must name each database/],
    [{ 'louver.config.json': Buffer.from('{\n"a": "é" }', 'latin1') }, /not valid UTF-8 text, at line 2/],
    [{ 'louver.config.js': '' }, /must export as its default/],
    [{ 'louver.config.ts': 'export const config = {};' }, /must export as its default/],
    [{ 'louver.config.ts': 'export default {\n a b };' }, /could not be loaded.*louver.config.ts:2/],
    [{ 'louver.config.ts': 'export default { sources: { a: process.env.UNSET } };' }, /sources.a names no database/],
    [{ 'louver.config.ts': "import '@louver/rethinkdb';" }, /npm install @louver\/rethinkdb/],
  ])('is refused: %j', async (files, message) => {
    expect(await createProject(files).run(NAMES)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it.each([
    ['--db', 'oracle://ada:hunter2@localhost/shop'],
    ['--db', 'postgres:/ada:hunter2@localhost/shop'],
    ['--db', 'host=localhost password=hunter2'],
    ['--database=postgres://ada:hunter2@localhost/shop'],
  ])('shows no password from %s %s', async (...words) => {
    const { code, stderr } = await createProject().run(['tables', ...words]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: /);
    expect(stderr).not.toContain('hunter2');
  });
});
