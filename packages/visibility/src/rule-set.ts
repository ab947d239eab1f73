import { type Pattern, type ResolvedMask, type SqlRequest, type TableRule, type Value, validate } from '@louver/core';
import type { ColumnAction, Rules } from './rules.js';
import { type CheckedRules, type Followed, type RowCondition, rulesSchema, sessionSchema } from './rules-schema.js';
import { conditionKey, firstEquals, valueKey } from './sameness.js';
import { type OpenValues, type Template, templateOf, valuesIn } from './template.js';

const NO_RULES = {};
const MAX_TEMPLATES = 16;
const MAX_SHAPES_OF_TEMPLATE = 32;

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
  mask?: ResolvedMask | SqlMask;
  unless?: RowCondition;
  showInSchema: boolean;
}

/** A row rule, with the path by which errors name it. */
export interface ResolvedRowRule {
  path: string;
  schema?: Pattern;
  table: Pattern;
  where: RowCondition;
}

/** A `follows` rule, with the path by which errors name it. */
export interface ResolvedFollowsRule {
  path: string;
  schema?: Pattern;
  table: Pattern;
  follows: Followed;
}

interface ResolvedTenant {
  path: string;
  table?: TableRule;
  column?: string;
  shared: readonly TableRule[];
  /** The tenant's ids. */
  values: Value[];
}

type List = 'allowedSchemas' | 'deniedSchemas' | 'allowedTables' | 'deniedTables' | 'trustedViews' | 'columns';

/** Rules that are known to be valid, and that later changes to their source cannot affect. */
export class RuleSet {
  readonly strict: boolean;
  readonly allowedSchemas: readonly Pattern[];
  readonly deniedSchemas: readonly Pattern[];
  readonly allowedTables: readonly TableRule[];
  readonly deniedTables: readonly TableRule[];
  /** Whether there is an allow list, if only an empty one. */
  readonly listsSchemas: boolean;
  readonly listsTables: boolean;
  readonly columns: readonly ResolvedColumnRule[];
  readonly rows: readonly ResolvedRowRule[];
  readonly follows: readonly ResolvedFollowsRule[];
  readonly tenant: ResolvedTenant | undefined;
  readonly trustedViews: readonly TableRule[];
  readonly allowedFunctions: readonly Pattern[];
  readonly deniedFunctions: readonly Pattern[];
  readonly trustedExtensions: readonly string[];
  readonly session: SqlRequest['session'];
  /** The path by which errors name each entry of a list. */
  readonly paths: Readonly<Record<List, readonly string[]>>;
  #shape?: string;
  #effects?: Map<ResolvedRowRule | ResolvedColumnRule, number>;

  /** Makes a function that does what the constructor does, and is quick for rules like those that it saw lately. */
  static reader(name: string): (rules: Rules) => RuleSet {
    const recent: { template: Template; set: RuleSet; shapes: Map<string, string> }[] = [];
    return (rules) => {
      for (const { template, set, shapes } of recent) {
        const values = valuesIn(rules, template);
        if (values) return set.#withValues(values, shapes, name);
      }
      const set = new RuleSet(rules, name);
      if (recent.unshift({ template: templateOf(rules), set, shapes: new Map() }) > MAX_TEMPLATES) recent.pop();
      return set;
    };
  }

  /** Validates `rules`, which errors call `name`, and adds them to `base`. */
  constructor(rules: Rules, name = 'rules', base?: RuleSet) {
    const checked: CheckedRules = rules === NO_RULES ? NO_RULES : validate(rulesSchema, rules, name);
    const { strict, schemas, tables, columns = [], rows = [], tenant, trustedViews, functions, session } = checked;
    const allowedSchemas = schemas?.allow === 'all' ? [] : schemas?.allow;
    this.strict = strict ?? base?.strict ?? false;
    this.allowedSchemas = allowedSchemas ?? base?.allowedSchemas ?? [];
    this.allowedTables = tables?.allow ?? base?.allowedTables ?? [];
    this.listsSchemas = schemas?.allow ? schemas.allow !== 'all' : (base?.listsSchemas ?? false);
    this.listsTables = tables?.allow ? true : (base?.listsTables ?? false);
    this.allowedFunctions = functions?.allow?.filter(isPattern) ?? base?.allowedFunctions ?? [];
    this.trustedExtensions =
      functions?.allow?.flatMap((entry) => (isPattern(entry) ? [] : entry.extension)) ?? base?.trustedExtensions ?? [];
    this.trustedViews = trustedViews ?? base?.trustedViews ?? [];
    this.deniedSchemas = concat(schemas?.deny, base?.deniedSchemas);
    this.deniedTables = concat(tables?.deny, base?.deniedTables);
    this.deniedFunctions = concat(functions?.deny, base?.deniedFunctions);
    for (const rule of columns) if (rule.action === 'mask') rule.mask ??= { type: 'null' };
    this.columns = concat(columns, base?.columns);
    const placed = rows.map((rule, index) => ({ path: `${name}.rows[${index}]`, schema: undefined, ...rule }));
    this.rows = concat(
      base?.rows,
      placed.filter((rule) => 'where' in rule),
    );
    this.follows = concat(
      base?.follows,
      placed.filter((rule) => 'follows' in rule),
    );
    this.tenant = tenant
      ? { path: `${name}.tenant`, table: tenant.table, column: tenant.column, shared: tenant.shared, values: tenant.id }
      : base?.tenant;
    this.session = session
      ? { role: session.role ?? base?.session?.role, settings: { ...base?.session?.settings, ...session.settings } }
      : base?.session;

    const pathsOf = (list: readonly unknown[] | undefined, place: string): string[] | undefined =>
      list?.map((_, index) => `${name}.${place}[${index}]`);
    this.paths = {
      allowedSchemas: pathsOf(allowedSchemas, 'schemas.allow') ?? base?.paths.allowedSchemas ?? [],
      allowedTables: pathsOf(tables?.allow, 'tables.allow') ?? base?.paths.allowedTables ?? [],
      trustedViews: pathsOf(trustedViews, 'trustedViews') ?? base?.paths.trustedViews ?? [],
      deniedSchemas: concat(pathsOf(schemas?.deny, 'schemas.deny'), base?.paths.deniedSchemas),
      deniedTables: concat(pathsOf(tables?.deny, 'tables.deny'), base?.paths.deniedTables),
      columns: concat(pathsOf(columns, 'columns'), base?.paths.columns),
    };
  }

