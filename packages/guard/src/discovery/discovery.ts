import { byName, LouverError, type Table, type TableKind, type TableName } from '@louver/core';
import { newContext } from '../analysis/analyse.js';
import { findVisible } from '../analysis/table.js';
import type { Governance } from '../governance.js';
import { tableNotVisible } from '../refusals.js';
import { routineContext } from '../routines.js';
import { ViewRoutines } from '../view-routines.js';
import { describeTable, type Visible, type VisibleTable } from './describe.js';

/** A table or view in a list. */
export interface RelationName extends TableName {
  kind: TableKind;
}

/** Answers questions about structure by the same decisions that guard statements. */
export class Discovery {
  readonly #governance: Governance;
  readonly #schemas: readonly (string | null)[];
  readonly #views: ViewRoutines;
  readonly #rejected = new Map<Table, LouverError>();
  #unjudged: Visible[] = [];

  /** Looks in `schemas`, or else in the default search path. Asking for a hidden schema is `schema_not_visible`. */
  constructor(governance: Governance, schemas: readonly string[] | undefined) {
    const { searchPath } = governance.catalog.dialect.names;
    if (schemas) governance.policy.validateSchemas(schemas);
    this.#governance = governance;
    this.#schemas = searchPath ? [...new Set(schemas ?? searchPath)] : [null];
    this.#views = new ViewRoutines(governance, routineContext(governance.policy, searchPath ?? []));
  }

  /** Gives the answer to a question, asking it again once the schemas and the views that it reached are known. */
  async answer<Answer>(ask: (discovery: Discovery) => Answer): Promise<Answer> {
    for (;;) {
      const answer = await this.#governance.catalog.withTables(() => {
        this.#unjudged = [];
        return ask(this);
      });
      if (this.#unjudged.length === 0) return answer;
      for (const view of this.#unjudged) await this.#judge(view);
    }
  }

  /** A view that the server rejects cannot be queried either, and must not keep the others from being listed. */
  async #judge(view: Visible): Promise<void> {
    try {
      await this.#views.judge(view);
    } catch (error) {
      if (!(error instanceof LouverError && (error.code === 'query_failed' || error.code === 'syntax_error')))
        throw error;
      this.#rejected.set(view.governed.table, error);
    }
  }

  listSchemas(): string[] {
    const { policy, catalog } = this.#governance;
    return policy.filterSchemas(catalog.schemas);
  }

  listRelations(): RelationName[] {
    return this.#schemas
      .flatMap((schema) => [...this.#governance.catalog.tablesOf(schema).values()])
      .filter((table) => {
        const found = this.#find([table]);
        return found && !this.refusalOf(found);
      })
      .map(({ schema, name, kind }) => ({ schema, name, kind }))
      .sort(byName);
  }

  describe(name: string): VisibleTable {
    return describeTable(this.#require(name), (other) => this.#find([other]), this.#governance.catalog.dialect);
  }

  /** A statement that counts a table's rows. */
  countSql(name: string): string {
    const { names } = this.#governance.catalog.dialect;
    return `SELECT count(*) FROM ${names.qualify(this.#require(name).governed.table)}`;
  }

  /** A name is first taken whole, and then as `schema.table`. */
  #require(name: string): Visible {
    const dot = name.indexOf('.');
    const qualified = dot < 0 ? [] : [{ schema: name.slice(0, dot), name: name.slice(dot + 1) }];
    const found = this.#find([...this.#schemas.map((schema) => ({ schema, name })), ...qualified]);
    if (!found) throw tableNotVisible([name]);
    const refusal = this.refusalOf(found);
    if (refusal) throw refusal;
    return found;
  }

  /** Why a visible view cannot be queried, if it cannot. Only inside `answer`. */
  refusalOf(found: Visible): LouverError | undefined {
    if (this.#rejected.has(found.governed.table)) return this.#rejected.get(found.governed.table);
    if (!this.#views.knows(found)) this.#unjudged.push(found);
    return this.#views.refusalOf(found);
  }

  #find(candidates: readonly TableName[]): Visible | undefined {
    return findVisible(candidates, { context: newContext(this.#governance) });
  }
}
