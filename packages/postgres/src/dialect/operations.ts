import { type KnownValue, keywords, type Operations } from '@louver/sql';
import { classOfType, commonClass, isExact, isMoment, isText, UNTYPED } from './classes.js';

type Outcome = ReturnType<Operations['apply']>;
type Rule = (operands: readonly KnownValue[], classes: readonly (string | undefined)[]) => Outcome | undefined;

/** Every date and timestamp has these parts. Other units fail on a date. */
const DATE_PART = /^'?(year|isoyear|quarter|month|week|day|dow|isodow|doy)'?$/i;
/** Matching recurses for each `%`, and fails on an escape at the end. */
const HARMLESS_PATTERN = /^'[^\\]{0,200}'$/;
const WIDENING = new Set(['int bigint', 'int numeric', 'int float', 'bigint numeric', 'bigint float']);

const total = (known: string | undefined): Outcome => ({ class: known, total: known !== undefined });
const fails = (known: string | undefined): Outcome => ({ class: known });
const textOf = (classes: readonly (string | undefined)[]): string | undefined => {
  const common = commonClass(classes);
  return isText(common) ? common : undefined;
};
const isCount = ({ constant = '' }: KnownValue): boolean => /^\d{1,9}$/.test(constant);

/** What an operation gives, by its names. Where a rule gives nothing, the result is unknown and can fail. */
const RULES: [names: string, rule: Rule][] = [
  ['coalesce greatest min max first_value last_value', (_, classes) => oneOf(classes)],
  ['nullif', (_, classes) => (commonClass(classes) ? total(commonClass(classes)) : undefined)],
  [
    'lag lead',
    ([, ...rest], [first]) => ({ class: first, total: rest.every(({ constant }) => constant !== undefined) }),
  ],
  ['count row_number rank dense_rank', () => total('bigint')],
  ['sum avg', (_, [first]) => (first === 'int' || first === 'bigint' ? total('numeric') : fails(first))],
  [
    'round floor ceil ceiling trunc abs',
    (_, [first]) => fails(first === 'int' || first === 'bigint' ? 'number' : first),
  ],
  ['random', () => total('float')],
  ['now', () => total('moment zoned')],
  ['lower upper btrim ltrim rtrim', (_, classes) => total(textOf(classes)?.replace(/ searched$/, ''))],
  [
    'left right substr substring',
    ([, ...rest], [first]) => ({ class: textOf([first]), total: isText(first) && rest.every(isCount) }),
  ],
  ['length char_length strpos position', (_, classes) => (textOf(classes) ? total('int') : fails('int'))],
  ['starts_with', (_, classes) => (textOf(classes) ? total('boolean') : undefined)],
  ['replace split_part regexp_replace concat concat_ws format to_char md5', (_, classes) => fails(joinedText(classes))],
  [
    '||',
    (operands, classes) => ({
      class: classes.every((each) => each === UNTYPED || isText(each)) ? joinedText(classes) : undefined,
      total: operands.every(({ constant }) => constant !== undefined) && textOf(classes) !== undefined,
    }),
  ],
  [
    'extract date_part',
    ([unit], [, value]) => ({ class: 'number', total: isMoment(value) && DATE_PART.test(unit?.constant ?? '') }),
  ],
  ['date', (_, [first]) => (isMoment(first) ? total('moment date') : fails('moment date'))],
  ['date_trunc date_bin timezone', (_, [, value]) => (isMoment(value) ? fails('moment') : undefined)],
  ['make_date make_timestamp make_timestamptz to_date to_timestamp', () => fails('moment')],
  ['make_interval age', () => fails('interval')],
  [
    'generate_series',
    (_, classes) => fails(classes.slice(0, 2).some(isMoment) ? 'moment' : commonClass(classes.slice(0, 2))),
  ],
  ['unnest', (_, [first, more]) => (!more && first?.startsWith('array ') ? total(first.slice(6)) : undefined)],
  ['array', (_, classes) => (isScalar(commonClass(classes)) ? total(`array ${commonClass(classes)}`) : undefined)],
  ['to_tsquery plainto_tsquery phraseto_tsquery websearch_to_tsquery', () => fails('tsquery')],
  // A text can have too many words, but not one that an index holds the words of.
  [
    'to_tsvector',
    ([first, second], classes) => ({
      class: 'tsvector',
      total: (!second || HARMLESS_PATTERN.test(first?.constant ?? '')) && / searched$/.test(classes.at(-1) ?? ''),
    }),
  ],
  [
    '@@',
    (_, classes) =>
      classes.includes('tsvector') && classes.some((each) => each === 'tsquery' || each === UNTYPED)
        ? total('boolean')
        : undefined,
  ],
  ['-> #>', (_, [first]) => (first === 'jsonb' ? total(first) : undefined)],
  [
    '->> #>>',
    (_, [first]) => (first === 'jsonb' ? total('text default') : first === 'json' ? fails('text default') : undefined),
  ],
  ['? ?| ?&', (_, [first]) => (first === 'jsonb' ? total('boolean') : undefined)],
  ['@> <@ && << >> <<= >>=', (_, classes) => (contains(classes) ? total('boolean') : undefined)],
  ['<% %> <<% %>>', (_, classes) => (textOf(classes) ? total('boolean') : undefined)],
  ['similarity word_similarity <->', (_, classes) => (textOf(classes) ? total('float') : undefined)],
  ['%', (_, classes) => (classes.some(isText) && textOf(classes) ? total('boolean') : fails(arithmetic(classes)))],
  ['+ -', (_, classes) => fails(shifted(classes) ?? arithmetic(classes))],
  ['* / mod', (_, classes) => fails(classes.includes('interval') ? 'interval' : arithmetic(classes))],
];
const BY_NAME = new Map(RULES.flatMap(([names, rule]) => [...keywords(names)].map((name) => [name, rule] as const)));

