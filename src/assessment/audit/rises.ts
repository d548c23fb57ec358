import type { PersonDetections } from '../../detectors/detect';
import type { Detection } from '../../detectors/detector';
import { estimatedStart } from '../../detectors/estimated-start';
import type { Grid } from '../../recording/grid';
import { firstAfter, firstAtOrAfter, type Time } from '../../recording/time';

const RESPONSE_MINUTES = 120;
/** A response over less of its window than this cannot be judged. */
const LEAST_COVERAGE = 0.7;
/** mg/dL. A detector that knows a person's habits may place a meal where glucose hardly moves, which proves nothing. */
const SMALLEST_HEIGHT = 40;

/** A rise that the detector took for a meal. */
export interface Rise {
  readonly start: Time;
  /** mg/dL, at the start. */
  readonly glucose: number;
  /** mg/dL gained in the two hours from the start. */
  readonly height: number;
  /** Where the detector estimates them. */
  readonly grams?: number;
}

export function risesOf({ grid, detections }: PersonDetections): Rise[] {
  const { times, glucose } = grid;
  return detections
    .flatMap((detection) => {
      const start = estimatedStart(grid, detection);
      const grams = trustedGramsOf(detection);
      const height = responseAfter(grid, start);
      return height === null || height < SMALLEST_HEIGHT
        ? []
        : [{ start, glucose: glucose[firstAtOrAfter(times, start)], height, grams }];
    })
    .sort((a, b) => a.start - b.start);
}

/** A figure in a diary is taken at its word, so one that may be off by half is better left out. */
export function trustedGramsOf({ carbs, carbsRange }: Detection): number | undefined {
  return carbsRange && carbsRange[1] > 2 * carbsRange[0] ? undefined : carbs;
}

/** The largest climb within the two hours after `time`, in mg/dL, or null if the sensor missed much of them. */
export function responseAfter({ times, glucose, stepMinutes }: Grid, time: Time): number | null {
  const start = firstAtOrAfter(times, time);
  const end = firstAfter(times, time + RESPONSE_MINUTES);
  if ((end - start) * stepMinutes < LEAST_COVERAGE * RESPONSE_MINUTES) return null;
  let lowest = Infinity;
  let rise = 0;
  for (const value of glucose.subarray(start, end)) {
    lowest = Math.min(lowest, value);
    rise = Math.max(rise, value - lowest);
  }
  return rise;
}
