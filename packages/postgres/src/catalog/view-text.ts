import { scan, type Token } from '../dialect/parser/scanner.js';

/**
 * A view's query, in a form that the server can read back. It prints a cycle mark as `'Y'::text`, where its grammar
 * takes only `text 'Y'`.
 */
export function viewText(printed: string): string {
  let text = printed.trim().replace(/;$/, '');
  if (!text.includes(') CYCLE ')) return text;
  for (const mark of cycleMarks(scan(text)).reverse()) {
    text = text.slice(0, mark[0]?.start) + asConstant(mark, text) + text.slice(mark.at(-1)?.end);
  }
  return text;
}

/** The tokens of `a` and `b` in each `CYCLE … SET name TO a DEFAULT b USING`. No other part of a query has that shape. */
function cycleMarks(tokens: readonly Token[]): Token[][] {
  const find = (key: string, from: number): number => tokens.findIndex((token, at) => at > from && token.key === key);
  return tokens.flatMap(({ key }, to) => {
    if (key !== 'to' || tokens[to - 2]?.key !== 'set') return [];
    const middle = find('default', to);
    const end = find('using', middle);
    return middle < 0 || end < 0 ? [] : [tokens.slice(to + 1, middle), tokens.slice(middle + 1, end)];
  });
}

function asConstant(mark: readonly Token[], text: string): string {
  const literal = mark.find(({ key }) => key !== '(');
  const value = text.slice(literal?.start, literal?.end);
  const cast = mark.findLast(({ key }) => key === ':');
  if (!cast || literal?.key === 'null') return value;
  const type = text.slice(cast.end, mark.at(-1)?.end);
  const quoted = literal?.kind === 'string' ? value : `'${value}'`;
  return type.startsWith('interval ') ? `interval ${quoted}${type.slice('interval'.length)}` : `${type} ${quoted}`;
}
