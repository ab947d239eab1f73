import { describe, expect, it } from 'vitest';
import { createProject, windowsForms } from './support.js';

const COUNT = ['query', 'select count(*) as n from orders'];

describe('the environment', () => {
  it('names the database when nothing else does, from .env however that was saved', async () => {
    const { json, write } = createProject();
    expect(await json(COUNT, { env: { DATABASE_URL: 'shop.db' } })).toEqual([{ n: 3 }]);
    const text = 'DATABASE_URL="file:./shop.db"\nNODE_OPTIONS=--require=./missing\n';
    for (const bytes of [text, ...Object.values(windowsForms(text))]) {
      write('.env', bytes);
      expect(await json(COUNT)).toEqual([{ n: 3 }]);
    }
  });

  it('wins over files, where a later one wins, and all reach the config', async () => {
    const { json } = createProject({
      '.env': 'A=usual\nB=usual\nC=usual\nD=usual',
      'one.env': 'A=one\nB=one\nC=one',
      'two.env': 'A=two\nB=two',
      'louver.config.js': `const { A, B, C, D } = process.env;
        export default { sources: { main: 'shop.db' }, visibility: { default: {
          columns: [{ column: 'name', action: 'mask', mask: { type: 'fixed', value: [A, B, C, D].join() } }] } } };`,
    });
    const words = ['--env-file', 'one.env', 'query', 'select name from customers limit 1', '--env-file=two.env'];
    expect(await json(words, { env: { A: 'own' } })).toEqual([{ name: 'own,two,one,' }]);
  });

  it('notes a fault in .env, fails on one in a named file, and quotes neither', async () => {
    const { run } = createProject({ '.env': 'DATABASE_URL=shop.db\nKEY="hunter2' });
    const [usual, named] = [await run(COUNT), await run([...COUNT, '--env-file', '.env'])];
    expect([usual.code, named.code]).toEqual([0, 1]);
    for (const { stderr } of [usual, named]) expect(stderr).toMatch(/^(?!.*hunter2).*Line 2 of \.env/s);
    const missing = await run([...COUNT, '--env-file', 'missing.env']);
    expect([missing.code === 0, missing.stderr]).toEqual([false, expect.stringContaining('missing.env')]);
  });

  it('passes over a folder named .env', async () => {
    const { run } = createProject({ '.env/pyvenv.cfg': '' });
    expect((await run([...COUNT, '--db', 'shop.db'])).stderr).not.toContain('.env');
  });
});
