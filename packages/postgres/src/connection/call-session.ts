import { LouverError, type SqlRequest } from '@louver/core';
import { encode } from '../values/parameters.js';
import { ADAPTER_SETTINGS } from './transaction.js';
import type { Wire } from './wire.js';

/** The settings that a session may not have, and why. Their names are the same in any letter case. */
const RESERVED = new Map(
  Object.entries({
    'Set session.role instead': 'role session_authorization',
    "Use the call's searchPath instead": 'search_path',
    "Use the call's statementTimeoutMs instead": 'statement_timeout',
    "Use the call's readOnly instead": 'transaction_read_only default_transaction_read_only',
    'It would outlast the call': 'seed',
    'The guard relies on it': `${ADAPTER_SETTINGS.join(' ')} array_nulls backslash_quote transform_null_equals
      postgis.enable_outdb_rasters postgis.gdal_enabled_drivers`,
  }).flatMap(([reason, names]) => names.split(/\s+/).map((name) => [name.toLowerCase(), reason] as const)),
);

const SET_EACH = `SELECT pg_catalog.set_config(name, value, true)
FROM ROWS FROM (pg_catalog.unnest($1::pg_catalog.text[]), pg_catalog.unnest($2::pg_catalog.text[])) AS s (name, value)`;

/** The role and settings of one call. They end with its transaction. */
export class CallSession {
  /** Tells it from any other. A prepared statement may hold values that were worked out under its settings. */
  readonly key: string;
  readonly #lists: (string | null)[];

  constructor({ role, settings }: NonNullable<SqlRequest['session']>) {
    if (role === 'none') throw invalid('role', "'none' means the connection's own role. Leave it out instead");
    const entries = Object.entries(settings);
    for (const [name] of entries) {
      const reason = RESERVED.get(name.toLowerCase());
      if (reason) throw invalid(`settings.${name}`, `cannot be set. ${reason}`);
    }
    // The role comes first, so that it can set nothing that it could not set itself.
    if (role !== undefined) entries.unshift(['role', role]);
    this.#lists = [encode(entries.map(([name]) => name)), encode(entries.map(([, value]) => value))];
    this.key = this.#lists.join('');
  }

  /** Writes the command that sets them, inside a transaction. */
  apply(wire: Wire): void {
    wire.run(SET_EACH, this.#lists);
  }
}

function invalid(part: string, problem: string): LouverError {
  const path = `session.${part}`;
  return new LouverError('invalid_config', `In the rules, ${path} ${problem}.`, { details: { path } });
}
