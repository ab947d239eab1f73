import { type Expression, keywords, type Parser } from '@louver/sql';

/** Exactly these: any other word with an underscore in front is a column, and a string after it is its alias. */
const INTRODUCERS = keywords(`
  _ARMSCII8 _ASCII _BIG5 _BINARY _CP1250 _CP1251 _CP1256 _CP1257 _CP850 _CP852 _CP866 _CP932 _DEC8 _EUCJPMS _EUCKR
  _GB18030 _GB2312 _GBK _GEOSTD8 _GREEK _HEBREW _HP8 _KEYBCS2 _KOI8R _KOI8U _LATIN1 _LATIN2 _LATIN5 _LATIN7 _MACCE
  _MACROMAN _SJIS _SWE7 _TIS620 _UCS2 _UJIS _UTF16 _UTF16LE _UTF32 _UTF8 _UTF8MB3 _UTF8MB4`);
const MAX_LABEL_BYTES = 255;
const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

/** Labels are kept in utf8mb3, which has `?` for what is beyond U+FFFF, and are cut at a whole character. */
export function fitLabel(text: string): string {
  const label = text.slice(0, 2 * MAX_LABEL_BYTES).replace(/[\u{10000}-\u{10ffff}]/gu, '?');
  if (Buffer.byteLength(label) <= MAX_LABEL_BYTES) return label;
  return label.slice(0, new TextEncoder().encodeInto(label, new Uint8Array(MAX_LABEL_BYTES)).read);
}

/** The name that the server makes of a literal. A string gives its value, less any white space in front. */
export function literalLabel(text: string): string {
  if (/^(true|false|null)$/i.test(text)) return text.toUpperCase();
  const [opening, quote] = /^(?:n|_\w+\s*)?(['"])/i.exec(text) ?? [];
  if (!opening || !quote || !text.endsWith(quote)) return text;
  const special = quote === "'" ? /\\([\s\S])|''/g : /\\([\s\S])|""/g;
  return text
    .slice(opening.length, -1)
    .replace(special, (_, escaped?: string) => (escaped === undefined ? quote : (ESCAPES[escaped] ?? escaped)))
    .replace(/^[\t-\r ]+/, '');
}

/** Reads a string with its prefix, as in `DATE '…'` or `_utf8mb4'…'`, and the strings that continue it. */
export function readText(parser: Parser): Expression | undefined {
  const { start } = parser;
  const atString = (ahead: number): boolean => parser.peek(ahead)?.kind === 'string';
  const atPrefixed = (ahead: number, ...letters: string[]): boolean =>
    letters.includes(parser.key(ahead)) && parser.sql[parser.peek(ahead)?.end ?? 0] === "'" && atString(ahead + 1);

  const introduced = INTRODUCERS.has(parser.key()) ? 1 : 0;
  const isTemporal = ['DATE', 'TIME', 'TIMESTAMP'].includes(parser.key()) && atString(1);
  if (atPrefixed(introduced, 'X', 'B')) skip(parser, introduced + 2);
  else if (isTemporal || (introduced && parser.peek(1)?.kind === 'number')) skip(parser, 2);
  else if (atString(introduced) || atPrefixed(0, 'N')) {
    do parser.next();
    while (atString(0));
  } else return undefined;
  return { kind: 'constant', span: parser.spanFrom(start) };
}

function skip(parser: Parser, count: number): void {
  for (let read = 0; read < count; read += 1) parser.next();
}
