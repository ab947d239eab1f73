import type { ResolvedMask } from './rules.js';

type Period = Extract<ResolvedMask, { type: 'truncate' }>['to'];

/**
 * A value under an `email`, `truncate` or `bucket` mask, in the form that it came in. Null if the mask cannot read it.
 * An adapter whose database calls back into JavaScript uses it, and so agrees with `applyMask`.
 */
export function coarsen(
  value: string | number | bigint,
  mask: Extract<ResolvedMask, { type: 'email' | 'truncate' | 'bucket' }>,
): string | number | bigint | null {
  if (mask.type === 'bucket') return bucket(value, mask.size);
  if (mask.type === 'truncate') {
    return typeof value === 'string' ? truncateText(value, mask.to) : truncateNumber(value, mask.to);
  }
  const text = String(value);
  const at = text.lastIndexOf('@');
  return at < 0 ? '***' : `***${text.slice(at)}`;
}

const DECIMAL = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/;
const NOT_FINITE = /^(NaN|-?Infinity)$/;

/** Works on decimal digits, because in binary 0.3 is less than three times 0.1. */
function bucket(value: string | number | bigint, size: number): string | number | bigint | null {
  if (typeof value === 'number' && Number.isSafeInteger(value) && Number.isInteger(size)) {
    const rest = value % size;
    const floor = value - rest - (rest < 0 ? size : 0);
    if (Number.isSafeInteger(floor)) return floor;
  }
  const [number, step] = [readDecimal(String(value)), readDecimal(String(size))];
  if (!number || !step) return NOT_FINITE.test(String(value)) ? value : null;
  const scale = Math.max(number.scale, step.scale);
  const digits = number.digits * 10n ** BigInt(scale - number.scale);
  const unit = step.digits * 10n ** BigInt(scale - step.scale);
  const floor = digits - (((digits % unit) + unit) % unit);
  if (typeof value === 'bigint' && step.scale === 0) return floor;
  if (typeof value !== 'string') return Number(`${floor}e-${scale}`);

  // Text stands for a decimal column, which keeps its scale and rounds halves away from zero.
  const dropped = 10n ** BigInt(scale - number.scale);
  const magnitude = ((floor < 0n ? -floor : floor) + dropped / 2n) / dropped;
  const text = String(magnitude).padStart(number.scale + 1, '0');
  const point = text.length - number.scale;
  return `${floor < 0n && magnitude > 0n ? '-' : ''}${text.slice(0, point)}${number.scale > 0 ? '.' : ''}${text.slice(point)}`;
}

/** The number is `digits` divided by ten to the power of `scale`, which is never negative. */
function readDecimal(text: string): { digits: bigint; scale: number } | undefined {
  const [, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const scale = fraction.length - Number(exponent);
  return { digits: BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, -scale)), scale: Math.max(0, scale) };
}

const MOMENT =
  /^(\d{4,7})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])(?:([ T])(\d\d:\d\d)(?::\d\d(?:\.\d+)?)? ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?( BC)?$/i;

function truncateText(text: string, to: Period): string | null {
  const [, year, month, day, separator, time, utc, hours, minutes = '00', era = ''] = MOMENT.exec(text) ?? [];
  if (year === undefined) return /^-?infinity$/.test(text) ? text : null;
  if (hours !== undefined) {
    const shifted = era ? undefined : new Date(`${year}-${month}-${day}T${time}${hours}:${minutes}`).toJSON();
    return shifted ? truncateText(shifted.replace('T', separator ?? 'T'), to) : null;
  }
  const date = `${year}-${to === 'year' ? '01' : month}-${to === 'day' ? day : '01'}`;
  return `${date}${separator ? `${separator}00:00:00` : ''}${utc ? 'Z' : ''}${era}`;
}

const DAY_MS = 86_400_000;
/** The Julian days on which the years 1, 1970 and 10000 start. */
const JULIAN = { first: 1_721_425.5, epoch: 2_440_587.5, end: 5_373_484.5 };
/** As seconds this is in the year 2286, and as milliseconds in April 1970. */
const LEAST_MILLISECONDS = 1e10;

/** A number is a Julian day, or Unix time in seconds or milliseconds. Its size tells which. */
function truncateNumber(value: number | bigint, to: Period): number | bigint | null {
  const number = Number(value);
  const isJulian = number >= JULIAN.first && number < JULIAN.end;
  const [origin, unitMs] = isJulian ? [JULIAN.epoch, DAY_MS] : [0, Math.abs(number) < LEAST_MILLISECONDS ? 1000 : 1];
  const date = new Date(Math.floor((number - origin) * unitMs));
  if (!(date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999)) return null;
  date.setUTCHours(0, 0, 0, 0);
  if (to !== 'day') date.setUTCMonth(to === 'year' ? 0 : date.getUTCMonth(), 1);
  const start = date.getTime() / unitMs + origin;
  return typeof value === 'bigint' && !isJulian ? BigInt(start) : start;
}
