import { Random } from '../signal/random';

const PURPOSES = ['patient', 'meals', 'rhythm', 'noise', 'dropouts', 'calibrations', 'compressions', 'habits'] as const;

/** One run's random numbers. Each purpose has its own, so that changing one option leaves the rest of a run alone. */
export type Streams = (purpose: (typeof PURPOSES)[number], ...scenario: readonly number[]) => Random;

/** Independent streams for another scenario of the same patient. */
export function streamsFor(streams: Streams, scenario: number): Streams {
  return (purpose) => streams(purpose, scenario);
}

export function streamsOf(seed: number, run: number): Streams {
  return (purpose, ...scenario) => new Random(seed, run, PURPOSES.indexOf(purpose), ...scenario);
}

/** A factor within `share` of 1, drawn uniformly. */
export function uniformFactor(share: number, random: Random): number {
  return random.uniform(1 - share, 1 + share);
}
