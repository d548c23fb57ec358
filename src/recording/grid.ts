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
export function toGrid({ readings, breaks }: Recording, stepMinutes = DEFAULT_STEP_MINUTES): Grid {
  const times: Time[] = [];
  const glucose: number[] = [];
  const held: number[] = [];
  const starts: number[] = [];
  const add = (time: Time, value: number, isHeld: boolean): void => {
    times.push(time);
    glucose.push(value);
    held.push(Number(isHeld));
  };

  let tick = -Infinity;
  let previous = -Infinity;
  readings.times.forEach((time, index) => {
    const steps = Math.round((time - tick) / stepMinutes);
    const startsRun = isLongGap(steps, stepMinutes) || hasBreak(breaks, previous, time);
    // Sensor clocks drift. Following a sensor that is no faster than the grid keeps its readings mid-step, where a
    // little jitter cannot drop one and repeat the next.
    const setsPhase = startsRun || time - previous >= 0.8 * stepMinutes;
    previous = time;

    if (startsRun) {
      starts.push(times.length);
    } else {
      if (steps < 1) return;
      for (let step = 1; step < steps; step++) add(tick + step * stepMinutes, readings.values[index - 1], true);
    }
    add(time, readings.values[index], false);
    tick = setsPhase ? time : tick + steps * stepMinutes;
  });

  return {
    stepMinutes,
    times: new Float64Array(times),
    glucose: new Float64Array(glucose),
    held: new Uint8Array(held),
    runs: starts.map((start, index) => ({ start, end: starts.at(index + 1) ?? times.length })),
  };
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
