import type { Grid } from '../recording/grid';
import { firstAfter, firstAtOrAfter, type Time } from '../recording/time';
import { indexOfSmallest } from '../signal/series';
import type { Detection } from './detector';

const LONGEST_ALARM_DELAY = 45;

/** The detector's own estimate, or else the lowest glucose in the 45 min before its alarm. */
export function estimatedStart({ times, glucose }: Grid, { time, mealTime }: Detection): Time {
  if (mealTime !== undefined) return mealTime;
  const from = Math.min(firstAtOrAfter(times, time - LONGEST_ALARM_DELAY), times.length - 1);
  return times[indexOfSmallest(glucose, from, firstAfter(times, time))];
}
