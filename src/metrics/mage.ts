/** The mean amplitude of glycemic excursions (Service 1970), found with two moving means (Fernandes 2022). */
import { mean, sum } from 'simple-statistics';
import { stretchesOf, type RegularTrace } from './interpolate';
import { standardDeviation } from './moments';

/** The lengths of the moving means are counted in steps of this size. */
export const MAGE_STEP_MINUTES = 5;
const SHORT_STEPS = 5;
const LONG_STEPS = 32;
const LONGEST_GAP_MINUTES = 180;
/** The two means are equal after a long gap or on a flat trace. The error of their sums must not make them cross. */
const ROUNDING_ERROR = 1e-7;

/** mg/dL. Each is null if there is no such swing. */
export interface Mage {
  /** Of rises and falls alike. */
  readonly mage: number | null;
  readonly mageRises: number | null;
  readonly mageFalls: number | null;
}

interface Amplitude {
  readonly mean: number;
  readonly weight: number;
}

/** Each stretch between long gaps has its own standard deviation, and counts by its length. */
export function meanAmplitudeOfExcursions(trace: RegularTrace): Mage {
  const rises: Amplitude[] = [];
  const falls: Amplitude[] = [];
  for (const [start, end] of stretchesOf(trace, LONGEST_GAP_MINUTES)) {
    const glucose = withGaps(trace, start, end);
    const deviation = standardDeviation(trace.values.subarray(start, end));
    if (glucose.length < LONG_STEPS || !deviation) continue;
    const turns = turningPoints(glucose);
    const add = (amplitudes: Amplitude[], swings: number[]): void => {
      if (swings.length > 0) amplitudes.push({ mean: mean(swings), weight: glucose.length - 1 });
    };
    add(rises, risesOf(turns, deviation));
    add(
      falls,
      risesOf(
        turns.map((value) => -value),
        deviation,
      ),
    );
  }
  return { mage: weightedMean([...rises, ...falls]), mageRises: weightedMean(rises), mageFalls: weightedMean(falls) };
}

/** One value a step, and NaN in a gap. */
function withGaps({ times, values, stepMinutes }: RegularTrace, start: number, end: number): Float64Array {
  const stepOf = (point: number): number => (times[point] - times[start]) / stepMinutes;
  const glucose = new Float64Array(stepOf(end - 1) + 1).fill(NaN);
  for (let point = start; point < end; point++) glucose[stepOf(point)] = values[point];
  return glucose;
}

/** The highest value wherever the short mean is above the long one, and the lowest wherever it is below. */
function turningPoints(glucose: Float64Array): number[] {
  const [short, long] = [trailingMeans(glucose, SHORT_STEPS), trailingMeans(glucose, LONG_STEPS)];
  const turns: number[] = [];
  let sign = short[0] - long[0] > ROUNDING_ERROR ? 1 : -1;
  let turn = 0;
  const turnBy = (last: number): void => {
    for (let step = turn + 1; step <= last; step++) if (sign * glucose[step] > sign * glucose[turn]) turn = step;
    turns.push(glucose[turn]);
    sign = -sign;
  };
  for (let step = 1; step < glucose.length; step++) {
    const isBesideGap = Number.isNaN(glucose[step]) || Number.isNaN(glucose[step - 1]);
    if (!isBesideGap && sign * (short[step] - long[step]) < -ROUNDING_ERROR) turnBy(step);
  }
  turnBy(glucose.length - 1);
  return turns;
}

/** They skip gaps. The first whole mean stands for the steps before it too. */
function trailingMeans(glucose: Float64Array, steps: number): Float64Array {
  const means = new Float64Array(glucose.length);
  let total = 0;
  let count = 0;
  for (let last = 0; last < glucose.length; last++) {
    if (!Number.isNaN(glucose[last])) {
      total += glucose[last];
      count++;
    }
    if (last >= steps && !Number.isNaN(glucose[last - steps])) {
      total -= glucose[last - steps];
      count--;
    }
    means[last] = count > 0 ? total / count : NaN;
  }
  return means.fill(means[steps - 1], 0, steps);
}

/** The rises of at least `least`. Each lasts until the values have fallen by as much, or until they end. */
function risesOf(turns: readonly number[], least: number): number[] {
  const rises: number[] = [];
  let nadir = Infinity;
  let peak: number | undefined;
  for (const value of turns) {
    if (peak === undefined) {
      nadir = Math.min(nadir, value);
      if (value - nadir >= least) peak = value;
    } else if (peak - value < least) {
      peak = Math.max(peak, value);
    } else {
      rises.push(peak - nadir);
      [nadir, peak] = [value, undefined];
    }
  }
  return peak === undefined ? rises : [...rises, peak - nadir];
}

function weightedMean(amplitudes: readonly Amplitude[]): number | null {
  if (amplitudes.length === 0) return null;
  return sum(amplitudes.map((one) => one.mean * one.weight)) / sum(amplitudes.map((one) => one.weight));
}
