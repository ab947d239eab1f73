import type { Ask } from './ask.js';

/** Narrows a query of the catalog: `where` follows its last condition. */
export interface Range {
  where: string;
  params: string[];
}

/** Leaves room in the server's cache for the tables of other clients. */
const SHARE_OF_CACHE = 0.9;

/** Each query lists all names again. Past about this many ranges, that costs more than they save. */
const MAX_RANGES = 20;

/** The range of every table. */
export const ALL_TABLES: Range = { where: '', params: [] };

/**
 * Splits a schema into ranges of names that each fit in the server's cache of open tables. Read whole, a larger
 * schema has every table opened anew by every query.
 */
export async function rangesOf(ask: Ask, schema: string, size: { count: number; cacheSize: number }): Promise<Range[]> {
  const count = Math.ceil(size.count / (size.cacheSize * SHARE_OF_CACHE));
  if (count <= 1 || count > MAX_RANGES) return [ALL_TABLES];
  // Asking for names alone opens nothing. The server sorts them, since it will compare them.
  const names = await ask<[string]>(
    'SELECT table_name FROM information_schema.tables WHERE table_schema = ? ORDER BY table_name',
    [schema],
  );
  if (names.length < count) return [ALL_TABLES];
  const startOf = (range: number): string[] =>
    range === 0 ? [] : (names[Math.floor((range * names.length) / count)] ?? []);
  return Array.from({ length: count }, (_, range) => {
    const [from, to] = [startOf(range), startOf(range + 1)];
    const where = [...from.map(() => ' AND table_name >= ?'), ...to.map(() => ' AND table_name < ?')].join('');
    return { where, params: [...from, ...to] };
  });
}