/** What an operation of built-in functions and operators gives, and whether it can fail. */
export function apply(name: string, operands: readonly KnownValue[]): Outcome {
  const classes = operands.map((operand) => operand.class);
  if (name.startsWith('cast ')) return cast(name.slice(5), classes[0]);
  if (name === 'case' || name === 'case of') return chosen(classes, name === 'case of');
  if (/^(not )?i?like$/.test(name))
    return { class: 'boolean', total: isText(classes[0]) && HARMLESS_PATTERN.test(operands[1]?.constant ?? '') };
  if (name === 'is true') return total('boolean');
  if (name === 'is distinct') return { class: 'boolean', total: compares(operands) };
  if (name === 'prefix -') return fails(arithmetic(classes));
  if (name === 'row') return operands.length === 1 ? { class: classes[0], total: true } : {};
  if (name === 'coalesce' && operands.length === 2 && operands[1]?.constant === "''" && isText(classes[0]))
    return total(classes[0]);
  return BY_NAME.get(name)?.(operands, classes) ?? {};
}

/** A constant is converted to the other side's type before any row is read. Other values must convert without failing. */
export function compares(operands: readonly KnownValue[]): boolean {
  const classes = operands
    .filter(({ constant }) => constant === undefined)
    .map((each) => each.class?.replace(/^array /, ''));
  const [first, second] = classes;
  if (operands.length === 1 || classes.every(isMoment)) return true;
  return second === undefined && classes.length === 1
    ? first !== undefined && first !== 'other' && first !== 'json'
    : commonClass(classes) !== undefined;
}

function cast(type: string, from: string | undefined): Outcome {
  const to = classOfType(type.replace('()', ''));
  if (to === undefined || from === undefined) return fails(to);
  // A literal or a placeholder is read as that type before any row is.
  if (from === UNTYPED && !type.includes('()')) return total(to);
  if (type === 'text' || type === 'varchar')
    return isText(from) ? total(from) : { class: to, total: isExact(from) || from === 'uuid' || from === 'boolean' };
  if (isText(to)) return fails(isText(from) ? from : to);
  return {
    class: to,
    total:
      (type === 'date' && isMoment(from)) ||
      (type !== 'float4' && !type.includes('()') && WIDENING.has(`${from} ${to}`)),
  };
}

function oneOf(classes: readonly (string | undefined)[]): Outcome {
  const common = commonClass(classes);
  return !common && classes.every((each) => each === UNTYPED || isMoment(each)) ? fails('moment') : total(common);
}

function chosen(classes: readonly (string | undefined)[], hasSubject: boolean): Outcome {
  const branches = classes.slice(hasSubject ? 1 : 0);
  const isResult = (at: number): boolean => at % 2 === 1 || at === branches.length - 1;
  const result = oneOf(branches.filter((_, at) => isResult(at)));
  const tests = [classes[0], ...branches.filter((_, at) => !isResult(at))];
  return { class: result.class, total: result.total && (!hasSubject || commonClass(tests) !== undefined) };
}

/** A mixture of floats and exact numbers is a float. */
function arithmetic(classes: readonly (string | undefined)[]): string | undefined {
  const known = classes.filter((each) => each !== UNTYPED);
  if (known.length === 0 || !known.every((each) => isExact(each) || each === 'float' || each === 'number'))
    return undefined;
  return known.includes('float') ? 'float' : (commonClass(known) ?? 'number');
}

/** The difference of two moments is a number of days or an interval, which nothing here tells apart. */
function shifted(classes: readonly (string | undefined)[]): string | undefined {
  const [first, second] = classes;
  if (isMoment(first) && isMoment(second)) return 'difference';
  const other = isMoment(first) ? second : isMoment(second) ? first : undefined;
  if (other === 'interval' || other === 'int' || other === 'difference') return 'moment';
  return first === 'interval' && second === 'interval' ? first : undefined;
}

function joinedText(classes: readonly (string | undefined)[]): string | undefined {
  if (classes.some((each) => each === undefined || each === 'other')) return undefined;
  return textOf([UNTYPED, ...classes.filter(isText)]);
}

function contains(classes: readonly (string | undefined)[]): boolean {
  const [first, second] = classes.filter((each) => each !== UNTYPED);
  if (!first || !/^(jsonb|inet|array |range )/.test(first))
    return second?.startsWith('range ') === true && first === second.slice(6);
  return classes.every(
    (each) =>
      each === UNTYPED || each === first || each === 'array' || (first.startsWith('range ') && each === first.slice(6)),
  );
}

function isScalar(known: string | undefined): boolean {
  return known !== undefined && !known.startsWith('array');
}
