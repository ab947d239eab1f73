import type { Suggestions } from '../rules/suggest.js';
import type { TenantDraft } from '../rules/tenant-draft.js';
import { escapeLine } from '../terminal/escape.js';
import { isJson } from './config-file.js';

/** What a new config says. */
export interface Draft extends Suggestions {
  source: string | { env: string };
  storage: string;
  /** It takes a function, so a JSON config can't have one. */
  tenant?: TenantDraft;
}

/** Writes keys and values in the config's language. */
interface Writer {
  key(name: string): string;
  write(value: unknown): string;
}

/** The text of a new config, in the language that its name calls for. It imports nothing, so it works anywhere. */
export function configText(file: string, draft: Draft): string {
  const json = isJson(file);
  const key = (name: string): string => (json ? `"${name}"` : name);
  const write = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(write).join(', ')}]`;
    if (typeof value !== 'object') return escapeLine(JSON.stringify(value));
    const entries = Object.entries(value ?? {}).map(([name, inner]) => `${key(name)}: ${write(inner)}`);
    return `{ ${entries.join(', ')} }`;
  };
  const opening = json ? '' : file.endsWith('.cjs') ? 'module.exports = ' : 'export default ';
  const columns = columnsText(draft, { key, write });
  const visibility = draft.tenant
    ? tenantText(draft.tenant, columns, /\.[cm]?ts$/i.test(file), { key, write })
    : plainText(columns, { key, write });

  return `// What the louver command connects to, and what its queries may see. After a change, run: louver check
${opening}{
  // Each source is a SQLite file (relative to this one), a URL, or ${write({ env: 'NAME' })} to read either from the environment or .env.
  ${key('sources')}: { ${key('main')}: ${write(draft.source)} },

  // The SQLite file that holds saved queries. "louver migrate" makes it if it is missing.
  ${key('storage')}: ${write(draft.storage)},

${indent(visibility, 2)}
}${json ? '' : ';'}
`;
}

function plainText(columns: string, { key, write }: Writer): string {
  return `${key('visibility')}: {
  ${key('default')}: {
    // Tables that no query may read.
    ${key('tables')}: { ${key('deny')}: [] },

    // Only the rows that match are seen.
    // ${key('rows')}: ${write([{ table: 'orders', where: { tenant_id: 1 } }])},

${indent(columns, 4)}
  }
}`;
}

function tenantText(tenant: TenantDraft, columns: string, isTyped: boolean, { write }: Writer): string {
  const { table, hidden, hiddenViews, column } = tenant;
  const lines = hidden.map(({ name, hint }) => `// ${write(name)},${hint ? ` // ${escapeLine(hint)}` : ''}`);
  const shared = [
    hidden.length > 0
      ? '// No foreign key leads from these tables to a tenant, so they are hidden. To show every tenant\n// all the rows of one, uncomment it. If its rows belong to tenants, link it below.'
      : '// Tables whose rows every tenant may see.',
    ...(hiddenViews > 0 ? ['// A view is hidden as long as it reads a hidden table.'] : []),
    lines.length > 0 ? `shared: [\n${indent(lines.join('\n'), 2)}\n]` : 'shared: []',
  ].join('\n');
  const byColumn = column
    ? `    // Links every table that has this column, with or without a foreign key.\n    // column: ${write(column)},\n`
    : '';

  return `// The scope says who is asking, as in: louver rules --scope tenantId=1
visibility: ({ scope }${isTyped ? ': { scope: { tenantId: string | number } }' : ''}) => ({
  // A name in a rule that matches nothing is an error.
  strict: true,

  // Each table shows the rows whose foreign keys lead to this tenant. Any other table is hidden, now or later.
  tenant: {
    table: ${write(table)},
    id: scope.tenantId,
${byColumn}${indent(shared, 4)}
  },

  // Links a table that lacks the foreign key: a row is seen when the row that it points at is.
  // rows: ${write([{ table: 'notes', follows: { column: 'order_id', table: 'orders', key: 'id' } }])},

${indent(columns, 2)}
})`;
}

function columnsText({ rules, keys }: Suggestions, { key, write }: Writer): string {
  const list = [...new Set(rules.map(write))].map((rule) => `\n  ${rule}`).join(',');
  const advice =
    rules.length > 0
      ? 'These look sensitive by their names. Remove what is not, and add what is missing.'
      : `No column looks sensitive by its name. A rule is ${write({ table: 'users', column: 'email', action: 'mask', mask: 'sha256' })}.`;
  const spared = keys.length > 0 ? `\n// Not masked, since joins need these keys: ${escapeLine(keys.join(', '))}.` : '';
  return `// ${advice}
// Actions: mask, omit (drop from results), error (refuse the query) and allow.
// Masks include "null", "email", ${write({ type: 'partial', keepLast: 4 })}, ${write({ type: 'fixed', value: 'hidden' })} and "sha256".
// A digest still joins and groups, but a guess can be tested against it unless it is ${write({ type: 'sha256', salt: 'a secret' })}.${spared}
${key('columns')}: [${list}${list && '\n'}]`;
}

function indent(text: string, width: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(width));
}
