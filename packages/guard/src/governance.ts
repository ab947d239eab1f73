import type { Column, ResolvedMask, Table, TableName } from '@louver/core';
import type { TableTraits } from '@louver/sql';
import {
  type ColumnAction,
  createPolicy,
  type Policy,
  type ResolvedColumnRule,
  type ResolvedRowRule,
  type RuleSet,
  type SqlMask,
} from '@louver/visibility';
import type { Catalog } from './catalog.js';
import { followGeneratedColumns } from './generated-columns.js';
import { remembered } from './remembered.js';
import { type Restriction, restrictionKey, restrictionsOf, tenantRestrictionsOf } from './restrictions.js';
import { isView, TenantMap } from './tenancy/tenant-map.js';

/** A column, and what the rules do to it. */
export interface GovernedColumn {
  column: Column;
  action: ColumnAction;
  /** What a stand-in shows instead of the value. Every action but `allow` has one. */
  mask?: ResolvedMask | SqlMask;
  /** The rows that show the real value in spite of the mask. */
  unless?: ResolvedRowRule['where'];
  /** The rule that decides it, if any matches. */
  rule?: ResolvedColumnRule;
  showInSchema: boolean;
  /** Whether a rule names this very column. */
  named: boolean;
  /** For a generated column: its expression, in pieces, to be computed from masked values. */
  formula?: (string | GovernedColumn)[];
}

/** A visible table, and what the rules do to it. */
export interface GovernedTable {
  table: Table;
  traits: TableTraits;
  columns: GovernedColumn[];
  /** The conditions that its visible rows meet. */
  rowRules: Restriction[];
  /** Whether some column or row of it is withheld. */
  restricted: boolean;
  /** Whether a column added to it later could fall under a rule. */
  watched: boolean;
}

const STRICTNESS: readonly ColumnAction[] = ['allow', 'mask', 'omit', 'error'];

/** Applies one shape of rules to a catalog's tables, following data into its copies. Views are judged elsewhere. */
export class Governance {
  readonly catalog: Catalog;
  readonly rules: RuleSet;
  readonly policy: Policy;
  readonly tenants: TenantMap | undefined;
  readonly #decided = new WeakMap<Table, GovernedTable | string>();

  constructor(catalog: Catalog, rules: RuleSet) {
    const { names, systemObjects } = catalog.dialect;
    this.catalog = catalog;
    this.rules = rules;
    this.policy = createPolicy(rules, {
      ...systemObjects,
      tableKey: (name) => names.tableKey(name),
      columnKey: (name) => names.columnKey(name),
      unnamedSchema: names.database,
    });
    this.tenants = TenantMap.of(catalog, rules, this.policy);
  }

  /** Whether the rules hide a schema. A system schema has no visible tables, but its types are for everyone. */
  hidesSchema(schema: string): boolean {
    return (
      !this.policy.allowsSchema(schema) && createPolicy({}, this.catalog.dialect.systemObjects).allowsSchema(schema)
    );
  }

  /** Undefined if the table is hidden. */
  of(table: Table): GovernedTable | undefined {
    const decision = this.#decisionOn(table);
    return typeof decision === 'string' ? undefined : decision;
  }

  /** A sentence for the application, if the table is hidden. */
  whyHidden(table: Table): string | undefined {
    const decision = this.#decisionOn(table);
    return typeof decision === 'string' ? decision : undefined;
  }

  #decisionOn(table: Table): GovernedTable | string {
    return remembered(this.#decided, table, () => this.#decide(table));
  }

