import type { Column } from '@louver/core';
import { type Guards, type KnownValue, keywords, type Operations, sql } from '@louver/sql';

/*
 * In a query, MariaDB answers a value that it cannot read or compare with a warning and NULL. What fails is a number that
 * leaves its type's range, so a signed number's class says how many bits it can have: `int 31`, `decimal 40`.
 */

const INTEGER_BITS: Readonly<Record<string, number>> = { tinyint: 7, smallint: 15, mediumint: 23, int: 31, bigint: 63 };
const MAX_INTEGER_BITS = 62;
/** A decimal has up to 65 digits. */
const MAX_DECIMAL_BITS = 200;
/** More rows than any statement has the time to count. */
const ROW_BITS = 44;
const BITS_PER_DIGIT = 3.33;

const SMALL_INTEGERS = keywords(`
  year quarter month week weekofyear yearweek day dayofmonth dayofweek dayofyear weekday hour minute second datediff
  to_days length char_length character_length instr locate isnull sign`);
const COUNTS = keywords('count row_number rank dense_rank');
const CHOICES = keywords('coalesce ifnull nullif greatest least min max lag lead first_value last_value');
const TOTAL = keywords(`
  lower upper lcase ucase trim ltrim rtrim left right substr substring substring_index mid concat concat_ws md5 cast convert
  date time timestamp date_format dayname monthname last_day extract date_add date_sub adddate subdate timestampadd
  timestampdiff str_to_date makedate unix_timestamp from_unixtime convert_tz interval json_extract json_value json_unquote
  json_contains json_length find_in_set rand is <=> row collate percent_rank cume_dist`);
const AGGREGATES =
  /^\.?(any_value|bit_(and|or|xor)|group_concat|json_(array|object)agg|std\w*|var\w+|st_collect)$|^\.(count|sum|avg|min|max)$/;
/** NAME_CONST is here because it chooses its own label. */
const VOLATILE = keywords('rand random_bytes sys_guid sysdate uuid uuid_v4 uuid_v7 name_const');
const SYNTAX = keywords('case collate div is like regexp rlike');
const ARITHMETIC = /^(prefix [-+]+|([-+*/%]|div|mod)( ([-+*/%]|div|mod))*)$/;

/** What can fail in MariaDB. `isBuiltIn` tells whether a name is certain to mean a built-in function. */
export function createOperations(isBuiltIn: (name: string) => boolean): Operations {
  return {
    classOfColumn,
    classOfConstant(text) {
      const [, whole, fraction] = /^-?(\d{1,18})(\.\d{1,18})?$/.exec(text) ?? [];
      if (whole === undefined) return /^interval\b/i.test(text) ? 'interval' : undefined;
      return fraction
        ? decimal((whole.length + fraction.length) * BITS_PER_DIGIT)
        : `int ${Math.ceil(Math.log2(Number(whole) + 2))}`;
    },
    common: (classes) => widest(classes.map((each) => ({ class: each }))),
    compares: () => true,
    apply(name, operands) {
      if (ARITHMETIC.test(name)) return arithmetic(name, operands);
      if (name === 'case' || name === 'case of' || name === 'if')
        return { total: true, class: widest(results(name, operands)) };
      if (/^(is (not|unknown|not unknown)|prefix (!|binary))$/.test(name)) return { total: true };
      if (/^\w+$/.test(name) && !SYNTAX.has(name) && !isBuiltIn(name)) return {};
      return call(name, operands);
    },
    isAggregate: (name) => AGGREGATES.test(name),
    isVolatile: (name) =>
      VOLATILE.has(name) || name.startsWith('.') || (/^\w+$/.test(name) && !isBuiltIn(name) && !SYNTAX.has(name)),
  };
}

