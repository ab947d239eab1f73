import driver from 'mysql2';

/** Session variables by name. */
export type Settings = Record<string, string | number | bigint | null>;

/** The flags of `sql_mode` that leave the reading of text alone, or that the grammar allows for. */
const KEPT_MODES = new Set(
  `ALLOW_INVALID_DATES ERROR_FOR_DIVISION_BY_ZERO NO_AUTO_CREATE_USER NO_AUTO_VALUE_ON_ZERO NO_ENGINE_SUBSTITUTION
  NO_UNSIGNED_SUBTRACTION NO_ZERO_DATE NO_ZERO_IN_DATE ONLY_FULL_GROUP_BY PAD_CHAR_TO_FULL_LENGTH PIPES_AS_CONCAT
  REAL_AS_FLOAT SIMULTANEOUS_ASSIGNMENT STRICT_ALL_TABLES STRICT_TRANS_TABLES TIME_ROUND_FRACTIONAL
  TIME_TRUNCATE_FRACTIONAL`.split(/\s+/),
);

/** The settings under which the server reads a statement as the guard did, and gives values in standard form. */
export function governedSettings(serverMode: string, databaseCollation: string): Settings {
  // With IGNORE_SPACE, as on any mysql2 connection, `SUM (x)` is the built-in and not a stored function.
  const modes = [...serverMode.split(',').filter((mode) => KEPT_MODES.has(mode)), 'IGNORE_SPACE'];
  return {
    sql_mode: modes.join(','),
    character_set_client: 'utf8mb4',
    character_set_results: 'utf8mb4',
    // The database's own collation lets CAST(x AS CHAR) be compared with its columns.
    collation_connection: databaseCollation.startsWith('utf8mb4_') ? databaseCollation : 'utf8mb4_general_ci',
    time_zone: '+00:00',
    autocommit: 1,
    sql_select_limit: 2n ** 64n - 1n,
    sql_auto_is_null: 0,
    sql_quote_show_create: 1,
    lc_messages: 'en_US',
    // The server would hang up on a stream whose reader pauses for a minute.
    net_write_timeout: 3600,
  };
}

/** What MariaDB's planner may do with untrusted statements. */
export interface Planning {
  conditionPushdown: boolean;
}

/** The settings for that. Other flags of `optimizer_switch` keep their values. */
export function plannerSettings({ conditionPushdown }: Planning): Settings {
  return { optimizer_switch: `condition_pushdown_for_derived=${conditionPushdown ? 'on' : 'off'}` };
}

/** The statement that applies settings. */
export function assignments(settings: Settings): string {
  const list = Object.entries(settings).map(([name, value]) => `SESSION ${name} = ${driver.escape(value)}`);
  return `SET ${list.join(', ')}`;
}

/**
 * The server's limit for a call's timeout, 0 for none. The call's own timer is exact, so a long limit is rounded up to
 * a second, and a deadline that differs a little from call to call costs no round trip.
 */
export function serverTimeout(timeoutMs: number | undefined): number {
  if (timeoutMs === undefined || timeoutMs >= 2 ** 31) return 0;
  return timeoutMs > 1000 ? Math.ceil(timeoutMs / 1000) * 1000 : Math.max(1, Math.ceil(timeoutMs));
}
