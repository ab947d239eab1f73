import type { Column, Table, TableName } from '@louver/core';
import type { ColumnRule } from '@louver/visibility';
import { tableKey } from '../project/structure.js';

type Treatment = Pick<ColumnRule, 'action' | 'mask'>;

const SECRET: Treatment = { action: 'mask', mask: 'null' };

/** Words that give a column away, and what to do with it. The first that matches counts. */
const SIGNS: [words: string, treatment: Treatment][] = [
  [
    'password passwd pwd passphrase passcode secret token salt credential api_?key (private|access|signing|encryption|hmac|master|auth|license|session)_?key otp totp cvv cvc pin (recovery|backup)_code',
    SECRET,
  ],
  ['e_?mail', { action: 'mask', mask: 'sha256' }],
  [
    'ssn social_security national_id tax_id passport drivers?_licen[sc]e iban (card|cc|account|routing)_(number|num|no) credit_?card bank_account phone telephone mobile fax',
    { action: 'mask', mask: { type: 'partial' } },
  ],
  ['birth birthday birthdate dob salary address street ip diagnosis', { action: 'mask', mask: 'null' }],
];
const PATTERNS = SIGNS.map(([words, treatment]) => ({
  pattern: new RegExp(`(?:^|_)(?:${words.replaceAll(' ', '|')})(?:s|\\d+)?(?:_|$)`),
  treatment,
}));
/** As in `email_verified_at` and `token_count`, which are about a sensitive value and don't hold it. */
const ABOUT = /_(?:at|count|type|verified|enabled|used)$/;

/** As in `address_id`, which leads to a value, whether or not a foreign key says so. */
const POINTER = /(?<!(?:^|_)(?:national|tax|passport))_(?:id|uuid|fk)s?$/;
/** Tables in which a column with a bland name holds the secret, as in `api_keys` and `ci_variables`. */
const VAULT = /(?:^|_)(?:key|token|secret|credential|password|variable|var)s?$/;
const CONTENT = /^(?:\w+_)?(?:value|hash|digest)$/;

/** What `louver init` makes of the names of columns. */
export interface Suggestions {
  rules: ColumnRule[];
  /** Columns that look sensitive and get no rule, since they are keys. */
  keys: string[];
}

/** Rules for the columns whose names look sensitive. It reads no data. */
export function suggestRules(tables: readonly Table[]): Suggestions {
  const keys = keysOf(tables);
  // A view is judged by what it reads.
  const found = tables
    .filter(({ kind }) => kind !== 'view')
    .flatMap((table) =>
      table.columns.flatMap((column) => {
        const treatment = treatmentOf(column, table);
        const label = `${table.name}.${column.name}`;
        return treatment ? { table, column, treatment, label, isKey: keys.has(columnKey(table, column.name)) } : [];
      }),
    );
  const spared = [...new Set(found.filter(({ isKey }) => isKey).map(({ label }) => label))];
  const rules = found
    .filter(({ isKey }) => !isKey)
    .map(({ table: { schema, name }, column, treatment, label }) => ({
      // Without its schema, the rule would reach the key of a table with the same name.
      ...(schema !== null && spared.includes(label) && { schema }),
      table: name,
      column: column.name,
      ...treatment,
    }));
  return { rules, keys: spared };
}

/** The columns of primary keys, and those at either end of a foreign key. */
function keysOf(tables: readonly Table[]): Set<string> {
  return new Set(
    tables.flatMap((table) => [
      ...table.primaryKey.map((name) => columnKey(table, name)),
      ...table.foreignKeys.flatMap(({ columns, referencedSchema, referencedTable, referencedColumns }) => [
        ...columns.map((name) => columnKey(table, name)),
        ...referencedColumns.map((name) => columnKey({ schema: referencedSchema, name: referencedTable }, name)),
      ]),
    ]),
  );
}

function columnKey(table: TableName, column: string): string {
  return `${tableKey(table)}${column}`.toLowerCase();
}

function treatmentOf({ name, type }: Column, table: Table): Treatment | undefined {
  const words = wordsOf(name);
  if (type === 'boolean' || ABOUT.test(words) || POINTER.test(words)) return undefined;
  const tableWords = wordsOf(table.name);
  // In a table of variables, `key` is the variable's name.
  const isContent = words === 'key' ? /(?:^|_)(?:key|token)s?$/.test(tableWords) : CONTENT.test(words);
  if (isContent && VAULT.test(tableWords)) return SECRET;
  return PATTERNS.find(({ pattern }) => pattern.test(words))?.treatment;
}

function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^a-z\d]+/gi, '_')
    .toLowerCase();
}
