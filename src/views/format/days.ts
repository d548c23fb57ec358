import * as v from 'valibot';
import { Packed } from './packed';

/** `hour` counts from the midnight that begins the day's date, so it passes 24 in the night. */
const DayMeal = v.object({ hour: v.number(), detail: v.string() });

const Day = v.object({
  /** Its date, as `YYYY-MM-DD`. */
  label: v.pipe(v.string(), v.isoDate()),
  /** One value for each of the equal parts of the day. */
  glucose: Packed,
  meals: v.array(DayMeal),
  /** The hours of the first and the last meal, if the day has an eating window. */
  window: v.optional(v.tuple([v.number(), v.number()])),
  fastHours: v.optional(v.number()),
});
export type Day = v.InferOutput<typeof Day>;

/** A row for each day: a heat map of glucose with the meals on it, and beside it the eating window. */
export const DaysBlock = v.object({
  type: v.literal('days'),
  unit: v.string(),
  decimals: v.pipe(v.number(), v.minValue(0), v.maxValue(10)),
  /** Where the colours change: very low, low, high and very high. */
  limits: v.tuple([v.number(), v.number(), v.number(), v.number()]),
  /** At which each row begins. */
  firstHour: v.number(),
  /** Such as "Logged meal". */
  mealLabel: v.string(),
  days: v.pipe(v.array(Day), v.minLength(1)),
});
export type DaysBlock = v.InferOutput<typeof DaysBlock>;
