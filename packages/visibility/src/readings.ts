import type { Pattern, TableRule } from '@louver/core';
import { anyCase, matches, partsOf } from './patterns.js';

/*
 * A dot in a string may part a schema from a table or a table from a column, or be part of a name. Only the catalog
 * could tell, so a rule applies under every reading.
 */

/** One way to read a rule's names. */
export interface Reading {
  schema?: Pattern;
  table?: Pattern;
  column?: Pattern;
}

/** Every way to read a rule's names, the one as written first. */
export function readingsOf({ schema, table, column }: Reading): Reading[] {
  const byTable = [{ schema, table, column }];
  for (const [first, last] of splitsOf(table)) {
    if (matches(schema, first, anyCase)) byTable.push({ schema: first, table: last, column });
  }
  const byColumn = splitsOf(column).flatMap(([qualifier, last]) =>
    readingsOf({ table: qualifier }).flatMap((inner) =>
      byTable
        .filter((outer) => agrees(outer.schema, inner.schema) && agrees(outer.table, inner.table))
        .map((outer) => ({ schema: inner.schema ?? outer.schema, table: inner.table, column: last })),
    ),
  );
  return [...byTable, ...byColumn];
}

/** Every way to read some table rules, each with its rule's path. */
export function tableReadings(
  rules: readonly TableRule[],
  paths: readonly string[] = [],
): (Reading & { path?: string })[] {
  return rules
    .map(partsOf)
    .flatMap(([schema, table], at) =>
      readingsOf({ schema, table }).map((reading) => ({ ...reading, path: paths[at] })),
    );
}

function agrees(pattern: Pattern | undefined, name: Pattern | undefined): boolean {
  return typeof name !== 'string' || matches(pattern, name, anyCase);
}

function splitsOf(pattern: Pattern | undefined): [string, string][] {
  if (typeof pattern !== 'string') return [];
  return [...pattern.matchAll(/(?<!^)\.(?!$)/g)].map(({ index }) => [
    pattern.slice(0, index),
    pattern.slice(index + 1),
  ]);
}
