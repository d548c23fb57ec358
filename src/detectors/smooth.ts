import type { Grid } from '../recording/grid';
import { interpolateGaps } from '../signal/over-grid';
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
    meaning: 'The Savitzky-Golay filter that smooths glucose has this width (w).',
  },
  smoothingDegree: {
    default: 3,
    range: [1, 6],
    integer: true,
    label: 'Smoothing polynomial degree',
    meaning: 'The Savitzky-Golay filter fits a polynomial of this degree (d).',
  },
} as const;

/** Savitzky-Golay glucose, each run by itself. It looks ahead, so it is for retrospective detectors only. */
export function smooth(grid: Grid, { smoothingWindow, smoothingDegree }: Smoothing): Float64Array {
  const filter = savitzkyGolay(2 * Math.floor(smoothingWindow / grid.stepMinutes / 2) + 1, smoothingDegree);
  const glucose = interpolateGaps(grid);
  for (const { start, end } of grid.runs) glucose.set(filter(glucose.subarray(start, end)), start);
  return glucose;
}
