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
  rowRules: ResolvedRowRule[];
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
  readonly #decided = new Map<Table, GovernedTable | undefined>();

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
  }

  /** Whether the rules hide a schema. A system schema has no visible tables, but its types are for everyone. */
  hidesSchema(schema: string): boolean {
    return (
      !this.policy.allowsSchema(schema) && createPolicy({}, this.catalog.dialect.systemObjects).allowsSchema(schema)
    );
  }

  /** Undefined if the table is hidden. */
  of(table: Table): GovernedTable | undefined {
    if (!this.#decided.has(table)) this.#decided.set(table, this.#decide(table));
    return this.#decided.get(table);
  }

  #decide(table: Table): GovernedTable | undefined {
    const standing = this.policy.standing(table.schema, table.name);
    if (standing === 'denied' || standing === 'unlisted') return undefined;
    const governed = this.#withInheritedRules(table);
    if (governed.traits.internal || governed.traits.copyOf?.some((name) => !this.#isFree(name))) return undefined;

    // A table shares its rows with its ancestors and descendants. To list one by name is not to hide the others.
    const descendants = this.#relatives(table, 'children');
    const hides = ({ schema, name }: TableName): boolean => {
      const theirs = this.policy.standing(schema, name);
      return theirs === 'denied' || (theirs === 'unlisted' && standing !== 'listed');
    };
    if ([...this.#relatives(table, 'parents'), ...descendants].some(hides)) return undefined;
    for (const descendant of descendants) {
      const found = this.catalog.find(descendant);
      if (!found || isStricter(this.#withInheritedRules(found), governed)) return undefined;
    }
    return governed;
  }

  #isFree(name: TableName): boolean {
    const table = this.catalog.find(name);
    if (!table || table.definition !== undefined || this.catalog.dialect.traits(table).copyOf) return false;
    return this.of(table)?.restricted === false;
  }

  #relatives(table: Table, direction: 'parents' | 'children'): TableName[] {
    const found = new Map<string, TableName>();
    const add = (names: readonly TableName[] = []): void => {
      for (const name of names) found.set(JSON.stringify([name.schema, name.name]), name);
    };
    add(table[direction]);
    for (const name of found.values()) add(this.catalog.find(name)?.[direction]);
    return [...found.values()];
  }

  #withInheritedRules(table: Table): GovernedTable {
    const lineage = [...this.#relatives(table, 'parents').toReversed(), table];
    const traits = this.catalog.dialect.traits(table);
    const ruled = lineage.filter(({ schema, name }) =>
      this.policy.columnRules(schema, name).some(({ action, showInSchema }) => action !== 'allow' || !showInSchema),
    );
    const columns = table.columns.map((column) => this.#governColumn(column, ruled.length > 0 ? lineage : []));
    followGeneratedColumns(columns, this.catalog);
    const rowRules = [...new Set(lineage.flatMap(({ schema, name }) => this.policy.rowRules(schema, name)))];
    const restricted = rowRules.length > 0 || columns.some(({ action }) => action !== 'allow');
    return { table, traits, columns, rowRules, restricted, watched: ruled.length > 0 && !traits.fixedColumns };
  }

  #governColumn(column: Column, lineage: readonly TableName[]): GovernedColumn {
    const rules = lineage.flatMap(({ schema, name }) => this.policy.columnRule(schema, name, column.name) ?? []);
    const [rule] = rules.sort((a, b) => STRICTNESS.indexOf(b.action) - STRICTNESS.indexOf(a.action));
    const action = rule?.action ?? 'allow';
    return {
      column,
      action,
      mask: action === 'allow' ? undefined : (rule?.mask ?? { type: 'null' }),
      rule,
      showInSchema: rules.every(({ showInSchema }) => showInSchema),
      named: typeof rule?.column === 'string',
    };
  }
}

/** Whether a descendant has a rule that reading its rows through the ancestor would escape. */
function isStricter(descendant: GovernedTable, ancestor: GovernedTable): boolean {
  if (descendant.rowRules.some((rule) => !ancestor.rowRules.includes(rule))) return true;
  const effect = ({ action, mask }: GovernedColumn): string => JSON.stringify([action, mask]);
  return descendant.columns.some((theirs) => {
    if (theirs.action === 'allow') return false;
    const own = ancestor.columns.find(({ column }) => column.name === theirs.column.name);
    return own !== undefined && effect(own) !== effect(theirs);
  });
}
