import { expectResult } from '../errors';
import { writeCsv, type CsvCell } from '../formats/write-csv';
import { formatTime, type Time } from '../recording/time';
import type { EatingDay } from './eating-days';
import type { MealResponse } from './measure';
import { periodOf } from './periods';
import type { MeasuredPerson } from './person';
import type { MeasuredResponses } from './responses';

type Columns<Row> = Readonly<Record<string, (row: Row, person: MeasuredPerson) => string | number | null>>;

const MEAL_COLUMNS: Columns<MealResponse> = {
  id: (_, { id }) => id,
  meal_time: ({ time }) => formatTime(time),
  source: (_, { source }) => source,
  carbs: ({ grams }) => grams,
  baseline: ({ baseline }) => baseline,
  peak_rise: ({ peakRise }) => peakRise,
  time_to_peak: ({ timeToPeak }) => timeToPeak,
  iauc_120: ({ iauc120 }) => iauc120,
  iauc_180: ({ iauc180 }) => iauc180,
  return_minutes: ({ returnMinutes }) => returnMinutes,
  dip_percent: ({ dipPercent }) => dipPercent,
  cut_by: ({ cutBy }) => cutBy,
  window_minutes: ({ windowMinutes }) => windowMinutes,
  sensor_limit: ({ reachesSensorLimit }) => String(reachesSensorLimit),
  origin: ({ origin }) => origin,
  period: ({ time }) => periodOf(time),
  food: ({ food }) => food,
};

const DAY_COLUMNS: Columns<EatingDay> = {
  id: (_, { id }) => id,
  date: ({ day }) => formatDate(day),
  source: (_, { source }) => source,
  meals: ({ meals }) => meals,
  first_meal: ({ firstMeal }) => formatKnown(firstMeal),
  last_meal: ({ lastMeal }) => formatKnown(lastMeal),
  window_hours: ({ windowHours }) => windowHours,
  fast_hours: ({ fastHours }) => fastHours,
};

/** The text of a CSV file with a row for each meal. Glucose is in mg/dL, and a value that is missing is empty. */
export function writeResponsesCsv(result: MeasuredResponses): string {
  expectResult(result, 'responses', 'writeResponsesCsv takes the result of responses()');
  return write(result, MEAL_COLUMNS, ({ meals }) => meals);
}

/** The text of a CSV file with each day's eating window and overnight fast. */
export function writeEatingDaysCsv(result: MeasuredResponses): string {
  expectResult(result, 'responses', 'writeEatingDaysCsv takes the result of responses()');
  return write(result, DAY_COLUMNS, ({ days }) => days);
}

/** With times as text. */
export function responsesJson({ detector, summary, people, warnings }: MeasuredResponses): unknown {
  const subjects = people.map(({ id, source, summary, meals, days }) => ({
    ...{ id, source, summary },
    meals: meals.map((meal) => ({ ...meal, time: formatTime(meal.time), period: periodOf(meal.time) })),
    days: days.map((day) => ({
      ...day,
      day: formatDate(day.day),
      firstMeal: formatKnown(day.firstMeal),
      lastMeal: formatKnown(day.lastMeal),
    })),
  }));
  return { detector: detector?.id ?? null, summary, subjects, warnings };
}

function write<Row>(
  { people }: MeasuredResponses,
  columns: Columns<Row>,
  rowsOf: (person: MeasuredPerson) => readonly Row[],
): string {
  const cells = Object.values(columns);
  const rows = people.flatMap((person) => rowsOf(person).map((row) => cells.map((cell) => toCell(cell(row, person)))));
  return writeCsv(Object.keys(columns), rows);
}

function toCell(value: string | number | null): CsvCell {
  return typeof value === 'number' ? Number(value.toFixed(4)) : (value ?? undefined);
}

function formatDate(day: Time): string {
  return formatTime(day).slice(0, 10);
}

function formatKnown(time: Time | null): string | null {
  return time === null ? null : formatTime(time);
}
