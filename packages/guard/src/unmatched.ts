import type { Policy } from '@louver/visibility';
import type { Catalog } from './catalog.js';
import type { Governance } from './governance.js';
import { ruleMismatch } from './refusals.js';
import { remembered } from './remembered.js';

type ExactName = ReturnType<Policy['exactNames']>[number];

/** A warning is not worth reading more schemas than this. */
const MAX_SCHEMAS_FOR_WARNING = 20;
const MAX_REMEMBERED = 10_000;

/** Each exact name in the rules that matches nothing, as a sentence. */
export async function findUnmatched({ catalog, policy }: Governance): Promise<string[]> {
  const sentences: string[] = [];
  for (const name of policy.exactNames()) {
    if (!(await isMatched(name, schemasFor(name, catalog), catalog)))
      sentences.push(`${name.path} ${problemOf(name)}.`);
  }
  return sentences;
}

/** Looks for the rules' exact names in one source. Strict rules fail without one, and others warn once. */
export class NameCheck {
  readonly #checks = new WeakMap<Governance, Promise<void>>();
  readonly #seen = new Set<string>();

  run(governance: Governance): Promise<void> {
    return remembered(this.#checks, governance, () => {
      const check = governance.rules.strict ? this.#require(governance) : this.#warn(governance);
      check.catch(() => this.#checks.delete(governance));
      return check;
    });
  }

  async #require({ catalog, policy }: Governance): Promise<void> {
    for (const name of policy.exactNames()) {
      if (await isMatched(name, schemasFor(name, catalog), catalog)) continue;
      throw ruleMismatch(name.path, `${problemOf(name)}. The rules are strict, so correct the name or remove the rule`);
    }
  }

  async #warn({ catalog, policy }: Governance): Promise<void> {
    for (const name of policy.exactNames()) {
      if (!name.restricts || this.#seen.has(name.subject)) continue;
      if (this.#seen.size >= MAX_REMEMBERED) this.#seen.clear();
      this.#seen.add(name.subject);
      const all = schemasFor(name, catalog);
      const some =
        name.isAmong && all.length > MAX_SCHEMAS_FOR_WARNING
          ? all.filter((each) => isLikely(name, each, catalog))
          : all;
      // A schema that cannot be read must not fail a statement that does not need it.
      if (
        await isMatched(name, name.isAmong ? some.slice(0, MAX_SCHEMAS_FOR_WARNING) : some, catalog).catch(() => true)
      )
        continue;
      const where = some === all ? '' : ' in the search path';
      process.emitWarning(
        `${name.path} ${problemOf(name)}${where}. Correct the name, or set strict: true to refuse such rules.`,
        {
          type: 'LouverWarning',
          code: 'LOUVER_UNMATCHED_RULE',
        },
      );
    }
  }
}

function problemOf({ subject }: ExactName): string {
  return `names the ${subject}, which matches nothing`;
}

/** The schemas that could hold a name, the likeliest first, so that the others seldom have to be read. */
function schemasFor(name: ExactName, catalog: Catalog): (string | null)[] {
  const { searchPath, database = '' } = catalog.dialect.names;
  if (!searchPath) return name.fitsSchema(database) ? [null] : [];
  const fitting = catalog.schemas.filter((schema) => name.fitsSchema(schema));
  return [...new Set([...fitting.filter((schema) => isLikely(name, schema, catalog)), ...fitting])];
}

function isLikely(name: ExactName, schema: string | null, { dialect }: Catalog): boolean {
  return schema === null || dialect.names.searchPath?.includes(schema) || name.namesSchema(schema);
}

async function isMatched(name: ExactName, schemas: readonly (string | null)[], catalog: Catalog): Promise<boolean> {
  for (const schema of schemas) {
    if (!name.isAmong) return true;
    const tables = await catalog.withTables(() => catalog.tablesOf(schema));
    if (name.isAmong(schema ?? catalog.dialect.names.database ?? '', tables)) return true;
  }
  return false;
}
