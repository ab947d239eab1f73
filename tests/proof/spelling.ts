// Names and values as SQL text.
import type { Dialect } from '../support/databases.js';
import type { Dice } from './dice.js';
import { NATIVE_TYPES, type Type, type Value } from './values.js';

export const TABLE_NAMES = ['people', 'sales', 'Mixed', 'order', 'two words', 'données', '表', 'q"t`x', 'a.b', "it's?"];
export const COLUMN_NAMES = ['n', 'label', 'Amount', 'select', 'x y', 'größe', '名前', 'c"d`e', '$1', '--z', 'people'];

/** Stands for the default schema, which in MySQL has another name in each database. */
export const HOME = '⟪home⟫';

const RESERVED = ['order', 'select'];
const COMMENTS = ['/* ? $1 ; */', "-- it's ü😀\n", '/* " ` */', '/**/', '\n\t', '/* from people 😀 */'];

export function quote(dialect: Dialect, name: string) {
  const mark = dialect === 'mysql' ? '`' : '"';
  return mark + name.replaceAll(mark, mark + mark) + mark;
}

export const pathOf = (dialect: Dialect, { schema, name }: { schema?: string; name: string }) =>
  `${schema ? `"${schema}".` : ''}${quote(dialect, name)}`;

/** One of the ways to write a name. In MySQL, only that of a `column` may change its letter case. */
export function spell(dice: Dice, dialect: Dialect, name: string, kind: 'table' | 'column' = 'table') {
  const isPlain = /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !RESERVED.includes(name);
  const canBeBare = isPlain && !(dialect === 'postgres' && /[A-Z]/.test(name));
  if (canBeBare && dice.chance(70)) {
    const folds = dialect !== 'mysql' || kind === 'column';
    return folds && dice.chance(15) ? name.replace(/[a-z]/g, (letter) => letter.toUpperCase()) : name;
  }
  if (dialect === 'mysql' || dice.chance(75)) return quote(dialect, name);
  if (dialect === 'sqlite') return dice.pick([`[${name}]`, quote('mysql', name)]);
  return `U&"${escaped(name)}"`;
}

/** A name in PostgreSQL's Unicode escapes. */
export const escaped = (name: string) =>
  [...name].map((each) => `\\${each.charCodeAt(0).toString(16).padStart(4, '0')}`).join('');

/** White space, or now and then a comment. */
export function gap(dice: Dice, dialect: Dialect) {
  if (dice.chance(92)) return ' ';
  return dice.pick([...COMMENTS, { postgres: '/* a /* b */ c */', mysql: "# '\n", sqlite: '--\n' }[dialect]]);
}

export function literal(value: Value) {
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);
}

/** A value as its column holds it. MariaDB's JSON is text, which its functions write with spaces. */
export function storedLiteral(dialect: Dialect, type: Type, value: Value) {
  return type === 'json' && dialect === 'mysql' ? literal(value).replace(/[:,]/g, '$& ') : literal(value);
}

/** A literal that has its type wherever it stands. */
export function typedLiteral(dialect: Dialect, type: Type, value: Value) {
  if (type === 'date' && dialect !== 'sqlite') return `date ${literal(value)}`;
  if (type === 'decimal') return Number(value).toFixed(2);
  if (dialect === 'postgres' && type !== 'integer' && type !== 'boolean') {
    return `${literal(String(value))}::${type === 'text' ? 'text' : NATIVE_TYPES[type].postgres}`;
  }
  if (dialect === 'mysql' && /timestamp|instant/.test(type)) return `timestamp ${literal(value)}`;
  if (dialect === 'mysql' && type === 'uuid') return `cast(${literal(value)} as uuid)`;
  return storedLiteral(dialect, type, value);
}

/** Marks a value that is to be bound. */
export const placeholder = (value: Value) => `⟦${JSON.stringify(value)}⟧`;

/** Turns the marks into the dialect's placeholders. */
export function bindPlaceholders(dialect: Dialect, marked: string) {
  const params: Value[] = [];
  const sql = marked.replace(/⟦(.*?)⟧/g, (_, json) => {
    params.push(JSON.parse(json));
    return dialect === 'postgres' ? `$${params.length}` : '?';
  });
  return { sql, params };
}

/** Marks where a statement reads one of the world's sources. */
export const tableMark = (name: string, hasAlias: boolean, sql: string) => `⟬${name},${Number(hasAlias)},${sql}⟭`;

/** Takes those marks out, and may write something else for each source. */
export function writeTables(marked: string, write = (sql: string, _name: string, _hasAlias: boolean) => sql) {
  return marked.replace(/⟬(.+?),(\d),(.*?)⟭/g, (_, name, alias, sql) => write(sql, name, alias === '1'));
}
