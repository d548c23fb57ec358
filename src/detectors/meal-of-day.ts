import { MINUTES_PER_HOUR, minuteOfDay, type Time } from '../recording/time';

export const MEALS_OF_DAY = ['breakfast', 'lunch', 'dinner'] as const;
export type MealOfDay = (typeof MEALS_OF_DAY)[number];

/** Mejia Gamarra 2020, table 2: breakfast from 04:00, lunch from 10:30, and dinner from 15:00 through the night. */
export function mealOfDay(time: Time): MealOfDay {
  const hour = minuteOfDay(time) / MINUTES_PER_HOUR;
  if (hour < 4 || hour >= 15) return 'dinner';
  return hour < 10.5 ? 'breakfast' : 'lunch';
}
