import { LouverError, type Table } from '@louver/core';
import type { Bound } from '@louver/sql';
import { analyse, newContext } from '../analysis/analyse.js';
import type { Governance } from '../governance.js';
import { invalidRule } from '../refusals.js';
import type { RowFilter } from './row-rules.js';
import { rewriteUnit } from './unit.js';

/** An expression of the application's own, with the path of the rule that holds it. */
export interface TrustedSql {
  path: string;
  text: string;
  params: Bound[];
}

/** The rule's own names are resolved and qualified, so that nothing in a user's statement can capture them. */
export function sqlFilter(rule: TrustedSql, table: Table, governance: Governance): RowFilter {
  const { text, params } = rule;
  const { catalog } = governance;
  const { names } = catalog.dialect;
  const prefix = `SELECT 1 FROM ${names.qualify(table)} AS ${names.quote(table.name)} WHERE `;
  const query = `${prefix}(${text}\n)`;
  try {
    catalog.parse(`SELECT ${text}\n`);
    const statement = catalog.parse(query);
    const expected = statement.parameters.reduce((count, { index }) => Math.max(count, index + 1), 0);
    if (expected !== params.length) throw invalidRule(rule, `has ${expected} placeholders and ${params.length} params`);
    const searchPath = table.schema === null ? [] : [table.schema, ...(names.searchPath ?? [])];
    const unit = analyse(query, statement, searchPath, newContext(governance, true));
    const condition = rewriteUnit(unit, { params, fallible: false, probed: new Set() }).render({
      start: prefix.length,
      end: query.length,
    });
    return { condition, joins: unit.reads.length > 1 };
  } catch (error) {
    if (!(error instanceof LouverError) || error.code === 'invalid_config') throw error;
    throw invalidRule(rule, `is not a valid condition on "${table.name}" (${error.code}); see the cause`, error);
  }
}
