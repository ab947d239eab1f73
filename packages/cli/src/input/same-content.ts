import { isDeepStrictEqual } from 'node:util';
import { parseJson } from '@louver/core';

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\p{ID_Continue}$]+|\S/gu;
const BEFORE_TYPE = new Set([':', '=', '[', '(', '<', ',']);

/** Whether two texts hold the same JSON, however they are laid out. */
export function isSameJson(one: string, other: string): boolean {
  try {
    return isDeepStrictEqual(parseJson(one), parseJson(other));
  } catch {
    return false;
  }
}

/** Whether two TypeScript modules of types differ only in what a formatter changes, and in comments. */
export function isSameTypes(one: string, other: string): boolean {
  return isDeepStrictEqual(meaningOf(one), meaningOf(other));
}

function meaningOf(source: string): string[] {
  const tokens = (source.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  return tokens.flatMap((token, at) => {
    if (token === ';' || token === ',' || (token === '|' && BEFORE_TYPE.has(tokens[at - 1] ?? ''))) return [];
    if (!/^["']/.test(token)) return token;
    const text = token.slice(1, -1).replace(/\\(.)/g, (found, escaped) => (/["']/.test(escaped) ? escaped : found));
    const isKey = tokens[at + 1] === ':' || tokens[at + 1] === '?';
    return isKey ? text : `"${text}"`;
  });
}
