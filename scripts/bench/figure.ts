import { median } from 'simple-statistics';

export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** An upper limit. */
  readonly target?: number;
}

export function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The median time of each piece of work. They take turns, so that a slow spell of the machine hits all alike. */
export function medianSeconds(works: readonly (() => unknown)[], rounds = 5): number[] {
  const times = Array.from({ length: rounds }, () => works.map(secondsOf));
  return works.map((_, index) => median(times.map((round) => round[index])));
}
