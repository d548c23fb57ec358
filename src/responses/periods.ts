import { MEALS_OF_DAY, mealOfDay } from '../detectors/meal-of-day';
import { MINUTES_PER_HOUR, minuteOfDay, type Time } from '../recording/time';
import { DAY_STARTS_AT } from './eating-days';

export const PERIODS = [...MEALS_OF_DAY, 'night'] as const;
export type Period = (typeof PERIODS)[number];

const NIGHT_STARTS_AT = 22 * MINUTES_PER_HOUR;

/** As the scores divide the day, but for the night, from 22:00 to 04:00. */
export function periodOf(time: Time): Period {
  const minute = minuteOfDay(time);
  return minute >= NIGHT_STARTS_AT || minute < DAY_STARTS_AT ? 'night' : mealOfDay(time);
}
