import type { SimulateOptions } from './simulate';

/** How each file of media/samples is made. */
export const SAMPLES = {
  'two-weeks.csv': { seed: 9, days: 14, dropouts: 0.3, calibrations: 0.4, compressionLows: 0.15 },
  'cohort.csv': { seed: 11, people: 6, days: 10, dropouts: 0.3, calibrations: 0.2, compressionLows: 0.1 },
} as const satisfies Record<string, SimulateOptions>;
