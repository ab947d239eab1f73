// The ```js and ```ts run blocks of the docs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const inRoot = (...path) => join(ROOT, ...path);
export const list = (folder) => (existsSync(inRoot(folder)) ? readdirSync(inRoot(folder)) : []);

/** A block that follows `<!-- continues -->` is appended to the block before it. */
export function examplesIn(markdown) {
  const examples = [];
  for (const match of markdown.matchAll(/^[ \t]*```(?:js|ts run)\b[^\n]*\n(.*?)^[ \t]*```/gms)) {
    const before = markdown.slice(0, match.index);
    if (before.trimEnd().endsWith('<!-- continues -->')) examples.at(-1).code += match[1];
    else
      examples.push({
        line: before.split('\n').length,
        code: match[1],
        typed: match[0].trimStart().startsWith('```ts'),
      });
  }
  return examples;
}

const pages = [
  'README.md',
  ...list('docs').map((name) => `docs/${name}`),
  ...list('packages').map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(inRoot(page)));

export const examples = pages.flatMap((page) =>
  examplesIn(readFileSync(inRoot(page), 'utf8')).map((example) => ({ page, ...example })),
);
