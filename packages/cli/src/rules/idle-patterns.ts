import type { Pattern, TableRule } from '@louver/core';
import { createPolicy } from '@louver/visibility';
import type { SourceRules } from './source-rules.js';

/** One rule: where it stands, what it names, and whether the source has that. */
export interface Target {
  path: string;
  wants: string;
  isMatched: boolean;
}

type Names = { schema?: Pattern; table?: Pattern; column?: Pattern };

/**
 * The rules that end in a RegExp. The engine lets those match nothing, since they may be meant for tables to come.
 * Each is tried alone in a policy, so it matches as it does in use.
 */
export function patternTargets({ rules, schemas, tables, names }: SourceRules): Target[] {
  const { paths, tenant } = rules;
  const listed = (list: readonly TableRule[], places: readonly string[]) =>
    list.map((rule, at) => ({ path: places[at], ...namesOf(rule) }));
  const shared = tenant?.shared ?? [];
  const all: (Names & { path?: string; viewsOnly?: boolean })[] = [
    ...rules.allowedSchemas.map((schema, at) => ({ path: paths.allowedSchemas[at], schema })),
    ...rules.deniedSchemas.map((schema, at) => ({ path: paths.deniedSchemas[at], schema })),
    ...listed(rules.allowedTables, paths.allowedTables),
    ...listed(rules.deniedTables, paths.deniedTables),
    ...listed(rules.trustedViews, paths.trustedViews).map((rule) => ({ ...rule, viewsOnly: true })),
    ...rules.columns.map((rule, at) => ({ ...rule, path: paths.columns[at] })),
    ...rules.rows,
    ...rules.follows,
    ...shared.map((rule, at) => ({ path: `${tenant?.path}.shared[${at}]`, ...namesOf(rule) })),
  ];

  return all.flatMap(({ path = '', schema, table, column, viewsOnly }) => {
    // The engine also takes a table's name among trusted views, where it does nothing.
    if (!((column ?? table ?? schema) instanceof RegExp) && !viewsOnly) return [];
    const noun = column ? 'column' : viewsOnly ? 'view' : table ? 'table' : 'schema';
    const wants = `${noun} ${show(schema, table, column)}`;
    if (noun === 'schema') {
      const policy = createPolicy({ schemas: { deny: [schema as Pattern] } }, names);
      return { path, wants, isMatched: schemas.some((each) => !policy.allowsSchema(each)) };
    }
    const policy = createPolicy({ columns: [{ schema, table, column: column ?? /^/, action: 'omit' }] }, names);
    const isMatched = tables.some(
      (each) =>
        (!viewsOnly || each.kind.endsWith('view')) &&
        each.columns.some(({ name }) => policy.columnRule(each.schema, each.name, name)),
    );
    return { path, wants, isMatched };
  });
}

function namesOf(rule: TableRule): Names {
  return typeof rule === 'string' || rule instanceof RegExp ? { table: rule } : { schema: rule[0], table: rule[1] };
}

function show(...patterns: (Pattern | undefined)[]): string {
  return patterns
    .flatMap((pattern) => (typeof pattern === 'string' ? `"${pattern}"` : (pattern?.toString() ?? [])))
    .join('.');
}
