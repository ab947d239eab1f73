import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { LouverError } from '@louver/core';
import { readText } from '../input/text.js';

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((extension) => `louver.config.${extension}`);

/** The configs in the working folder. Those of its parents are never run, since they may be someone else's. */
export function configFiles(): string[] {
  return NAMES.filter((name) => existsSync(name));
}

/** The one config in the working folder. Undefined if there is none, and `DATABASE_URL` takes its place. */
export function findConfig(): string | undefined {
  const [file, ...others] = configFiles();
  if (file === undefined) {
    if (process.env.DATABASE_URL) return undefined;
    const message =
      'There is no louver.config.{ts,js,json} here. Pass --db <file or URL> or --config, set DATABASE_URL, or run louver init.';
    throw new LouverError('invalid_config', message);
  }
  if (others.length === 0) return file;
  const message = `There are several configs here: ${[file, ...others].join(', ')}. Keep one, or choose with --config.`;
  throw new LouverError('invalid_config', message);
}

/** Whether a config's name says that it is JSON. */
export function isJson(file: string): boolean {
  return /\.jsonc?$/i.test(file);
}

/** The options that a config holds or exports. */
export async function readConfig(file: string): Promise<Record<string, unknown>> {
  const text = await readText(file, 'invalid_config');
  const config = isJson(file)
    ? (await import('./json-config.js')).parseJsonConfig(text, file)
    : await (await import('./module-config.js')).runModuleConfig(text, resolve(file));
  if (typeof config === 'object' && config !== null && !Array.isArray(config) && !('runSql' in config)) {
    return { ...config };
  }
  const form = isJson(file) ? 'hold' : 'export as its default';
  throw new LouverError('invalid_config', `${file} must ${form} the options of createLouver, as in { sources }.`);
}
