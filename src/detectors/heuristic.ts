import type { Grid, Run } from '../recording/grid';
import type { Time } from '../recording/time';
import { indexOfLargest, slopes } from '../signal/series';
import { defineDetector } from './define';
import { PUBLISHED_SMOOTHING, SMOOTHING_PARAMETERS, smooth } from './smooth';
import { findInStages } from './stages';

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
  find: findInStages({
    dependsOn: ['smoothingWindow', 'smoothingDegree'],
    extract: (grid, smoothing) => findRises(grid, smooth(grid, smoothing)),
    decide({ rises, traces }, _grid, { riseThreshold, rateThreshold }, signals) {
      for (const [name, trace] of Object.entries(traces)) signals[name].set(trace);
      return rises
        .filter(({ height, steepestRate }) => height > riseThreshold && steepestRate > rateThreshold)
        .map(({ mealTime }) => ({ mealTime }));
    },
  }),
});

interface Rise {
  readonly height: number;
  readonly steepestRate: number;
  /** Halfway from the minimum to the largest acceleration. */
  readonly mealTime: Time;
}

function findRises(
  { times, runs, stepMinutes }: Grid,
  smoothed: Float64Array,
): { rises: Rise[]; traces: Record<string, Float64Array> } {
  const [rise, rate, acceleration] = Array.from({ length: 3 }, () => new Float64Array(times.length));
  const rises = runs.flatMap((run) => {
    rate.set(slopes(smoothed.subarray(run.start, run.end), stepMinutes), run.start);
    acceleration.set(slopes(rate.subarray(run.start, run.end), stepMinutes), run.start);

    return risingSegments(smoothed, run).map(({ start, end }) => {
      for (let index = start; index < end; index++) rise[index] = smoothed[index] - smoothed[start];
      return {
        height: rise[end - 1],
        steepestRate: rate[indexOfLargest(rate, start, end)],
        mealTime: (times[start] + times[indexOfLargest(acceleration, start, end)]) / 2,
      };
    });
  });
  return { rises, traces: { rise, rate, smoothed, acceleration } };
}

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