  /** Gives the reason in place of a table that is hidden. */
  #decide(table: Table): GovernedTable | string {
    const { catalog, policy, rules, tenants } = this;
    const standing = policy.standing(table.schema, table.name);
    if (standing === 'denied' || standing === 'unlisted') {
      const path = policy.pathOfStanding(table.schema, table.name);
      if (standing === 'unlisted') return `It is not in ${path}.`;
      return path ? `${path} denies it.` : 'It is always hidden.';
    }
    const governed = this.#withInheritedRules(table);
    if (governed.traits.internal) return 'It exposes storage, and is always hidden.';
    const original = governed.traits.copyOf?.find((name) => !this.#isFree(name));
    if (original) return `It repeats the data of ${original.name}, which is hidden or has rules.`;
    if (!isView(table) && tenants?.placeOf(table).kind === 'none' && tenantRestrictionsOf(table, this).length === 0) {
      return `No key or column leads from it to the tenant, and it is not in ${rules.tenant?.path}.shared.`;
    }

    // A table shares its rows with its ancestors and descendants. To list one by name is not to hide the others.
    const descendants = catalog.relativesOf(table, 'children');
    const hidden = [...catalog.relativesOf(table, 'parents'), ...descendants].find(({ schema, name }) => {
      const theirs = policy.standing(schema, name);
      return theirs === 'denied' || (theirs === 'unlisted' && standing !== 'listed');
    });
    if (hidden) return `It shares rows with ${hidden.name}, which is hidden.`;
    const stricter = descendants.find((name) => {
      const found = catalog.find(name);
      return !found || this.#isStricter(this.#withInheritedRules(found), governed);
    });
    return stricter ? `It holds the rows of ${stricter.name}, which has a rule that it lacks.` : governed;
  }

  #isFree(name: TableName): boolean {
    const table = this.catalog.find(name);
    if (!table || table.definition !== undefined || this.catalog.dialect.traits(table).copyOf) return false;
    return this.of(table)?.restricted === false;
  }

  #withInheritedRules(table: Table): GovernedTable {
    const lineage = [...this.catalog.relativesOf(table, 'parents').toReversed(), table];
    const traits = this.catalog.dialect.traits(table);
    const ruled = lineage.filter(({ schema, name }) =>
      this.policy.columnRules(schema, name).some(({ action, showInSchema }) => action !== 'allow' || !showInSchema),
    );
    const columns = table.columns.map((column) => this.#governColumn(column, ruled.length > 0 ? lineage : []));
    followGeneratedColumns(columns, this.catalog);
    const rowRules = restrictionsOf(table, this);
    const restricted = rowRules.length > 0 || columns.some(({ action }) => action !== 'allow');
    return { table, traits, columns, rowRules, restricted, watched: ruled.length > 0 && !traits.fixedColumns };
  }

  #governColumn(column: Column, lineage: readonly TableName[]): GovernedColumn {
    const rules = lineage.flatMap(({ schema, name }) => this.policy.columnRule(schema, name, column.name) ?? []);
    const [rule] = rules.sort((a, b) => strictnessOf(b) - strictnessOf(a));
    const action = rule?.action ?? 'allow';
    return {
      column,
      action,
      mask: action === 'allow' ? undefined : (rule?.mask ?? { type: 'null' }),
      unless: rule?.unless,
      rule,
      showInSchema: rules.every(({ showInSchema }) => showInSchema),
      named: typeof rule?.column === 'string',
    };
  }

  /** Whether a descendant has a rule that reading its rows through the ancestor would escape. */
  #isStricter(descendant: GovernedTable, ancestor: GovernedTable): boolean {
    const shared = new Set(ancestor.rowRules.map((each) => restrictionKey(each, this)));
    if (descendant.rowRules.some((each) => !shared.has(restrictionKey(each, this)))) return true;
    const effect = ({ action, mask, unless, rule }: GovernedColumn): unknown =>
      rule && (unless || mask?.type === 'sql') ? this.rules.effectOf(rule) : JSON.stringify([action, mask]);
    return descendant.columns.some((theirs) => {
      if (theirs.action === 'allow') return false;
      const own = ancestor.columns.find(({ column }) => column.name === theirs.column.name);
      return own !== undefined && effect(own) !== effect(theirs);
    });
  }
}

/** A mask with exceptions hides less than one without. */
function strictnessOf({ action, unless }: ResolvedColumnRule): number {
  return STRICTNESS.indexOf(action) - (unless ? 0.5 : 0);
}
