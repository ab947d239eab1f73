import { LouverError, requireCapability, type Table } from '@louver/core';
import type { Louver } from '@louver/engine';
import type { SqlAdapter } from '@louver/sql';
import { type Builtins, createPolicy, type Policy, RuleSet } from '@louver/visibility';
import type { Project } from '../project/project.js';

/** One source, its rules for the command's scope, and what the engine makes of them. */
export interface SourceRules {
  source: string;
  /** Every schema and table, since a rule that names no schema applies to all. */
  schemas: string[];
  tables: Table[];
  /** How the database compares names. */
  names: Builtins;
  rules: RuleSet;
  policy: Policy;
  explanation: Awaited<ReturnType<Louver['explainRules']>>;
}

/** Undefined for a source that has no rules, or no SQL for them to govern. */
export async function readSourceRules(project: Project, source: string): Promise<SourceRules | undefined> {
  const adapter = project.louver.getSource(source);
  const rules = await rulesOf(project, source);
  if (!rules || !('loadDialect' in adapter)) return undefined;
  const introspection = requireCapability(adapter, 'introspection');
  const schemas = await introspection.listSchemas();
  const lists = await Promise.all(
    (schemas.length > 0 ? schemas : [null]).map((each) => introspection.readTables(each)),
  );
  const dialect = await (adapter as SqlAdapter).loadDialect();
  const names = {
    tableKey: (name: string) => dialect.names.tableKey(name),
    columnKey: (name: string) => dialect.names.columnKey(name),
    unnamedSchema: dialect.names.database,
  };
  const explanation = await project.louver.explainRules({ ...project.call, source });
  return { source, schemas, tables: lists.flat(), names, rules, policy: createPolicy(rules, names), explanation };
}

/** The set that the engine makes, with the same paths. */
async function rulesOf({ config: { visibility = {} }, call }: Project, source: string): Promise<RuleSet | undefined> {
  if (typeof visibility === 'function') {
    const rules = await (async () => visibility({ source, scope: call.scope }))().catch((cause: unknown) => {
      throw new LouverError('invalid_config', 'The visibility function threw.', { cause });
    });
    return new RuleSet(rules, 'visibility()');
  }
  let rules: RuleSet | undefined;
  for (const key of new Set(['default', source])) {
    const own = Object.hasOwn(visibility, key) ? visibility[key] : undefined;
    if (own) rules = new RuleSet(own, `visibility.${key}`, rules);
  }
  return rules;
}
