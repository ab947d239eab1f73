// A database gets some statements wrong with no guard at all. This tells those from faults of the guard.
import { agree, type Outcome } from './judge.js';
import type { Rig } from './rig.js';
import { HOME, quote, writeTables } from './spelling.js';
import type { Statement } from './statements.js';
import type { Copy } from './tables.js';
import type { World } from './world.js';

/** Switches that choose among plans, and so must not change an answer. */
const SWITCHES = [
  'derived_merge=on',
  'derived_merge=off',
  'semijoin=off',
  'materialization=off,semijoin=off',
  'exists_to_in=off',
  'subquery_cache=off',
  'split_materialized=off,derived_with_keys=off',
  'condition_pushdown_from_having=off,condition_pushdown_for_subquery=off',
  'table_elimination=off',
];

/** A subquery that can be merged, and one that cannot. */
const ENDINGS = ['', ' limit 18446744073709551615'];

/** The statement with each table as a plain subquery, and each view as its query. They have the same rows. */
function withSubqueries(world: World, marked: string, ending: string): string {
  const written = writeTables(marked, (sql, name, hasAlias) => {
    const view = world.views.find(({ source }) => source.name === name)?.marked;
    const isEmpty = world.tables.find((table) => table.name === name)?.rows.twin.length === 0;
    const query = view
      ? withSubqueries(world, view, ending)
      : `select * from ${sql}${isEmpty ? ' where 1 = 0' : ''}${ending}`;
    return `(${query})${hasAlias ? '' : ` as ${quote('mysql', name)}`}`;
  });
  // A subquery's columns have no schema.
  return written.replace(new RegExp(`${HOME}\\.(?=(?:\`(?:[^\`]|\`\`)*\`|[\\p{L}\\d_]+)\\.)`, 'gu'), '');
}

/** The statement as a WITH entry, which is how a caller's filters are applied to it. */
function asEntry(text: string, { fields }: Statement): string {
  const columns = fields.map((_, at) => `c${at}`).join(', ');
  return `with whole (${columns}) as (${text.replace(/;$/, '')}\n) select ${columns} from whole`;
}

/** Whether the server also gives the guard's answer with no guard, on the twin, for a statement that means the same. */
export async function serverErrs(rig: Rig, world: World, statement: Statement, { twin, real }: Record<Copy, Outcome>) {
  const agreesWith = async (text: string) => {
    // Labels quote the statement, so the twin's own are the ones that count.
    return agree(statement, { ...(await rig.onTwin(statement, text)), columns: twin.columns }, real);
  };
  if (statement.dialect === 'postgres') return false;
  if (statement.sumsNoRows && agree(statement, { ...twin, rows: [[null, 0]] }, real)) return true;
  if (statement.dialect === 'sqlite') return !!statement.paging && agreesWith(asEntry(statement.sql, statement));
  if (statement.comparesWithWindow && !real.error) return true;
  const texts = [statement.sql, ...ENDINGS.map((ending) => withSubqueries(world, statement.marked, ending))];
  if (statement.paging) texts.push(...texts.map((text) => asEntry(text, statement)));
  for (const switches of SWITCHES) {
    for (const text of texts) {
      if (await agreesWith(`set statement optimizer_switch = '${switches}' for ${text}`)) return true;
    }
  }
  return false;
}