function classOfColumn({ type, nativeType }: Column): string {
  const [, name = '', precision = '10'] = /^(\w+)(?:\((\d+))?/.exec(nativeType) ?? [];
  if (/unsigned|zerofill/.test(nativeType)) return 'other';
  if (type === 'decimal') return decimal(Number(precision) * BITS_PER_DIGIT);
  return INTEGER_BITS[name] ? `int ${INTEGER_BITS[name]}` : 'other';
}

function call(name: string, operands: readonly KnownValue[]): ReturnType<Operations['apply']> {
  const bits = bitsOf(operands[0]);
  if (SMALL_INTEGERS.has(name)) return { total: true, class: 'int 31' };
  if (COUNTS.has(name)) return { total: true, class: `int ${ROW_BITS}` };
  if (CHOICES.has(name)) return { total: true, class: widest(operands) };
  if (name === 'sum' || name === 'avg') return bounded(decimal(bits + ROW_BITS), bits + ROW_BITS <= MAX_DECIMAL_BITS);
  if (/^(abs|round|floor|ceil|ceiling)$/.test(name)) {
    // Rounding to a power of ten can add a digit, and a narrow decimal is rounded to an integer.
    const isWithin =
      bits + 4 <= MAX_INTEGER_BITS && operands.every((operand, at) => at === 0 || /^\d$/.test(operand.constant ?? ''));
    return bounded(`int ${bits + 4}`, isWithin);
  }
  return { total: TOTAL.has(name), class: name === 'interval' ? name : undefined };
}

/** Whatever the precedence, a product of all the operands bounds each step. Any of the integers may meet each other. */
function arithmetic(name: string, operands: readonly KnownValue[]): ReturnType<Operations['apply']> {
  if (/^[-+ ]+$/.test(name) && operands.slice(1).every((operand) => operand.class === 'interval'))
    return { total: true };
  const multiplies = /[*/]|div/.test(name);
  const bound = (some: readonly KnownValue[]): number => {
    const all = some.map(bitsOf);
    const sum = all.reduce((total, bits) => total + bits, 0);
    return multiplies
      ? sum
      : all.reduce((most, bits) => Math.max(most, bits), 0) + Math.ceil(Math.log2(all.length + 1));
  };
  const integers = operands.filter((operand) => operand.class?.startsWith('int '));
  const isWhole = integers.length === operands.length && !name.includes('/');
  // A quotient has four more digits, and DIV gives an integer whatever it is given.
  const bits = bound(operands) + 14 * (name.split('/').length - 1);
  const total = bound(name.includes('div') ? operands : integers) <= MAX_INTEGER_BITS && bits <= MAX_DECIMAL_BITS;
  return bounded(isWhole || name.includes('div') ? `int ${bits}` : decimal(bits), total);
}

function bounded(known: string, total: boolean): ReturnType<Operations['apply']> {
  return { class: total ? known : 'number', total };
}

/** The operands of CASE or IF that it can give. */
function results(name: string, operands: readonly KnownValue[]): KnownValue[] {
  const branches = operands.slice(name === 'case of' ? 1 : 0);
  return branches.filter((_, at) => at % 2 === 1 || at === branches.length - 1);
}

function widest(operands: readonly KnownValue[]): string | undefined {
  const known = operands.filter(({ constant }) => !/^null$/i.test(constant ?? ''));
  const bits = known.reduce((most, operand) => Math.max(most, bitsOf(operand)), 0);
  if (!Number.isFinite(bits)) return undefined;
  return known.every((operand) => operand.class?.startsWith('decimal ')) ? decimal(bits) : `int ${bits}`;
}

function decimal(bits: number): string {
  return `decimal ${Math.ceil(bits)}`;
}

function bitsOf(operand: KnownValue | undefined): number {
  return Number(/^(?:int|decimal) (\d+)$/.exec(operand?.class ?? '')?.[1] ?? Number.POSITIVE_INFINITY);
}

/**
 * From `tenant = 1`, MariaDB puts 1 in the place of `tenant` everywhere, which would make a gate always true. From
 * `a = b` it puts `b`, perhaps of a hidden row, in the place of `a`. It leaves the argument of WEIGHT_STRING alone.
 */
export const guards: Guards = {
  when: (seen, condition) =>
    sql`WEIGHT_STRING(${seen ? `IF(${seen}, ` : ''}IF((${condition}), 0x01, NULL)${seen ? ', NULL)' : ''}) IS NOT NULL`,
  valueWhen: (seen, value) => sql`IF(WEIGHT_STRING(IF(${seen ?? 'TRUE'}, 0x01, NULL)) IS NULL, NULL, ${value})`,
  subqueriesLater: 'SET STATEMENT expensive_subquery_limit = 0 FOR ',
  order: 'text',
  joinsSubqueries: true,
  substitutes: true,
};
