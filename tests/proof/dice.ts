/** Spreads the bits of a 32-bit number, as SplitMix does. */
function mix(number: number) {
  const once = Math.imul(number ^ (number >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}

/** Choices that depend only on a seed, and on which of that seed's dice these are. */
export class Dice {
  #state: number;

  constructor(seed: number, serial: number) {
    this.#state = mix(mix(seed) + serial);
  }

  below(count: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return mix(this.#state) % count;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Runs one of the choices. Those that are not functions do not apply here. */
  oneOf<T>(...choices: ((() => T) | false | undefined)[]): T {
    return this.pick(choices.filter((choice) => typeof choice === 'function'))();
  }

  /** Between `min` and `max` different choices, as far as there are that many. */
  some<T>(choices: readonly T[], min: number, max = min): T[] {
    const left = [...choices];
    return this.times(min, max, () => left.splice(this.below(left.length || 1), 1)).flat() as T[];
  }

  shuffled<T>(choices: readonly T[]): T[] {
    return this.some(choices, choices.length);
  }

  times<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: min + this.below(max - min + 1) }, (_, index) => make(index));
  }
}
