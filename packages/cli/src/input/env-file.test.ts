// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the format has them
import { expect, it } from 'vitest';
import { parseEnv } from './env-file.js';

it.each([
  ['A=b', 'b'],
  ['\n  \n# A=no\n\texport  A = b c  \n', 'b c'],
  ['A: b', 'b'],
  ['A=', ''],
  ['A= # nothing\nB=1', ''],
  ['A=\nB=1', ''],
  ['A=pass#word=1 # a comment', 'pass#word=1'],
  ['A="b # c" # a comment', 'b # c'],
  ['A="one\ntwo\\n\\"three\\""', 'one\ntwo\n"three"'],
  ["A='${HOME}\\n'", '${HOME}\\n'],
  ['A=`it\'s "b"`', 'it\'s "b"'],
  ['A=C:\\new\\shop.db', 'C:\\new\\shop.db'],
  ['B=1\nHOME=no\nA="${B} ${HOME} ${C:-3} ${D} \\${B} $B"', '1 /home 3 ${D} ${B} $B'],
  ['A=1\nA=2', '2'],
])('reads %j', (text, value) => {
  expect(parseEnv(text, { HOME: '/home' })).toMatchObject({ values: { A: value }, faultyLines: [] });
});

it('names the lines that it cannot read, and reads the others', () => {
  const text = "oops\nA=1\nB = \"open\npostgres://host/db\nC='a'b";
  expect(parseEnv(text, {})).toEqual({ values: { A: '1' }, faultyLines: [1, 3, 4, 5] });
});
