/** The ambulatory glucose profile (AGP): percentiles of glucose by the time of day (Battelino 2019). */
import { MINUTES_PER_DAY, MINUTES_PER_HOUR, minuteOfDay } from '../recording/time';
import type { RegularTrace } from './interpolate';
import { quantileOf } from './moments';

export const PERCENTILES = { p5: 0.05, p25: 0.25, p50: 0.5, p75: 0.75, p95: 0.95 } as const;
/** Percentiles of fewer days would only repeat those days. */
export const LEAST_PROFILE_DAYS = 3;
const HOURS = MINUTES_PER_DAY / MINUTES_PER_HOUR;
/** Of the hour before, the hour itself and the hour after, as in Tidepool's AGP. */
const SMOOTHING_WEIGHTS = [1, 4, 1];

/** mg/dL. */
export type Percentiles = Readonly<Record<keyof typeof PERCENTILES, number>>;

/** The smoothed percentiles in the middle of each hour from midnight, or null for an hour with too few days. */
export type HourlyProfile = readonly (Percentiles | null)[];

interface Bin {
  /** How many have a value in it. */
  readonly days: number;
  readonly percentiles: Percentiles | null;
}

/** Folds the days onto one, in bins of `binMinutes` from midnight. Nothing is smoothed. */
export function foldDays({ times, values }: RegularTrace, binMinutes: number): Bin[] {
  const binCount = MINUTES_PER_DAY / binMinutes;
  const bins = Array.from({ length: binCount }, () => ({ glucose: [] as number[], days: 0 }));
  for (let point = 0; point < times.length;) {
    const start = Math.floor(times[point] / binMinutes) * binMinutes;
    const bin = bins[minuteOfDay(start) / binMinutes];
    bin.days++;
    while (point < times.length && times[point] < start + binMinutes) bin.glucose.push(values[point++]);
  }
  return bins.map(({ glucose, days }) => {
    const sorted = new Float64Array(glucose).sort();
    return { days, percentiles: days > 0 ? eachPercentile((name) => quantileOf(sorted, PERCENTILES[name])) : null };
  });
}

export function hourlyProfile(trace: RegularTrace): HourlyProfile {
  const hours = foldDays(trace, MINUTES_PER_HOUR).map(({ days, percentiles }) =>
    days >= LEAST_PROFILE_DAYS ? percentiles : null,
  );
  return hours.map((own, hour) => {
    if (!own) return null;
    const around = [-1, 0, 1].map((offset) => hourAt(hours, hour + offset) ?? own);
    return blend(around, SMOOTHING_WEIGHTS);
  });
}

/**
 * The profile at any minute of the day, on a Catmull-Rom spline through its hours, which joins up at midnight. It is
 * null within an hour that has no percentiles.
 */
export function profileAt(profile: HourlyProfile, minute: number): Percentiles | null {
  const own = hourAt(profile, Math.floor(minute / MINUTES_PER_HOUR));
  if (!own) return null;
  const position = minute / MINUTES_PER_HOUR - 0.5;
  const before = Math.floor(position);
  const t = position - before;
  const weights = [-t * (1 - t) ** 2, 2 - 5 * t ** 2 + 3 * t ** 3, t + 4 * t ** 2 - 3 * t ** 3, -(t ** 2) * (1 - t)];
  const around = [-1, 0, 1, 2].map((offset) => hourAt(profile, before + offset) ?? own);
  return blend(around, weights);
}

function hourAt(profile: HourlyProfile, hour: number): Percentiles | null {
  return profile[(hour + HOURS) % HOURS];
}

function blend(parts: readonly Percentiles[], weights: readonly number[]): Percentiles {
  const totalWeight = weights.reduce((sum, weight) => sum + weight);
  return eachPercentile((name) => parts.reduce((sum, part, at) => sum + part[name] * weights[at], 0) / totalWeight);
}

function eachPercentile(valueOf: (name: keyof Percentiles) => number): Percentiles {
  return { p5: valueOf('p5'), p25: valueOf('p25'), p50: valueOf('p50'), p75: valueOf('p75'), p95: valueOf('p95') };
}
