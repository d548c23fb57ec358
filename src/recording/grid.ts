import type { Recording } from './recording';
import { MINUTES_PER_DAY, anyWithin, firstAtOrAfter, type Time } from './time';

export const DEFAULT_STEP_MINUTES = 5;

/** Less missing data than this is bridged, and more ends a run (Faccioli 2022, section 2.2.2). */
const LONG_GAP_MINUTES = 30;

/** A stretch of the grid with no long gap: the samples from `start` up to, but not including, `end`. */
export interface Run {
  readonly start: number;
  readonly end: number;
}

/** Glucose at one sample a step, which is what detectors see. */
export interface Grid {
  readonly stepMinutes: number;
  /** A sample keeps the time of its reading, so that no detection is dated before its evidence. */
  readonly times: Float64Array;
  readonly glucose: Float64Array;
  /** 1 where no reading came and the last one is repeated. */
  readonly held: Uint8Array;
  readonly runs: readonly Run[];
}

/**
 * Each step takes the first reading that falls within half a step of it. A sample depends on no later reading, so
 * cutting a recording short changes nothing before the cut.
 */
export function toGrid(recording: Recording, stepMinutes = DEFAULT_STEP_MINUTES): Grid {
  const { length, starts } = placeReadings(recording, stepMinutes);
  const runs = starts.map((start, index) => ({ start, end: starts.at(index + 1) ?? length }));
  const samples = { times: new Float64Array(length), glucose: new Float64Array(length), held: new Uint8Array(length) };
  placeReadings(recording, stepMinutes, samples);
  return { stepMinutes, ...samples, runs };
}

/** Gives the number of samples and the first sample of each run. With `samples` of that length, it fills them too. */
function placeReadings(
  { readings: { times, values }, breaks }: Recording,
  stepMinutes: number,
  samples?: Pick<Grid, 'times' | 'glucose' | 'held'>,
): { length: number; starts: number[] } {
  const starts: number[] = [];
  let length = 0;
  /** The middle of the last step that a reading has taken. */
  let tick = -Infinity;
  let previous = -Infinity;
  for (let index = 0; index < times.length; index++) {
    const time = times[index];
    const steps = Math.max(0, Math.round((time - tick) / stepMinutes));
    const startsRun = isLongGap(steps, stepMinutes) || hasBreak(breaks, previous, time);
    const added = startsRun ? 1 : steps;
    if (startsRun) starts.push(length);
    if (samples && added > 0) {
      for (let step = 1; step < added; step++) {
        samples.times[length + step - 1] = tick + step * stepMinutes;
        samples.glucose[length + step - 1] = values[index - 1];
        samples.held[length + step - 1] = 1;
      }
      samples.times[length + added - 1] = time;
      samples.glucose[length + added - 1] = values[index];
    }
    length += added;
    // Sensor clocks drift. Following a sensor that is no faster than the grid keeps its readings mid-step, where a
    // little jitter cannot drop one and repeat the next.
    const setsPhase = startsRun || (steps > 0 && time - previous >= 0.8 * stepMinutes);
    tick = setsPhase ? time : tick + steps * stepMinutes;
    previous = time;
  }
  return { length, starts };
}

/** Of two readings that lie `steps` apart. */
export function isLongGap(steps: number, stepMinutes: number): boolean {
  return (steps - 1) * stepMinutes >= LONG_GAP_MINUTES;
}

function hasBreak(breaks: readonly Time[], previous: Time, time: Time): boolean {
  return breaks.length > 0 && breaks[firstAtOrAfter(breaks, previous)] < time;
}

/** The time that the sensor covered, short gaps included. */
export function coveredDays(grid: Grid): number {
  return (grid.times.length * grid.stepMinutes) / MINUTES_PER_DAY;
}

export function isCovered(grid: Grid, time: Time): boolean {
  return anyWithin(grid.times, time - grid.stepMinutes, time + grid.stepMinutes);
}
