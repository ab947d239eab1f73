import { dirname, resolve } from 'node:path';
import { type Adapter, LouverError, type QueryStore, validate } from '@louver/core';
import { type CallOptions, createLouver, type Louver, type LouverConfig } from '@louver/engine';
import * as v from 'valibot';
import type { Flags } from '../flags.js';
import { parseScope } from '../input/values.js';
import { interruption } from '../interruption.js';
import { tell } from '../terminal/output.js';
import { configFiles, findConfig, readConfig } from './config-file.js';
import { createAdapter, type Location, parseLocation } from './location.js';
import { Storage } from './storage.js';

/** What a command works on: the engine that `--db` or a config describes, and what goes with it. */
export interface Project {
  /** The config's folder, or else the working one. */
  folder: string;
  /** The engine's options. */
  config: LouverConfig;
  /** The config's `generate`, unchecked. */
  generate: unknown;
  louver: Louver;
  storage: Storage;
  /** For every call to the engine. */
  call: CallOptions;
  /** A second engine on the same sources, which has saved queries. It closes with the project. */
  engineWith(storage: QueryStore | undefined): Louver;
  close(): Promise<void>;
}

const sourcesSchema = v.looseObject({
  sources: v.optional(
    v.custom<Record<string, unknown>>(
      (input) => typeof input === 'object' && input !== null && !Array.isArray(input),
      "must name each database, as in { main: 'shop.db' }",
    ),
  ),
  defaultSource: v.optional(v.string()),
});

/** Reads the config, if there is one to read, and makes the engine. Nothing connects yet. */
export async function openProject(flags: Flags): Promise<Project> {
  const scope = parseScope(flags.scope);
  const file = flags.config ?? (flags.db === undefined ? findConfig() : undefined);
  const folder = file === undefined ? process.cwd() : dirname(resolve(file));
  const [ignored] = file === undefined ? configFiles() : [];
  if (ignored) tell(`note: The rules of ${ignored} don't apply to --db. To use them, add --config ${ignored}.`);

  const read = file === undefined ? {} : await readConfig(file);
  const {
    sources: given = {},
    storage: store,
    generate,
    $schema,
    ...options
  } = validate(sourcesSchema, read, 'config');
  const defaultSource = options.defaultSource ?? Object.keys(given)[0] ?? 'main';
  const replaced = flags.db === undefined ? undefined : (flags.source ?? defaultSource);
  if (replaced !== undefined && Object.keys(given).length > 0 && !Object.hasOwn(given, replaced)) {
    throw new LouverError('unknown_source', `The config has no source "${replaced}" for --db to replace.`);
  }

  const locations = new Map<string, Location>();
  const sources = new Map<string, Adapter>();
  for (const [name, source] of Object.entries(given)) {
    if (name === replaced) continue;
    if (typeof Object(source).close === 'function') sources.set(name, source as Adapter);
    else locations.set(name, parseLocation(source, `config.sources.${name}`, folder));
  }
  if (replaced !== undefined) locations.set(replaced, parseLocation(flags.db, '--db', process.cwd()));
  else if (file === undefined)
    locations.set(defaultSource, parseLocation({ env: 'DATABASE_URL' }, 'DATABASE_URL', folder));
  for (const [name, location] of locations) sources.set(name, await createAdapter(location, folder));

  const config: LouverConfig = { ...options, sources: Object.fromEntries(sources) };
  const louver = createLouver(config);
  if (scope !== undefined && typeof config.visibility !== 'function' && !config.middleware) {
    tell('note: --scope has no effect, since there is no visibility function to read it.');
  }
  const storage = new Storage(store, locations.get(defaultSource), folder);
  const parts: { close(): Promise<void> }[] = [louver, storage];
  return {
    folder,
    config,
    generate,
    louver,
    storage,
    call: { source: flags.source, scope, signal: interruption },
    engineWith(opened) {
      const engine = createLouver({ ...config, storage: opened });
      parts.unshift(engine);
      return engine;
    },
    close: async () => void (await Promise.all(parts.map((part) => part.close()))),
  };
}
