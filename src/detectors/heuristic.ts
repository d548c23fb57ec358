import type { Run } from '../recording/grid';
import { indexOfLargest, slopes } from '../signal/series';
import { defineDetector } from './define';
import { PUBLISHED_SMOOTHING, SMOOTHING_PARAMETERS, smooth } from './smooth';

/** Mejia Gamarra 2020, section 2.1: a meal is a rise of smoothed glucose that is both high and steep. */
export const heuristic = defineDetector({
  id: 'heuristic',
  name: 'Heuristic',
  citation: 'Mejia Gamarra et al., Simple strategies for retrospective detection of meals, 2020, method 1.',
  parameters: {
    riseThreshold: {
      default: 30,
      range: [0, 300],
      unit: 'mg/dL',
      meaning: 'Glucose must rise by more than this from a minimum to the next maximum (Δy min).',
    },
    rateThreshold: {
      default: 1,
      range: [0, 10],
      unit: 'mg/dL/min',
      meaning: 'The highest rate of change during the rise must be above this (ẏ min).',
    },
    ...SMOOTHING_PARAMETERS,
    smoothingWindow: { ...SMOOTHING_PARAMETERS.smoothingWindow, default: 45 },
  },
  presets: { paper: { ...PUBLISHED_SMOOTHING, riseThreshold: 20, rateThreshold: 0.8 } },
  signals: {
    rise: { label: 'Glucose rise', unit: 'mg/dL', threshold: 'riseThreshold' },
    rate: { label: 'Rate of change', unit: 'mg/dL/min', threshold: 'rateThreshold' },
    smoothed: { label: 'Smoothed glucose', unit: 'mg/dL', secondary: true },
    acceleration: { label: 'Acceleration', unit: 'mg/dL/min²', secondary: true },
  },
  find(grid, settings, { rise, rate, smoothed, acceleration }) {
    smoothed.set(smooth(grid, settings));
    rise.fill(0);
    return grid.runs.flatMap((run) => {
      rate.set(slopes(smoothed.subarray(run.start, run.end), grid.stepMinutes), run.start);
      acceleration.set(slopes(rate.subarray(run.start, run.end), grid.stepMinutes), run.start);

      return risingSegments(smoothed, run).flatMap(({ start, end }) => {
        for (let index = start; index < end; index++) rise[index] = smoothed[index] - smoothed[start];
        const steepest = rate[indexOfLargest(rate, start, end)];
        if (rise[end - 1] <= settings.riseThreshold || steepest <= settings.rateThreshold) return [];
        const largestAcceleration = indexOfLargest(acceleration, start, end);
        return [{ mealTime: (grid.times[start] + grid.times[largestAcceleration]) / 2 }];
      });
    });
  },
});

/** Rounding in the filter must not turn constant glucose into the start of a rise. In mg/dL. */
const ROUNDING_TOLERANCE = 1e-9;

/** Each segment from a minimum to the next maximum. */
function risingSegments(values: Float64Array, run: Run): Run[] {
  const segments: Run[] = [];
  let start = run.start;
  for (let end = start + 1; end <= run.end; end++) {
    if (end < run.end && values[end] > values[end - 1] + ROUNDING_TOLERANCE) continue;
    if (end - start > 1) segments.push({ start, end });
    start = end;
  }
  return segments;
}
