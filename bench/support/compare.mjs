import { deepStrictEqual } from 'node:assert/strict';

/**
 * @typedef {object} Contender
 * @property {string} name
 * @property {() => unknown} run The work that is timed.
 * @property {(result: any) => unknown} [answer] Puts a result in the form that all contenders share. Not timed.
 * @property {number} [target] The most time that it may take, as a multiple of the baseline's.
 * @property {Contender[]} [rivals] Those that it must be ahead of.
 */

/**
 * Times contenders against a baseline, prints their medians, and says whether all met their targets. They take turns,
 * and another goes first in each round, so that a change in the machine's load falls on all alike.
 *
 * @param {object} comparison
 * @param {string} comparison.title
 * @param {Contender} comparison.baseline
 * @param {Contender[]} comparison.contenders
 * @param {number} [comparison.rounds]
 * @param {number} [comparison.warmUps] Rounds that are not counted.
 * @param {number} [comparison.calls] Calls in each turn, for work too short to time alone.
 * @param {number} [comparison.callers] How many of those are under way at once.
 * @param {() => unknown} [comparison.reset] Called before each turn, and not timed.
 */
export async function compare(comparison) {
  const { title, baseline, contenders, reset } = comparison;
  const answerOf = async ({ run, answer = (result) => result }) => {
    await reset?.();
    return answer(await run());
  };
  const expected = await answerOf(baseline);
  for (const contender of contenders) {
    deepStrictEqual(await answerOf(contender), expected, `${contender.name} and ${baseline.name} disagree.`);
  }

  const entrants = [baseline, ...contenders];
  const medians = await medianTimes(entrants, comparison);
  return report(
    title,
    entrants.map((entrant, at) => ({ ...entrant, figure: medians[at] })),
    'ms',
  );
}

/** Each contender's median time for a call, with the options of `compare`. */
export async function medianTimes(contenders, { rounds = 21, warmUps = 3, calls = 1, callers = 1, reset }) {
  const entrants = contenders.map((contender) => ({ ...contender, times: [] }));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      // Every other round goes backwards, so that none always follows the same one.
      const step = round % 2 === 0 ? turn : entrants.length - 1 - turn;
      const { run, times } = entrants[(round + step) % entrants.length];
      await reset?.();
      let left = calls;
      const caller = async () => {
        while (left-- > 0) await run();
      };
      const start = performance.now();
      await Promise.all(Array.from({ length: callers }, caller));
      if (round >= warmUps) times.push((performance.now() - start) / calls);
    }
  }
  return entrants.map(({ times }) => median(times));
}

/** Prints figures as multiples of the first, and says whether all met their targets. */
export function report(title, entrants, unit) {
  const width = Math.max(...entrants.map(({ name }) => name.length));
  const figureOf = (wanted) => entrants.find(({ name }) => name === wanted.name).figure;
  let allMet = true;
  console.log(`\n${title}`);
  for (const { name, figure, target, rivals } of entrants) {
    const ratio = figure / entrants[0].figure;
    const goals = [
      ...(target === undefined ? [] : [[`target ${target}x`, ratio <= target]]),
      ...(rivals ? [['ahead of its peers', rivals.every((rival) => figure < figureOf(rival))]] : []),
    ];
    const verdict = goals.map(([goal, met]) => `  ${goal}: ${met ? 'met' : 'MISSED'}`).join('');
    const amount = figure.toFixed(figure < 10 ? 3 : 0);
    console.log(`  ${name.padEnd(width)} ${amount.padStart(8)} ${unit} ${ratio.toFixed(2).padStart(6)}x${verdict}`);
    allMet &&= goals.every(([, met]) => met);
  }
  return allMet;
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
