import type { CarbEntry, MealOrigin, Series } from '../recording/recording';
import { firstAfter, valueAt, type Time } from '../recording/time';
import { indexOfLargest, total } from '../signal/series';
import { between, excerptAround, type Excerpt, type Trace } from './excerpt';

/** Wyatt et al. 2021, Nat Metab 3:523, for the baseline and the dip. All are minutes from the meal. */
export const BASELINE_MINUTES = 30;
export const WINDOW_MINUTES = 180;
const DIP_FROM_MINUTES = 120;
const LATEST_RETURN_MINUTES = 240;
/** A window that is cut has shown its peak only if it is this long, and glucose has stayed lower for a while since. */
const SEEN_PEAK = { windowMinutes: 60, minutesSince: 15 } as const;
/** mg/dL. The mean of equal readings can differ from them in its last bit. */
const ROUNDING = 1e-9;

/** What glucose did after one meal. A measure is null where its own part of the window was not seen. */
export interface MealResponse {
  readonly time: Time;
  /** As logged. A detected meal has neither. */
  readonly grams: number | null;
  readonly food: string | null;
  /** Null unless a review added or changed the meal. */
  readonly origin: MealOrigin | null;
  /** mg/dL: the mean of the readings in the 30 min up to the meal. */
  readonly baseline: number | null;
  /** mg/dL above the baseline, of the highest reading in the window. It is negative if glucose only fell. */
  readonly peakRise: number | null;
  /** Minutes. */
  readonly timeToPeak: number | null;
  /** mg/dL·min: the area above the baseline in the first 120 and 180 min. */
  readonly iauc120: number | null;
  readonly iauc180: number | null;
  /** To the first reading after the peak that is back at the baseline. Null too with no rise, or no return in 4 h. */
  readonly returnMinutes: number | null;
  /** How far the lowest reading from 2 to 3 h is below the baseline, in percent of it. */
  readonly dipPercent: number | null;
  /** What ended the window before its 180 min. The end of the readings counts as a gap. */
  readonly cutBy: 'gap' | 'meal' | null;
  readonly windowMinutes: number;
  /** The sensor said Low or High in the window, so the true glucose was further out than the measures say. */
  readonly reachesSensorLimit: boolean;
}

/** Measures the response to a meal, up to a gap or to the meal at `nextMeal`. docs/responses.md has the definitions. */
export function measureResponse(trace: Trace, meal: CarbEntry, nextMeal = Infinity): MealResponse {
  const { time, grams, food, origin } = meal;
  const excerpt = excerptAround(trace, time, -BASELINE_MINUTES, LATEST_RETURN_MINUTES);
  const before = between(excerpt, -BASELINE_MINUTES, 0).values;
  const baseline = before.length > 0 ? total(before) / before.length : NaN;
  const untilGap = before.length > 0 ? Math.max(0, excerpt.times[excerpt.times.length - 1]) : 0;
  const windowMinutes = Math.min(WINDOW_MINUTES, untilGap, nextMeal - time);
  const isWhole = windowMinutes === WINDOW_MINUTES;

  const peak = findPeak(excerpt, windowMinutes);
  const areaUpTo = (minutes: number): number =>
    minutes <= windowMinutes ? incrementalArea(excerpt, baseline, minutes) : NaN;
  const lowestLate = isWhole ? Math.min(...between(excerpt, DIP_FROM_MINUTES, WINDOW_MINUTES).values) : NaN;
  return {
    time,
    grams: grams ?? null,
    food: food ?? null,
    origin: origin ?? null,
    baseline: orNull(baseline),
    peakRise: peak ? peak.glucose - baseline : null,
    timeToPeak: peak?.minutes ?? null,
    iauc120: orNull(areaUpTo(120)),
    iauc180: orNull(areaUpTo(180)),
    returnMinutes: peak ? findReturn(excerpt, peak, baseline, isWhole ? LATEST_RETURN_MINUTES : windowMinutes) : null,
    dipPercent: orNull((100 * (baseline - lowestLate)) / baseline),
    cutBy: isWhole ? null : windowMinutes === untilGap ? 'gap' : 'meal',
    windowMinutes,
    reachesSensorLimit: reachesSensorLimit(trace, excerpt, windowMinutes),
  };
}

/** Without one, nothing else of a meal can be measured. */
export function hasBaseline({ baseline }: MealResponse): boolean {
  return baseline !== null;
}

export function hasRisen({ peakRise }: MealResponse): boolean {
  return peakRise !== null && peakRise > ROUNDING;
}

/**
 * The area above the baseline from 0 to `minutes`, with none taken off for the area below it (FAO/WHO 1998, Food and
 * Nutrition Paper 66; Brouns et al. 2005, Nutr Res Rev 18:145).
 */
export function incrementalArea(series: Series, baseline: number, minutes: number): number {
  const times = [0, ...between(series, 0, minutes).times, minutes];
  const heights = times.map((time) => valueAt(series, time) - baseline);
  let area = 0;
  for (let index = 1; index < times.length; index++) {
    const step = times[index] - times[index - 1];
    const [low, high] = [Math.min, Math.max].map((pick) => pick(heights[index - 1], heights[index]));
    if (high <= ROUNDING) continue;
    // Where the line crosses the baseline, only the triangle above it counts.
    area += low >= 0 ? (step * (low + high)) / 2 : (step * high ** 2) / (2 * (high - low));
  }
  return area;
}

interface Peak {
  readonly minutes: number;
  readonly glucose: number;
}

function findPeak({ times, values }: Series, windowMinutes: number): Peak | undefined {
  if (windowMinutes < SEEN_PEAK.windowMinutes) return undefined;
  const end = firstAfter(times, windowMinutes);
  const index = indexOfLargest(values, firstAfter(times, 0), end);
  const isSeen = windowMinutes === WINDOW_MINUTES || times[end - 1] - times[index] >= SEEN_PEAK.minutesSince;
  return isSeen ? { minutes: times[index], glucose: values[index] } : undefined;
}

function findReturn(excerpt: Series, peak: Peak, baseline: number, latest: number): number | null {
  const isBack = (glucose: number): boolean => glucose <= baseline + ROUNDING;
  if (isBack(peak.glucose)) return null;
  const { times, values } = between(excerpt, peak.minutes, latest);
  return times.find((_, index) => isBack(values[index])) ?? null;
}

function reachesSensorLimit({ readings }: Trace, { times, firstIndex }: Excerpt, windowMinutes: number): boolean {
  const { outOfRange } = readings;
  const isInWindow = (minutes: number): boolean => minutes >= -BASELINE_MINUTES && minutes <= windowMinutes;
  return !!outOfRange && times.some((minutes, index) => isInWindow(minutes) && outOfRange[firstIndex + index] !== 0);
}

function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
