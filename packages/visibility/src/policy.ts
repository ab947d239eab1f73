import { type BuiltinDenies, LouverError, MIGRATION_TABLES, type TableName, type TableRule } from '@louver/core';
import { anyCase, matches, type NameKey, PatternIndex, partsOf } from './patterns.js';
import { type ResolvedColumnRule, type ResolvedRowRule, RuleSet } from './rule-set.js';
import type { Rules } from './rules.js';

/** What a database adds to a policy: what it always hides, and how it compares names. By default, exactly. */
export interface Builtins extends BuiltinDenies {
  tableKey?: NameKey;
  columnKey?: NameKey;
  /** The name that schema patterns are tried against where a table's schema is null. */
  unnamedSchema?: string;
}

/** Why a table is hidden (`denied`, or `unlisted` in an allow list) or visible (`listed` in one, or `open`). */
export type Standing = 'denied' | 'unlisted' | 'listed' | 'open';

const ALWAYS_DENIED = { schemas: ['information_schema'], tables: [...MIGRATION_TABLES, 'louver_queries'] };
const exactly: NameKey = (name) => name;

/** Makes the decisions that follow from rules. A malformed rule is `invalid_config`. */
export function createPolicy(rules: Rules | RuleSet, builtins: Builtins = {}): Policy {
  return new Policy(rules instanceof RuleSet ? rules : new RuleSet(rules), builtins);
}

/** Answers what may be seen. It does no I/O, and knows nothing of which tables exist. */
export class Policy {
  readonly #rules: RuleSet;
  readonly #builtins: Builtins;
  readonly #tableKey: NameKey;
  readonly #denied: PatternIndex<TableRule>;
  readonly #allowed: PatternIndex<TableRule>;
  readonly #closedSchemas: PatternIndex<TableRule>;
  readonly #columns: PatternIndex<{ rule: ResolvedColumnRule; rank: number }>;
  readonly #rows: PatternIndex<ResolvedRowRule>;

  constructor(rules: RuleSet, builtins: Builtins) {
    this.#rules = rules;
    this.#builtins = builtins;
    this.#tableKey = builtins.tableKey ?? exactly;
    const denied = [...ALWAYS_DENIED.tables, ...(builtins.tables ?? []), ...rules.deniedTables];
    this.#denied = new PatternIndex(denied, (rule) => partsOf(rule)[1]);
    this.#allowed = new PatternIndex(rules.allowedTables, (rule) => partsOf(rule)[1]);
    const onePerSchema = new Map(rules.allowedTables.map((rule) => [partsOf(rule)[0], rule]));
    this.#closedSchemas = new PatternIndex([...onePerSchema.values()], (rule) => partsOf(rule)[0]);
    const ranked = rules.columns.map((rule, position) => {
      const vagueness = (rule.table ? 0 : 2) + (rule.schema ? 0 : 1);
      return { rule, rank: vagueness * rules.columns.length + position };
    });
    this.#columns = new PatternIndex(ranked, ({ rule }) => rule.table);
    this.#rows = new PatternIndex(rules.rows, (rule) => rule.table);
  }

