import { shuffle } from 'simple-statistics';

/** The option `seed`, for a table of parameters. */
export const SEED = { default: 1, range: [0, 2 ** 31 - 1], integer: true } as const;

/**
 * A seeded generator (sfc32, by Chris Doty-Humphrey). It is kept here, not taken from a package, because a seed must
 * give the same patients, folds and intervals in every release.
 */
export class Random {
  private a = 0x9e3779b9;
  private b = 0x243f6a88;
  private c = 0xb7e15162;
  private counter = 1;

  /** Further seeds name independent streams, as in `new Random(seed, patient, day)`. */
  constructor(...seeds: readonly number[]) {
    for (const seed of seeds) {
      this.b ^= seed;
      for (let round = 0; round < 12; round++) this.uniform();
    }
  }

  /** From `low` up to, but not including, `high`. */
  uniform(low = 0, high = 1): number {
    const sum = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + sum) | 0;
    return low + ((high - low) * (sum >>> 0)) / 2 ** 32;
  }

  /** From 0 to `count` - 1. */
  index(count: number): number {
    return Math.floor(this.uniform(0, count));
  }

  /** By the Box-Muller transform. */
  normal(mean = 0, standardDeviation = 1): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.uniform()));
    return mean + standardDeviation * radius * Math.cos(2 * Math.PI * this.uniform());
  }

  shuffled<T>(items: readonly T[]): T[] {
    return shuffle([...items], () => this.uniform());
  }
}
