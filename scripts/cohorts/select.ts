import type { Recording, Series } from '../../src/recording/recording';
import { MINUTES_PER_DAY, startOfDay, type Time } from '../../src/recording/time';
import { writeCsv } from '../../src/formats/write-csv';
import { tidyTable } from '../../src/formats/write-tidy';

/** Coverage is counted in quarters of an hour, so that sensors of 5 and of 15 min are judged alike. */
export const QUARTER_HOUR = 15;
const LEAST_COVERAGE = 0.7;
const FEWEST_MEALS = 2;
const NONE: Series = { times: new Float64Array(), values: new Float64Array() };

export function filterSeries({ times, values }: Series, keeps: (time: Time, value: number) => boolean): Series {
  const isKept = (_: number, index: number) => keeps(times[index], values[index]);
  return { times: times.filter(isKept), values: values.filter(isKept) };
}

/** The readings, meals and boluses of the days with 70 % coverage and two meals, as a tidy CSV. */
export function loggedDaysCsv(id: string, { readings, carbs, boluses }: Recording): string {
  const meals = carbs.filter(({ grams }) => grams).map(({ time, grams }) => ({ time, grams }));
  const quarters = [...new Set(readings.times.map((time) => time - (time % QUARTER_HOUR)))];
  const countOn = (day: Time, times: Time[]) => times.filter((time) => startOfDay(time) === day).length;
  const mealTimes = meals.map(({ time }) => time);
  const days = new Set(
    [...new Set(mealTimes.map(startOfDay))]
      .filter((day) => countOn(day, mealTimes) >= FEWEST_MEALS)
      .filter((day) => countOn(day, quarters) * QUARTER_HOUR >= LEAST_COVERAGE * MINUTES_PER_DAY),
  );

  const isKept = (time: Time) => days.has(startOfDay(time));
  const { times, values } = filterSeries(readings, isKept);
  const kept: Recording = {
    ...{ id, files: [], basal: NONE, calibrations: NONE, breaks: [] },
    readings: { ...readings, times, values: values.map((value) => Math.round(value * 10) / 10), outOfRange: undefined },
    carbs: meals.filter(({ time }) => isKept(time)),
    boluses: filterSeries(boluses, isKept),
  };
  return writeCsv(...tidyTable([kept]));
}