  allowsSchema(schema: string | null): boolean {
    return schema === null || (!this.#deniesSchema(schema) && this.#listsSchema(schema));
  }

  allowsRelation(schema: string | null, table: string): boolean {
    return ['listed', 'open'].includes(this.standing(schema, table));
  }

  filterSchemas(schemas: readonly string[]): string[] {
    return schemas.filter((schema) => this.allowsSchema(schema));
  }

  filterRelations<Relation extends TableName>(relations: readonly Relation[]): Relation[] {
    return relations.filter(({ schema, name }) => this.allowsRelation(schema, name));
  }

  /** Throws `schema_not_visible`, with every hidden one in `details.denied`. */
  validateSchemas(schemas: readonly string[]): void {
    const denied = schemas.filter((schema) => !this.allowsSchema(schema));
    if (denied.length === 0) return;
    const names = denied.map((schema) => `"${schema}"`).join(', ');
    throw new LouverError('schema_not_visible', `Not among the visible schemas: ${names}.`, { details: { denied } });
  }

  standing(schema: string | null, table: string): Standing {
    const name = this.#nameOf(schema);
    if (schema !== null && this.#deniesSchema(schema)) return 'denied';
    if (this.#denied.find(table).some((rule) => matches(partsOf(rule)[0], name, anyCase))) return 'denied';
    if (schema !== null && !this.#listsSchema(schema)) return 'unlisted';
    if (this.#closedSchemas.find(name).length === 0) return 'open';
    return this.#permits(this.#allowed.find(table), name, table) ? 'listed' : 'unlisted';
  }

  /** The rule that decides a column, or null if none matches it. */
  columnRule(schema: string | null, table: string, column: string): ResolvedColumnRule | null {
    const columnKey = this.#builtins.columnKey ?? exactly;
    const applies = (rule: ResolvedColumnRule): boolean =>
      matches(rule.column, column, rule.action === 'allow' ? columnKey : anyCase);
    return this.columnRules(schema, table).find(applies) ?? null;
  }

  /** The rules that could decide a column of this table, the strongest first. */
  columnRules(schema: string | null, table: string): ResolvedColumnRule[] {
    return this.#columns
      .find(table)
      .filter(({ rule }) => {
        const key = rule.action === 'allow' ? this.#tableKey : anyCase;
        return matches(rule.schema, this.#nameOf(schema), key) && matches(rule.table, table, key);
      })
      .sort((a, b) => a.rank - b.rank)
      .map(({ rule }) => rule);
  }

  /** The row rules of a table. All of them apply. */
  rowRules(schema: string | null, table: string): ResolvedRowRule[] {
    return this.#rows.find(table).filter((rule) => matches(rule.schema, this.#nameOf(schema), anyCase));
  }

  trustsView(schema: string | null, view: string): boolean {
    return this.#permits(this.#rules.trustedViews, this.#nameOf(schema), view);
  }

  /** What the rules say of a function, by its name or as `schema.name`. Undefined if they don't mention it. */
  functionRuling(schema: string | null, name: string): 'allow' | 'deny' | undefined {
    const names = schema === null ? [name] : [name, `${schema}.${name}`];
    const { allowedFunctions, deniedFunctions } = this.#rules;
    if (deniedFunctions.some((pattern) => names.some((each) => matches(pattern, each, anyCase)))) return 'deny';
    // Databases compare the names of functions as they do those of columns.
    const key = this.#builtins.columnKey ?? exactly;
    const allowed = allowedFunctions.some((pattern) =>
      // `/^report_/` is about functions, and must not let in all of the schema `report_admin`.
      (typeof pattern === 'string' || pattern.source.includes('\\.') ? names : [name]).some((each) =>
        matches(pattern, each, key),
      ),
    );
    return allowed ? 'allow' : undefined;
  }

  /** Whether `functions.allow` names a whole extension. */
  trustsExtension(name: string): boolean {
    return this.#rules.trustedExtensions.includes(name);
  }

  #nameOf(schema: string | null): string {
    return schema ?? this.#builtins.unnamedSchema ?? '';
  }

  #deniesSchema(schema: string): boolean {
    return [ALWAYS_DENIED.schemas, this.#builtins.schemas ?? [], this.#rules.deniedSchemas].some((patterns) =>
      patterns.some((pattern) => matches(pattern, schema, anyCase)),
    );
  }

  #listsSchema(schema: string): boolean {
    const { allowedSchemas } = this.#rules;
    return allowedSchemas.length === 0 || allowedSchemas.some((pattern) => matches(pattern, schema, this.#tableKey));
  }

  #permits(rules: readonly TableRule[], schema: string, table: string): boolean {
    return rules
      .map(partsOf)
      .some(([inSchema, named]) => matches(inSchema, schema, this.#tableKey) && matches(named, table, this.#tableKey));
  }
}
