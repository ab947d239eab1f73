import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, relative, resolve } from 'node:path';
import { LouverError, type Table, validate } from '@louver/core';
import { diffSchemas, fromSnapshot, type SchemaChange, toSnapshot } from '@louver/introspection';
import { type GenerateOptions, generateTypes } from '@louver/relation';
import * as v from 'valibot';
import type { Flags } from '../flags.js';
import { isSameJson, isSameTypes } from '../input/same-content.js';
import { readText } from '../input/text.js';
import type { Project } from '../project/project.js';
import { readStructure } from '../project/structure.js';
import { escapeLine } from '../terminal/escape.js';
import { counted, tell } from '../terminal/output.js';

const settingsSchema = v.optional(
  v.strictObject({
    out: v.optional(v.string(), '.'),
    schemas: v.optional(v.array(v.string())),
    adjust: v.optional(v.custom<GenerateOptions['adjust']>(() => true)),
    types: v.optional(v.custom<GenerateOptions['types']>(() => true)),
  }),
  {},
);

/** `louver generate`. The files are for the application's own code, so no rules apply. */
export async function generate(project: Project, flags: Flags): Promise<void> {
  const { out, schemas, ...options } = validate(settingsSchema, project.generate, 'config.generate');
  const place = (given: string | undefined, name: string): string =>
    relative('', given ?? resolve(flags.out ?? resolve(project.folder, out), name));
  const typesFile = place(flags.types, 'louver.types.ts');
  const snapshotFile = place(flags.snapshot, 'louver.snapshot.json');
  if (typesFile === snapshotFile) throw new LouverError('invalid_argument', 'Give --types and --snapshot a file each.');

  const tables = await readStructure(project.louver.getSource(flags.source), flags.schema ?? schemas);
  const files = new Map([
    [typesFile, generateTypes(tables, options)],
    [snapshotFile, toSnapshot(tables)],
  ]);
  if (flags.check) return compare(files, snapshotFile, tables);
  for (const [file, text] of files) {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  }
  tell(`Wrote ${typesFile} and ${snapshotFile}, for ${counted(tables.length, 'table')}.`);
}

async function compare(files: ReadonlyMap<string, string>, snapshotFile: string, tables: Table[]): Promise<void> {
  const problems: string[] = [];
  for (const [file, text] of files) {
    const saved = existsSync(file) ? await readText(file) : undefined;
    if (saved !== undefined && (file === snapshotFile ? isSameJson : isSameTypes)(saved, text)) continue;
    problems.push(`${file} is ${saved === undefined ? 'missing' : 'out of date'}`);
    if (file !== snapshotFile || saved === undefined) continue;
    for (const { change, object, table, name } of changesSince(saved, tables)) {
      tell(escapeLine(`${change} ${object.replace('Key', ' key')} ${object === 'table' ? table : `${table}.${name}`}`));
    }
  }
  if (problems.length > 0) throw new LouverError('stale', `${problems.join(', and ')}. Run louver generate.`);
  tell(`${[...files.keys()].join(' and ')} are up to date.`);
}

/** A snapshot that can't be read, as after a bad merge, is out of date with no more to say. */
function changesSince(snapshot: string, tables: Table[]): SchemaChange[] {
  try {
    return diffSchemas(fromSnapshot(snapshot), tables);
  } catch (error) {
    if (error instanceof LouverError) return [];
    throw error;
  }
}
