import { type ColumnReference, type Expression, type Guards, sql } from '@louver/sql';

type Widen = NonNullable<Guards['widen']>;

/** How large a value can be, and whether it is an integer, whose division differs from a decimal's. */
interface Size {
  bits: number;
  whole: boolean;
}

const INTEGER_BITS: Readonly<Record<string, number>> = { smallint: 15, integer: 31, bigint: 63 };
const MAX_BIGINT_BITS = 62;
/** Far below what a numeric holds. */
const MAX_BITS = 4000;
const BITS_PER_DIGIT = 3.33;

/** At most 999 years. */
const SHORT_SHIFT = /^(\d{1,5}|interval\s+'(\d{1,5} ?(second|minute|hour|day)|\d{1,3} ?(week|month|year))s?')$/i;

/** Keeps arithmetic on stored columns from overflowing. */
export const widen: Widen = (...given) => shiftedMoment(...given) ?? widerNumbers(...given);

/** A moment so far off that a short shift could take it out of range counts as infinite, which no shift changes. */
const shiftedMoment: Widen = (arithmetic, columnOf, textOf) => {
  const [moment, shift] =
    arithmetic.kind === 'operation' && /^[-+]$/.test(arithmetic.name ?? '') ? arithmetic.operands : [];
  if (moment?.kind !== 'column' || shift?.kind !== 'constant' || !SHORT_SHIFT.test(textOf(shift.span)))
    return undefined;
  if (!/^(date$|timestamp)/.test(columnOf(moment)?.nativeType ?? '')) return undefined;
  return [
    {
      span: moment.span,
      write: (column) =>
        sql`CASE WHEN ${column} > '290000-01-01' THEN 'infinity' WHEN ${column} < '3700-01-01 BC' THEN '-infinity' ELSE ${column} END`,
    },
  ];
};

/** Computes sums and products of integer columns as bigints or, if those could overflow too, as numerics. */
const widerNumbers: Widen = (arithmetic, columnOf, textOf) => {
  const integers: ColumnReference[] = [];
  let [exceedsBigint, dividesIntegers] = [false, false];

  const sizeOf = (expression: Expression): Size | undefined => {
    if (expression.kind === 'constant') {
      const [, whole, fraction] = /^-?(\d{1,18})(\.\d{1,18})?$/.exec(textOf(expression.span)) ?? [];
      return whole === undefined ? undefined : { bits: Math.log2(Number(whole) + 2), whole: !fraction };
    }
    if (expression.kind === 'column') {
      const type = columnOf(expression)?.nativeType ?? '';
      const [, digits] = /^numeric\((\d+),\d+\)$/.exec(type) ?? [];
      if (digits) return { bits: Number(digits) * BITS_PER_DIGIT, whole: false };
      if (!Object.hasOwn(INTEGER_BITS, type)) return undefined;
      integers.push(expression);
      return { bits: INTEGER_BITS[type] as number, whole: true };
    }
    if (expression.kind !== 'operation' || expression.arity !== undefined) return undefined;
    const { name = '', operands } = expression;
    const sizes = operands.map(sizeOf).filter((size) => size !== undefined);
    // Two literals would still be added as they are, in a type too narrow for that.
    if (sizes.length < operands.length || operands.every(({ kind }) => kind === 'constant')) return undefined;
    const whole = sizes.every((size) => size.whole);
    const most = sizes.reduce((bits, size) => Math.max(bits, size.bits), 0);
    const [left, right] = sizes;
    const [, divisor] = operands;
    let bits: number | undefined;
    if (name === 'coalesce' || name === 'greatest') bits = most;
    else if (/^([-+]|prefix -|abs)$/.test(name)) bits = most + 1;
    else if (name === '*' && left && right) bits = left.bits + right.bits;
    else if (/^[/%]$/.test(name) && divisor?.kind === 'constant' && Number(textOf(divisor.span)) >= 1) bits = most;
    dividesIntegers ||= whole && name === '/';
    exceedsBigint ||= whole && (bits ?? 0) > MAX_BIGINT_BITS;
    return bits === undefined || bits > MAX_BITS ? undefined : { bits, whole };
  };

  if (!sizeOf(arithmetic) || (exceedsBigint && dividesIntegers)) return undefined;
  const type = exceedsBigint ? 'numeric' : 'int8';
  return integers.map(({ span }) => ({ span, write: (column) => sql`${column}::pg_catalog.${type}` }));
};
