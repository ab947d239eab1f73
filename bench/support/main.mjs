// Runs the benchmarks named on the command line, or all of them. Each is a file in bench/ with a default export.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { compare, report } from './compare.mjs';
import { Resources } from './resources.mjs';

const DIALECTS = ['postgres', 'mysql', 'sqlite'];

const folder = new URL('..', import.meta.url);
const known = readdirSync(folder).flatMap((file) => /^(.+)\.mjs$/.exec(file)?.[1] ?? []);
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    on: { type: 'string', multiple: true, default: DIALECTS },
    only: { type: 'string', default: '' },
    keep: { type: 'boolean', default: false },
  },
});
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark named ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}
if (!values.on.every((dialect) => DIALECTS.includes(dialect))) {
  console.error(`--on takes one of: ${DIALECTS.join(', ')}.`);
  process.exit(2);
}

function judge(allMet) {
  if (!allMet) process.exitCode = 1;
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : known) {
  const { default: benchmark } = await import(new URL(`${name}.mjs`, folder));
  const resources = new Resources(values);
  console.log(`\n# ${name}`);
  try {
    await benchmark({
      dialects: values.on,
      includes: (title) => new RegExp(values.only).test(title),
      database: (dialect, script) => resources.database(dialect, script),
      defer: (cleanUp) => resources.defer(cleanUp),
      compare: async (comparison) => judge(await compare(comparison)),
      report: (...figures) => judge(report(...figures)),
    });
  } finally {
    await resources.close();
  }
}
console.log(`\nLoad average: ${loadavg()[1].toFixed(1)}`);
