import type { Recording, Series } from './recording';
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
  const count = recording.readings.times.length;
  const placement: Placement = { places: new Int32Array(count), ticks: new Float64Array(count), starts: [] };
  const length = placeReadings(placement, recording, stepMinutes);
  const grid = {
    stepMinutes,
    times: new Float64Array(length),
    glucose: new Float64Array(length),
    held: new Uint8Array(length),
    runs: placement.starts.map((start, index, starts) => ({ start, end: starts.at(index + 1) ?? length })),
  };
  fillSamples(grid, placement, recording.readings);
  return grid;
}

interface Placement {
  /** For each reading, the index of the sample whose step it falls in. */
  readonly places: Int32Array;
  /** For each reading, the middle of the last step that an earlier reading has taken. */
  readonly ticks: Float64Array;
  /** The first sample of each run. */
  readonly starts: number[];
}

/** Fills the placement, and returns the number of samples. */
function placeReadings(
  { places, ticks, starts }: Placement,
  { readings: { times }, breaks }: Recording,
  stepMinutes: number,
): number {
  let length = 0;
  let tick = -Infinity;
  let previous = -Infinity;
  for (let index = 0; index < times.length; index++) {
    const time = times[index];
    const steps = Math.max(0, Math.round((time - tick) / stepMinutes));
    const startsRun = isLongGap(steps, stepMinutes) || hasBreak(breaks, previous, time);
    // Sensor clocks drift. Following a sensor that is no faster than the grid keeps its readings mid-step, where a
    // little jitter cannot drop one and repeat the next.
    const setsPhase = startsRun || (steps > 0 && time - previous >= 0.8 * stepMinutes);
    const nextTick = tick + steps * stepMinutes;

    if (startsRun) starts.push(length);
    length += startsRun ? 1 : steps;
    places[index] = length - 1;
    ticks[index] = tick;
    tick = setsPhase ? time : nextTick;
    previous = time;
  }
  return length;
}

function fillSamples(
  { stepMinutes, times, glucose, held }: Grid,
  { places, ticks }: Placement,
  readings: Series,
): void {
  let next = 0;
  for (let index = 0; index < places.length; index++) {
    if (places[index] < next) continue;
    for (let step = 1; next < places[index]; step++, next++) {
      times[next] = ticks[index] + step * stepMinutes;
      glucose[next] = readings.values[index - 1];
      held[next] = 1;
    }
    times[next] = readings.times[index];
    glucose[next++] = readings.values[index];
  }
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
