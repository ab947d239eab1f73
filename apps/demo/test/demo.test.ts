import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const runDemo = () => promisify(execFile)(process.execPath, [MAIN], { timeout: 50_000 });

describe('the built demo', () => {
  let output = { stdout: '', stderr: '' };
  beforeAll(async () => {
    output = await runDemo();
  });

  /** What a role was shown at a stop, on one line. */
  function shown(title, role) {
    const stop = output.stdout.split(/^\d+\. /m).find((text) => text.startsWith(`${title}\n`));
    const answer = stop.split('\n\n').find((text) => text.trimStart().startsWith(role));
    return answer.replace(role, '').replace(/\s+/g, ' ').trim();
  }

  it('prints the same tour each time, and no warnings', async () => {
    expect(await runDemo()).toEqual({ stdout: output.stdout, stderr: '' });
  });

  it.each([
    ['Rows', 'admin', /^tenant_id orders revenue 1 \d+ [\d.]+ 2 \d+ [\d.]+$/],
    ['Rows', 'analyst', /^tenant_id orders revenue 1 \d+ [\d.]+$/],
    ['One rule for every table', 'analyst', /^refunds amount \d+ [\d.]+$/],
    ['Reviewing the rules', 'analyst', /refunds .* refunds\.order_id → orders\.tenant_id/],
    ['Columns', 'admin', /Ada ada@example.com 202-555-\d{4} key_/],
    ['Columns', 'analyst', /^name email \(masked\) phone \(masked\) Ada [0-9a-f]+… \*{8}\d{4} Cleo/],
    ['Aliases and joins', 'admin', /tel:202-555-\d{4}/],
    ['Aliases and joins', 'analyst', /tel:\*{8}\d{4}/],
    ['Guessing', 'admin', /^matches 1$/],
    ['Guessing', 'analyst', /^matches.* 0$/],
    ['A forbidden column', 'analyst', /^refused: column_not_visible .*ssn/],
    ['A hidden table', 'admin', /^tokens 1$/],
    ['A hidden table', 'analyst', /^refused: table_not_visible .*secrets/],
    ['Writes', 'admin', /^refused: read_only ./],
    ['Asking first', 'analyst', /contact mask customers\.email$/],
  ])('at "%s" answers the %s', (title, role, expected) => {
    expect(shown(title, role)).toMatch(expected);
  });
});
