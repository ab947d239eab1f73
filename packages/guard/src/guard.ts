import { LouverError, limitExceeded } from '@louver/core';
import type { SqlAdapter } from '@louver/sql';
import type { RuleSet } from '@louver/visibility';
import type { Catalog } from './catalog.js';
import { CatalogCache } from './catalog-cache.js';
import { compile, type GuardedStatement } from './compile.js';
import { Discovery } from './discovery/discovery.js';
import { explainRules, type RulesExplanation } from './discovery/explain.js';
import { Memo } from './memo.js';
import { type Paging, shapeOf } from './paging/request.js';
import { NameCheck } from './unmatched.js';

/** How a guard treats its source. */
export interface GuardOptions {
  catalogTtlMs: number;
  maxSqlBytes: number;
  maxNesting: number;
}

/** A statement, and the terms on which it is to run. */
export interface GuardRequest {
  sql: string;
  rules: RuleSet;
  searchPath?: readonly string[];
  readOnly: boolean;
  paging?: Paging;
}

/** Rewrites statements for one source so that they read only what the rules allow, and remembers its work. */
export class Guard {
  readonly #options: GuardOptions;
  readonly #catalogs: CatalogCache;
  readonly #names = new NameCheck();
  readonly #memos = new WeakMap<Catalog, Memo>();

  constructor(adapter: SqlAdapter, options: GuardOptions) {
    this.#options = options;
    this.#catalogs = new CatalogCache(adapter, options.catalogTtlMs);
  }

  /** What `prepare` would give, if that takes no work. */
  recall(request: GuardRequest): GuardedStatement | undefined {
    const catalog = this.#catalogs.peek();
    const memo = catalog && this.#memos.get(catalog);
    return memo?.statements.get(keyOf(memo.under(request.rules).id, request));
  }

  /** Rewrites a statement, or throws the reason for refusing it. */
  async prepare(request: GuardRequest): Promise<GuardedStatement> {
    const { maxSqlBytes } = this.#options;
    if (Buffer.byteLength(request.sql) > maxSqlBytes) throw limitExceeded('maxSqlBytes', maxSqlBytes);
    return this.#onCatalog((catalog) => this.#prepareOn(catalog, request));
  }

  /** Asks about the structure that the rules show, in `schemas` or else in the default search path. */
  discover<Answer>(
    rules: RuleSet,
    schemas: readonly string[] | undefined,
    ask: (discovery: Discovery) => Answer,
  ): Promise<Answer> {
    return this.#onCatalog(async (catalog) => {
      const { governance } = this.#memoOf(catalog).under(rules);
      await this.#names.run(governance);
      return new Discovery(governance, schemas).answer(ask);
    });
  }

  /** Tells what the rules do to every table. Names that match nothing are listed, even if the rules are strict. */
  async explain(rules: RuleSet): Promise<RulesExplanation> {
    const catalog = await this.#catalogs.current();
    return explainRules(this.#memoOf(catalog).under(rules).governance);
  }

  /** Like `prepare`, on a catalog that is read now. For when the database disagrees with the one in use. */
  async prepareAfresh(request: GuardRequest): Promise<GuardedStatement> {
    return this.#prepareOn(await this.#catalogs.readAfter(performance.now()), request);
  }

  /** Forgets the catalog, so that the next statement sees the database as it is then. */
  refresh(): void {
    this.#catalogs.forget();
  }

  /** A name that is not found may be new, so it is looked for again in a fresh catalog. */
  async #onCatalog<Outcome>(work: (catalog: Catalog) => Promise<Outcome>): Promise<Outcome> {
    const startedAt = performance.now();
    const catalog = await this.#catalogs.current();
    try {
      return await work(catalog);
    } catch (error) {
      const isMissing =
        error instanceof LouverError && (error.code === 'table_not_visible' || error.details.schemaMismatch);
      const fresh = isMissing ? await this.#catalogs.readAfter(startedAt) : catalog;
      if (fresh === catalog) throw error;
      return work(fresh);
    }
  }

  async #prepareOn(catalog: Catalog, request: GuardRequest): Promise<GuardedStatement> {
    const memo = this.#memoOf(catalog);
    const { id, governance } = memo.under(request.rules);
    const key = keyOf(id, request);
    const known = memo.statements.get(key);
    if (known) return known;
    await this.#names.run(governance);

    const { dialect } = catalog;
    try {
      const statement = dialect.parse(request.sql, this.#options);
      if (statement.body.kind === 'write' && request.readOnly) {
        throw new LouverError('read_only', 'This statement writes, and only queries can run here.');
      }
      if (request.searchPath) governance.policy.validateSchemas(request.searchPath);
      const searchPath = dialect.names.searchPath && (request.searchPath ?? dialect.names.searchPath);
      const guarded = await compile({ sql: request.sql, statement, searchPath, paging: request.paging }, governance);
      memo.statements.set(key, guarded);
      return guarded;
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      throw new LouverError('limit_exceeded', 'The statement is too complex to check. Split it up.', { cause });
    }
  }

  #memoOf(catalog: Catalog): Memo {
    const memo = this.#memos.get(catalog) ?? new Memo(catalog);
    this.#memos.set(catalog, memo);
    return memo;
  }
}

function keyOf(rulesId: number, { sql, searchPath, readOnly, paging }: GuardRequest): string {
  return `${rulesId} ${readOnly} ${searchPath ? JSON.stringify(searchPath) : '-'} ${paging ? shapeOf(paging) : '-'} ${sql}`;
}
