import { createHash } from 'node:crypto';
import { coarsen, parseJson, type ResolvedMask, stringifyJson, validate } from '@louver/core';
import type { Mask } from './rules.js';
import { maskSchema } from './rules-schema.js';

type AnyMask = Mask | { type: 'null' };

/** Masks a value as the database does for a column with that mask. */
export function applyMask(value: unknown, mask: Extract<Mask, { type: 'json' }>): unknown;
export function applyMask(value: bigint, mask: Extract<Mask, { type: 'bucket' }>): bigint | number;
export function applyMask(value: unknown, mask: AnyMask): string | number | boolean | null;
export function applyMask(value: unknown, mask: AnyMask): unknown {
  const resolved = validate(maskSchema, typeof mask === 'object' && mask?.type === 'null' ? 'null' : mask, 'mask');
  if (resolved.type === 'fixed') return resolved.value;
  if (resolved.type === 'null' || value === null || value === undefined) return null;
  switch (resolved.type) {
    case 'sha256':
      return createHash('sha256')
        .update(`${resolved.salt}${textOf(value)}`)
        .digest('hex');
    case 'partial':
      return partial(textOf(value), resolved);
    case 'email':
      return coarsen(textOf(value), resolved);
    case 'json':
      // JSON that was never parsed must not pass for a value with no keys.
      if (value instanceof Uint8Array || (typeof value === 'string' && /^\s*\{/.test(value))) return null;
      return omitKeys(parseJson(stringifyJson(value)), resolved.omit);
    default: {
      const plain = value instanceof Date ? value.toJSON() : value;
      const isReadable = typeof plain === 'string' || typeof plain === 'number' || typeof plain === 'bigint';
      return isReadable ? coarsen(plain, resolved) : null;
    }
  }
}

function partial(text: string, { keepFirst, keepLast, replacement }: ResolvedMask & { type: 'partial' }): string {
  const characters = [...text];
  const hidden = characters.length - keepFirst - keepLast;
  if (hidden <= 0) return replacement.repeat(characters.length);
  return characters.toSpliced(keepFirst, hidden, replacement.repeat(hidden)).join('');
}

function omitKeys(value: unknown, paths: readonly string[][]): unknown {
  if (paths.length === 0 || typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const kept = Object.entries(value).flatMap(([key, member]) => {
    const below = paths.filter(([first]) => first === key).map((path) => path.slice(1));
    return below.some((path) => path.length === 0) ? [] : [[key, omitKeys(member, below)]];
  });
  return Object.fromEntries(kept);
}

function textOf(value: unknown): string {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (value instanceof Date) return value.toISOString().replace(/\.?0*Z$/, 'Z');
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}
