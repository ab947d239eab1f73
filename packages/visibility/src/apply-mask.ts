import { createHash } from 'node:crypto';
import { LouverError, stringifyJson, validate } from '@louver/core';
import type { Mask } from './rules.js';
import { maskSchema } from './rules-schema.js';

/** Masks a value as the database does for a column with that mask. */
export function applyMask(value: unknown, mask: Mask | { type: 'null' }): string | number | boolean | null {
  const resolved = validate(maskSchema, typeof mask === 'object' && mask?.type === 'null' ? 'null' : mask, 'mask');
  if (resolved.type === 'fixed') return resolved.value;
  if (resolved.type === 'null' || value === null || value === undefined) return null;
  const text = textOf(value);
  if (resolved.type === 'sha256') return createHash('sha256').update(`${resolved.salt}${text}`).digest('hex');

  if (resolved.type !== 'partial')
    throw new LouverError('unsupported_operation', `The mask '${resolved.type}' is not available here.`);
  const { keepFirst, keepLast, replacement } = resolved;
  const characters = [...text];
  const hidden = characters.length - keepFirst - keepLast;
  if (hidden <= 0) return replacement.repeat(characters.length);
  return characters.toSpliced(keepFirst, hidden, replacement.repeat(hidden)).join('');
}

function textOf(value: unknown): string {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (value instanceof Date) return value.toISOString().replace(/\.?0*Z$/, 'Z');
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}
