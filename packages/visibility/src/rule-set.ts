import { type Pattern, type ResolvedMask, type SqlRequest, type TableRule, type Value, validate } from '@louver/core';
import type { ColumnAction, Rules } from './rules.js';
import { type CheckedRules, type RowCondition, rulesSchema } from './rules-schema.js';
import { type Template, templateOf, valuesIn } from './template.js';

const NO_RULES = {};
const MAX_TEMPLATES = 16;

/** The application's own expression as a mask. */
export interface SqlMask {
  type: 'sql';
  sql: string;
  params: (Value | null)[];
}

/** A column rule with its defaults filled in. It has a `mask` when its action is `mask`. */
export interface ResolvedColumnRule {
  schema?: Pattern;
  table?: Pattern;
  column: Pattern;
  action: ColumnAction;
  mask?: ResolvedMask;
  showInSchema: boolean;
}

/** A row rule, with the path by which errors name it. */
export interface ResolvedRowRule {
  path: string;
  schema?: Pattern;
  table: Pattern;
  where: RowCondition;
}

/** Rules that are known to be valid, and that later changes to their source cannot affect. */
export class RuleSet {
  readonly allowedSchemas: readonly Pattern[];
  readonly deniedSchemas: readonly Pattern[];
  readonly allowedTables: readonly TableRule[];
  readonly deniedTables: readonly TableRule[];
  readonly columns: readonly ResolvedColumnRule[];
  readonly rows: readonly ResolvedRowRule[];
  /** The path by which errors name each of `columns`. */
  readonly columnPaths: readonly string[];
  readonly trustedViews: readonly TableRule[];
  readonly allowedFunctions: readonly Pattern[];
  readonly deniedFunctions: readonly Pattern[];
  readonly trustedExtensions: readonly string[];
  readonly session: SqlRequest['session'];
  #shape?: string;

  /** Makes a function that does what the constructor does, and is quick for rules like those that it saw lately. */
  static reader(name: string): (rules: Rules) => RuleSet {
    const recent: { template: Template; set: RuleSet }[] = [];
    return (rules) => {
      for (const { template, set } of recent) {
        const values = valuesIn(rules, template);
        if (values) return set.#withValues(values);
      }
      const set = new RuleSet(rules, name);
      if (recent.unshift({ template: templateOf(rules), set }) > MAX_TEMPLATES) recent.pop();
      return set;
    };
  }

  /** Validates `rules`, which errors call `name`, and adds them to `base`. */
  constructor(rules: Rules, name = 'rules', base?: RuleSet) {
    const checked: CheckedRules = rules === NO_RULES ? NO_RULES : validate(rulesSchema, rules, name);
    const { schemas, tables, columns = [], rows = [], trustedViews, functions, session } = checked;
    this.allowedSchemas = schemas?.allow === 'all' ? [] : (schemas?.allow ?? base?.allowedSchemas ?? []);
    this.allowedTables = tables?.allow ?? base?.allowedTables ?? [];
    const allowed = functions?.allow;
    this.allowedFunctions = allowed?.filter(isPattern) ?? base?.allowedFunctions ?? [];
    this.trustedExtensions =
      allowed?.flatMap((entry) => (isPattern(entry) ? [] : entry.extension)) ?? base?.trustedExtensions ?? [];
    this.session = session
      ? { role: session.role ?? base?.session?.role, settings: { ...base?.session?.settings, ...session.settings } }
      : base?.session;
    this.trustedViews = trustedViews ?? base?.trustedViews ?? [];
    this.deniedSchemas = concat(schemas?.deny, base?.deniedSchemas);
    this.deniedTables = concat(tables?.deny, base?.deniedTables);
    this.deniedFunctions = concat(functions?.deny, base?.deniedFunctions);
    for (const rule of columns) if (rule.action === 'mask') rule.mask ??= { type: 'null' };
    this.columns = concat(columns, base?.columns);
    this.columnPaths = concat(
      columns.map((_, index) => `${name}.columns[${index}]`),
      base?.columnPaths,
    );
    this.rows = concat(
      base?.rows,
      rows.map(({ schema, table, where }, index) => ({ path: `${name}.rows[${index}]`, schema, table, where })),
    );
  }

  /** The same for two sets that differ only in the values of their row rules, and so rewrite SQL alike. */
  get shape(): string {
    this.#shape ??= JSON.stringify(this, (key, value: unknown) => {
      if (key === 'session') return undefined;
      if (value instanceof RegExp) return { pattern: String(value) };
      return (key === 'values' || key === 'params') && Array.isArray(value) ? value.length : value;
    });
    return this.#shape;
  }

  /** The same rules, with these in place of the values that are not null. */
  #withValues(values: readonly Value[]): RuleSet {
    let next = 0;
    const refill = <Item>(list: Item[]): Item[] => list.map((old) => (old === null ? old : (values[next++] as Item)));
    const refilled = (where: RowCondition): RowCondition =>
      'sql' in where
        ? { sql: where.sql, params: refill(where.params) }
        : { columns: where.columns.map(({ name, values, orNull }) => ({ name, values: refill(values), orNull })) };
    const set = new RuleSet(NO_RULES, undefined, this);
    set.#shape = this.shape;
    const rows = this.rows.map(({ path, schema, table, where }) => ({ path, schema, table, where: refilled(where) }));
    return Object.assign(set, { rows });
  }
}

function isPattern(entry: unknown): entry is Pattern {
  return typeof entry === 'string' || entry instanceof RegExp;
}

function concat<Item>(first: readonly Item[] = [], second: readonly Item[] = []): readonly Item[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  return [...first, ...second];
}
