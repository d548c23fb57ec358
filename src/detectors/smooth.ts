import type { Grid } from '../recording/grid';
import { bridgeGaps } from '../signal/over-grid';
import { savitzkyGolay } from '../signal/savitzky-golay';

export interface Smoothing {
  /** Minutes. */
  readonly smoothingWindow: number;
  readonly smoothingDegree: number;
}

/** Mejia Gamarra 2020, table 1. */
export const PUBLISHED_SMOOTHING = { smoothingWindow: 125, smoothingDegree: 3 } as const;

/** The parameters of `smooth`, for a detector's table. */
export const SMOOTHING_PARAMETERS = {
  smoothingWindow: {
    default: 125,
    range: [15, 360],
    unit: 'min',
    meaning: 'w: the width of the Savitzky-Golay filter.',
  },
  smoothingDegree: { default: 3, range: [1, 6], integer: true, meaning: 'd: the degree of its polynomial.' },
} as const;

/** Savitzky-Golay glucose, each run by itself. It looks ahead, so it is for retrospective detectors only. */
export function smooth(grid: Grid, { smoothingWindow, smoothingDegree }: Smoothing): Float64Array {
  const filter = savitzkyGolay(2 * Math.floor(smoothingWindow / grid.stepMinutes / 2) + 1, smoothingDegree);
  const glucose = bridgeGaps(grid);
  for (const { start, end } of grid.runs) glucose.set(filter(glucose.subarray(start, end)), start);
  return glucose;
}
