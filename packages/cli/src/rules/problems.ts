import { LouverError, type TableName } from '@louver/core';
import type { SqlAdapter } from '@louver/sql';
import type { Problem } from '../commands/check.js';
import type { Project } from '../project/project.js';
import { fullName, tableKey } from '../project/structure.js';
import { patternTargets, type Target } from './idle-patterns.js';
import { readSourceRules, type SourceRules } from './source-rules.js';

/** What is wrong with the rules of every source. Tables that lie open come first. */
export async function findRuleProblems(project: Project): Promise<Problem[]> {
  const sources: SourceRules[] = [];
  const broken: Problem[] = [];
  for (const name of project.louver.listSources()) {
    const source = await readSourceRules(project, name);
    if (!source) continue;
    sources.push(source);
    broken.push(...(await findBrokenRules(project, source)));
  }
  return [...sources.flatMap(findOpenTables), ...findUnmatched(sources), ...broken];
}

/** Visible tables that have no row rule, and point at a table that has one. */
function findOpenTables({ source, rules, policy, tables, explanation }: SourceRules): Problem[] {
  // A tenant rule governs or hides each table, unless it is shared on purpose.
  if (rules.tenant) return [];
  const byKey = new Map(tables.map((table) => [tableKey(table), table]));
  const visible = new Set(explanation.tables.filter((table) => table.visible).map(tableKey));
  const hasRule = ({ schema, name }: TableName): boolean =>
    policy.rowRules(schema, name).length + policy.followsRules(schema, name).length > 0 ||
    (byKey.get(tableKey({ schema, name }))?.parents?.some(hasRule) ?? false);

  return tables.flatMap((table) => {
    if (!visible.has(tableKey(table)) || hasRule(table)) return [];
    const key = table.foreignKeys.find((each) =>
      hasRule({ schema: each.referencedSchema, name: each.referencedTable }),
    );
    if (!key) return [];
    const follows = JSON.stringify(key.columns.length === 1 ? key.columns[0] : key.columns);
    const message = `All its rows are visible, though it points at ${key.referencedTable}, which has a row rule. Add the row rule { table: ${JSON.stringify(table.name)}, follows: ${follows} }, or deny it.`;
    return { check: 'missing_row_rule', source, subject: fullName(table.schema, table.name), message };
  });
}

/** Rules that match nothing in any source that they apply to. A strict rule has to match in each. */
function findUnmatched(sources: readonly SourceRules[]): Problem[] {
  const idle = new Map<string, Problem>();
  const matched = new Set<string>();
  for (const each of sources) {
    for (const { path, wants, isMatched, isRequired } of targetsOf(each)) {
      const source = isRequired ? each.source : null;
      // A function may put the same rule at another position for each source.
      const key = JSON.stringify([source, path.replace(/\[\d+\]$/, ''), wants]);
      const message = `There is no ${wants}.${isRequired ? ' The rules are strict, so every query is refused.' : ''}`;
      if (isMatched) matched.add(key);
      else idle.set(key, { check: 'unmatched_rule', source, subject: path, message });
    }
  }
  return [...idle].filter(([key]) => !matched.has(key)).map(([, problem]) => problem);
}

function targetsOf(source: SourceRules): (Target & { isRequired?: boolean })[] {
  const { policy, rules, explanation } = source;
  const exact = policy.exactNames().map(({ path, subject }) => ({
    path,
    wants: subject,
    isMatched: !explanation.unmatched.some((sentence) => sentence.startsWith(`${path} `)),
    isRequired: rules.strict,
  }));
  const told = new Set(exact.filter(({ isMatched }) => !isMatched).map(({ path }) => path));
  return [...exact, ...patternTargets(source).filter(({ path }) => !told.has(path))];
}

/** Rules that do not fit a table, found by having the engine guard a query on each. None of them runs. */
async function findBrokenRules(
  { louver, call }: Project,
  { source, rules, explanation }: SourceRules,
): Promise<Problem[]> {
  // Each query would fail on the name that is already told.
  if (rules.strict && explanation.unmatched.length > 0) return [];
  const { names } = await (louver.getSource(source) as SqlAdapter).loadDialect();
  const problems = new Map<string, Problem>();
  for (const table of explanation.tables) {
    const masked = table.columns.filter(({ action }) => action === 'mask').map(({ name }) => names.quote(name));
    for (const list of ['1', ...masked]) {
      await louver.inspectSql(`SELECT ${list} FROM ${names.qualify(table)}`, { ...call, source }).catch((error) => {
        if (!(error instanceof LouverError) || error.code === 'aborted') throw error;
        const { code, message, details } = error;
        if (code !== 'invalid_config' || typeof details.path !== 'string') return;
        const check = /names the column .* does not have/s.test(message) ? 'missing_column' : 'invalid_rule';
        problems.set(message, { check, source, subject: details.path, message: message.replace(details.path, 'It') });
      });
    }
  }
  return [...problems.values()];
}