  /**
   * The same for two sets that rewrite SQL alike: they differ only in their session and in the values that they bind,
   * and the same rules in each have equal effects.
   */
  get shape(): string {
    this.#shape ??= JSON.stringify([this, [...this.#allEffects().values()]], (key, value: unknown) => {
      if (key === 'session') return undefined;
      if (value instanceof RegExp) return { pattern: String(value) };
      return (key === 'values' || key === 'params') && Array.isArray(value) ? value.length : value;
    });
    return this.#shape;
  }

  /** A number that two of this set's rules share if they do the same to whatever they match, values included. */
  effectOf(rule: ResolvedRowRule | ResolvedColumnRule): number | undefined {
    return this.#allEffects().get(rule);
  }

  #allEffects(): Map<ResolvedRowRule | ResolvedColumnRule, number> {
    if (this.#effects) return this.#effects;
    const columnKeys = this.columns.map(({ action, mask, unless }) =>
      JSON.stringify([action, mask?.type === 'sql' ? conditionKey(mask) : mask, unless && conditionKey(unless)]),
    );
    const firsts = firstEquals([...this.rows.map(({ where }) => conditionKey(where)), ...columnKeys]);
    this.#effects = new Map([...this.rows, ...this.columns].map((rule, index) => [rule, firsts[index] as number]));
    return this.#effects;
  }

  /** The same rules, with these in place of the values that are not null. `shapes` are those of earlier such sets. */
  #withValues(values: OpenValues, shapes: Map<string, string>, name: string): RuleSet {
    const [inRows, inMasks, inUnless] = [refiller(values.rows), refiller(values.masks), refiller(values.unless)];
    const rows = this.rows.map(({ path, schema, table, where }) => ({ path, schema, table, where: inRows(where) }));
    const columns = this.columns.map((rule) => {
      const masked = rule.mask?.type === 'sql' ? { ...rule, mask: { ...rule.mask, ...inMasks(rule.mask) } } : rule;
      return rule.unless ? { ...masked, unless: inUnless(rule.unless) } : masked;
    });
    const set = Object.assign(new RuleSet(NO_RULES, undefined, this), { rows, columns });
    if (this.tenant) Object.assign(set, { tenant: { ...this.tenant, values: values.tenant } });
    if (this.session) {
      const { role, settings } = validate(sessionSchema, values.session, `${name}.session`);
      Object.assign(set, { session: { role, settings } });
    }

    // Which rules are equal follows from which values are.
    const compared = values.rows.concat(values.masks, values.unless);
    const pattern = compared.length > 1 ? firstEquals(compared.map(valueKey)).join() : '';
    set.#shape = shapes.get(pattern);
    if (set.#shape === undefined) {
      if (shapes.size >= MAX_SHAPES_OF_TEMPLATE) shapes.clear();
      shapes.set(pattern, set.shape);
    }
    return set;
  }
}

/** Makes a function that copies conditions, taking the next of `values` for each of theirs that is not null. */
function refiller(values: readonly Value[]): (condition: RowCondition) => RowCondition {
  let next = 0;
  const refill = <Item>(list: Item[]): Item[] => list.map((old) => (old === null ? old : (values[next++] as Item)));
  return (where) =>
    'sql' in where
      ? { sql: where.sql, params: refill(where.params) }
      : { columns: where.columns.map(({ name, values, orNull }) => ({ name, values: refill(values), orNull })) };
}

function isPattern(entry: unknown): entry is Pattern {
  return typeof entry === 'string' || entry instanceof RegExp;
}

function concat<Item>(first: readonly Item[] = [], second: readonly Item[] = []): readonly Item[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  return [...first, ...second];
}
