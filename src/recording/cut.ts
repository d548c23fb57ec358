import { median } from 'simple-statistics';
import { joinEntries } from './meals';
import type { Readings, Recording, Series } from './recording';
import { MINUTES_PER_DAY, firstAtOrAfter, startOfDay, type Time } from './time';

/** From `from` up to, but not including, `to`. */
export interface Period {
  readonly from: Time;
  readonly to: Time;
}

/** A day whose diary can be scored. The coverage is that which the consensus on CGM metrics asks for. */
export const LOGGED_DAY = { coveragePercent: 70, meals: 2 } as const;
const LONGEST_SENSOR_STEP_MINUTES = 15;

/** The days with enough readings and logged meals, in time order. The entries of one meal count once. */
export function loggedDays({ readings, carbs }: Recording): Period[] {
  const mealTimes = Float64Array.from(joinEntries(carbs), ({ time }) => time);
  const within = (times: Float64Array, { from, to }: Period): Float64Array =>
    times.subarray(firstAtOrAfter(times, from), firstAtOrAfter(times, to));
  return [...new Set(mealTimes.map(startOfDay))]
    .map((from) => ({ from, to: from + MINUTES_PER_DAY }))
    .filter((day) => within(mealTimes, day).length >= LOGGED_DAY.meals)
    .filter((day) => coverageOf(within(readings.times, day)) >= LOGGED_DAY.coveragePercent);
}

/** A day's readings, in percent of those that a sensor with their usual step would give. */
function coverageOf(times: Float64Array): number {
  if (times.length < 2) return 0;
  const step = median(Array.from(times.subarray(1), (time, index) => time - times[index]));
  return (100 * times.length * Math.min(step, LONGEST_SENSOR_STEP_MINUTES)) / MINUTES_PER_DAY;
}

/** What lies in the `periods`, which are in time order and do not overlap. */
export function cutTo(recording: Recording, periods: readonly Period[]): Recording {
  const { readings, overlapping, carbs, decisions, boluses, basal, calibrations, breaks, ...rest } = recording;
  const ends = periods.map(({ to }) => to);
  const isKept = (time: Time): boolean => {
    const index = firstAtOrAfter(ends, time);
    return time >= (periods.at(ends[index] === time ? index + 1 : index)?.from ?? Infinity);
  };
  const repeated = overlapping && filterReadings(overlapping, isKept);
  return {
    ...rest,
    readings: filterReadings(readings, isKept),
    ...(repeated && repeated.times.length > 0 && { overlapping: repeated }),
    carbs: carbs.filter(({ time }) => isKept(time)),
    ...(decisions && { decisions: decisions.filter(({ time }) => isKept(time)) }),
    boluses: filterSeries(boluses, isKept),
    basal: cutRates(basal, periods),
    calibrations: filterSeries(calibrations, isKept),
    breaks: breaks.filter(isKept),
  };
}

function filterSeries({ times, values }: Series, isKept: (time: Time) => boolean): Series {
  return { times: times.filter(isKept), values: values.filter((_, index) => isKept(times[index])) };
}

function filterReadings(readings: Readings, isKept: (time: Time) => boolean): Readings {
  const { times, values, fileIndices, lines, outOfRange } = readings;
  const kept = Uint8Array.from(times, (time) => Number(isKept(time)));
  const keeps = (_: number, index: number): boolean => kept[index] === 1;
  return {
    times: times.filter(keeps),
    values: values.filter(keeps),
    fileIndices: fileIndices.filter(keeps),
    lines: lines.filter(keeps),
    ...(outOfRange && { outOfRange: outOfRange.filter(keeps) }),
  };
}

/** A rate holds until the next, so a period begins with the rate that was set before it. */
function cutRates({ times, values }: Series, periods: readonly Period[]): Series {
  const rates = periods.flatMap(({ from, to }, period) => {
    const [start, end] = [firstAtOrAfter(times, from), firstAtOrAfter(times, to)];
    const own = Array.from(times.subarray(start, end), (time, index) => ({ time, value: values[start + index] }));
    const continues = period > 0 && periods[period - 1].to === from;
    return start === 0 || times[start] === from || continues ? own : [{ time: from, value: values[start - 1] }, ...own];
  });
  return {
    times: Float64Array.from(rates, ({ time }) => time),
    values: Float64Array.from(rates, ({ value }) => value),
  };
}
