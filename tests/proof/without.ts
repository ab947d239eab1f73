// Takes a part of the guard out from the outside, to show that the proof notices.
import type { SqlAdapter } from '@louver/sql';

export const PARTS = ['masks', 'guards', 'masked-once'] as const;
export type Part = (typeof PARTS)[number];

const bare = (_seen: unknown, text: unknown) => text;

const STAND_INS = {
  masks: { mask: (reference: string) => [reference] },
  guards: { guards: { when: bare, valueWhen: bare }, barrier: '' },
};

/** The same adapter, with a dialect that leaves the part out of its SQL. */
export function adapterWithout(part: Part | undefined, adapter: SqlAdapter): SqlAdapter {
  if (part !== 'masks' && part !== 'guards') return adapter;
  async function loadDialect() {
    const dialect = await adapter.loadDialect();
    return { ...dialect, standIns: { ...dialect.standIns, ...STAND_INS[part] } };
  }
  return { ...adapter, loadDialect };
}

/** A Vite plugin, under which the guard never knows that a view's column is masked already. */
export const maskingTwice = {
  name: 'masking-twice',
  enforce: 'pre' as const,
  transform(code: string, id: string) {
    if (!id.endsWith('/guard/src/analysis/masked-once.ts')) return undefined;
    const head = 'export function isMaskedAlready(';
    if (!code.includes(head)) throw new Error(`${id} no longer has "${head}".`);
    return code.replace(head, `${head}) { return false; }\nfunction takenOut(`);
  },
};
