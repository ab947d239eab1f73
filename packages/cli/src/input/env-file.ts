import { statSync } from 'node:fs';
import { LouverError } from '@louver/core';
import { tell } from '../terminal/output.js';
import { readText } from './text.js';

const SPACE = String.raw`[^\S\n]*`;
const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'[^']*'|\x60[^\x60]*\x60`;
/** A blank line, a comment, or a name and its value, which in quotes may span lines. */
const ENTRY = new RegExp(
  String.raw`${SPACE}(?:(?:export[^\S\n]+)?([\w.-]+)${SPACE}(?:=|:(?=\s))${SPACE}(?:(${QUOTED})${SPACE}(?:#.*)?|(?!["'\x60\s])(.*)|)|#.*|)(?:\n|$)`,
  'y',
);
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', $: '$' };

type Variables = Record<string, string | undefined>;

/**
 * Sets the variables of the given files, or else of `.env` if there is one. A later file wins over an earlier one, and
 * the environment over both.
 */
export async function loadEnvFiles(files: readonly string[] | undefined): Promise<void> {
  const variables: Variables = {};
  for (const file of files ?? []) await readInto(variables, file, true);
  // A folder of this name is often a Python environment.
  if (!files && statSync('.env', { throwIfNoEntry: false })?.isFile()) await readInto(variables, '.env', false);
  // The application's options for Node would be those of SQLite's query processes.
  const { NODE_OPTIONS, ...others } = variables;
  for (const [name, value] of Object.entries(others)) process.env[name] ??= value;
}

/** A file that nobody asked for may be meant for another program, so its faults are only noted. */
async function readInto(variables: Variables, file: string, isNamed: boolean): Promise<void> {
  const complain = (message: string): void => {
    if (isNamed) throw new LouverError('invalid_argument', message);
    tell(`note: ${message}`);
  };
  const text = await readText(file).catch((error: Error) => complain(error.message));
  const { values, faultyLines } = parseEnv(text ?? '', process.env, variables);
  // The line itself may hold a password.
  for (const line of faultyLines) complain(`Line ${line} of ${file} is not NAME=value, or its quotes don't close it.`);
  Object.assign(variables, values);
}

/**
 * Reads the format of dotenv, with `${NAME}` and `${NAME:-default}`. Node's own parser differs from one version to the
 * next, and tells no faults.
 */
export function parseEnv(
  text: string,
  environment: Variables,
  earlier: Variables = {},
): { values: Record<string, string>; faultyLines: number[] } {
  const values = new Map<string, string>();
  const faultyLines: number[] = [];
  const expand = (value: string, escapes: boolean): string =>
    value.replace(/\\(.)|\$\{(\w+)(?::-([^}]*))?\}/g, (found, escaped?: string, name = '', fallback?: string) => {
      if (escaped !== undefined) return (escapes || escaped === '$' ? ESCAPES[escaped] : undefined) ?? found;
      const known = environment[name] ?? values.get(name) ?? earlier[name];
      return (fallback === undefined ? known : known || fallback) ?? found;
    });

  for (let at = 0; at < text.length; ) {
    ENTRY.lastIndex = at;
    const [entry, name, quoted, bare = ''] = ENTRY.exec(text) ?? [];
    if (entry === undefined) faultyLines.push(text.slice(0, at).split('\n').length);
    at = entry === undefined ? text.indexOf('\n', at) + 1 || text.length : at + entry.length;
    if (name === undefined) continue;
    if (quoted === undefined) values.set(name, expand(bare.replace(/(?:^|\s)#.*/, '').trim(), false));
    else values.set(name, quoted.startsWith('"') ? expand(quoted.slice(1, -1), true) : quoted.slice(1, -1));
  }
  return { values: Object.fromEntries(values), faultyLines };
}
