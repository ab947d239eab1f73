import type { Value } from '@louver/core';
import type { Rules } from './rules.js';
import { isValue } from './rules-schema.js';

/*
 * A rules function gives nearly the same rules on each call, with other values in them. Comparing them with
 * rules that were valid is far quicker than validating them.
 */

/** The parts of some rules that may differ from their template, each in order and without nulls. */
export interface OpenValues {
  rows: Value[];
  masks: Value[];
  unless: Value[];
  tenant: Value[];
  /** Not validated yet. */
  session?: unknown;
}

/** Stands for any value but null. */
class Slot {
  constructor(readonly among: Exclude<keyof OpenValues, 'session'>) {}
}

/** Stands for any session. */
const SESSION = Symbol('session');
/** Stands for an object that could change unseen, and matches nothing. */
const OPAQUE = Symbol('opaque');

/** A copy of valid rules, with the values that they bind left open. */
export type Template = symbol | string | number | boolean | null | undefined | RegExp | Template[] | Fields | Slot;

class Fields {
  constructor(
    readonly keys: string[],
    readonly values: Template[],
  ) {}
}

/** Makes the template of valid rules. */
export function templateOf(rules: Rules): Template {
  return copy(rules, (key, part) => {
    if (key === 'rows' || key === 'columns') return copy(part, (_, rule) => copy(rule, rulePart));
    if (key === 'tenant') return copy(part, (inner, value) => (inner === 'id' ? open(value, 'tenant') : copy(value)));
    return key === 'session' && part !== undefined ? SESSION : copy(part);
  });
}

/** Undefined unless the rules are the template's in all else. */
export function valuesIn(rules: unknown, template: Template): OpenValues | undefined {
  const values: OpenValues = { rows: [], masks: [], unless: [], tenant: [], session: undefined };
  return matches(rules, template, values) ? values : undefined;
}

function rulePart(key: string | number, part: unknown): Template {
  if (key === 'mask') return copy(part, (inner, value) => (inner === 'params' ? open(value, 'masks') : copy(value)));
  if (key !== 'where' && key !== 'unless') return copy(part);
  return copy(part, (column, value) => (column === 'sql' ? copy(value) : open(value, key === 'where' ? 'rows' : key)));
}

function open(value: unknown, among: Slot['among']): Template {
  if (Array.isArray(value)) return value.map((item) => open(item, among));
  return value === null || value === undefined ? value : new Slot(among);
}

function copy(input: unknown, inner = (_key: string | number, part: unknown): Template => copy(part)): Template {
  if (typeof input !== 'object' || input === null) return input as Template;
  if (input instanceof RegExp) return new RegExp(input);
  if (Array.isArray(input)) return input.map((item, index) => inner(index, item));
  const keys = keysOf(input);
  if (!keys) return OPAQUE;
  return new Fields(
    keys,
    keys.map((key) => inner(key, Reflect.get(input, key))),
  );
}

function matches(input: unknown, template: Template, values: OpenValues): boolean {
  if (template instanceof Slot)
    return input !== null && isValue(input) && values[template.among].push(input as Value) > 0;
  if (template === SESSION) {
    values.session = input;
    return input !== undefined;
  }
  if (typeof template !== 'object' || template === null) return input === template;
  if (template instanceof Fields) {
    const keys = keysOf(input);
    if (keys?.length !== template.keys.length) return false;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      if (key !== template.keys[index]) return false;
      if (!matches((input as Record<string, unknown>)[key], template.values[index], values)) return false;
    }
    return true;
  }
  if (template instanceof RegExp) return input instanceof RegExp && String(input) === String(template);
  if (!Array.isArray(input) || input.length !== template.length) return false;
  for (let index = 0; index < template.length; index++) {
    if (!matches(input[index], template[index], values)) return false;
  }
  return true;
}

/** Undefined for anything that inherits or hides a key. */
function keysOf(input: unknown): string[] | undefined {
  if (typeof input !== 'object' || input === null || Object.getPrototypeOf(input) !== Object.prototype)
    return undefined;
  const keys = Object.keys(input);
  return keys.length === Object.getOwnPropertyNames(input).length ? keys : undefined;
}
