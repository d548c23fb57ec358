import type { Grid } from '../recording/grid';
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

/** A straight line in place of each stretch of held samples, which would otherwise end in a jump. */
function bridgeGaps({ glucose, held }: Grid): Float64Array {
  return glucose.map((value, index) => {
    if (!held[index]) return value;
    const [before, after] = [held.lastIndexOf(0, index), held.indexOf(0, index)];
    return value + ((glucose[after] - value) * (index - before)) / (after - before);
  });
}
