import { MINUTES_PER_HOUR, firstAtOrAfter, formatTime, type Time } from '../../recording/time';
import { dayProfile } from '../../responses/day-profile';
import { DAY_STARTS_AT, eatingDayOf } from '../../responses/eating-days';
import type { PersonResponses } from '../../responses/responses';
import { rounded } from '../chart-series';
import type { ViewOptions } from '../display';
import type { Day, DaysBlock } from '../format/days';
import { scaleOf } from '../scale';
import { packValues } from '../trace-series';
import { formatMinute, formatQuantity } from '../words';
import { describeMeal } from './plot';

/** mg/dL. */
const RESOLUTION = 1;

export function daysBlock({ recording, source, meals, days }: PersonResponses, options: ViewOptions): DaysBlock {
  const { unit, factor, decimals } = scaleOf('mg/dL', options);
  const mealDays = meals.map(({ time }) => eatingDayOf(time));
  const rows = days.map(({ day, firstMeal, lastMeal, windowHours, fastHours }): Day => {
    const hourOf = (time: Time): number => rounded((time - day) / MINUTES_PER_HOUR);
    const own = meals.slice(firstAtOrAfter(mealDays, day), firstAtOrAfter(mealDays, day + 1));
    return {
      label: formatTime(day).slice(0, 10),
      glucose: packValues(dayProfile(recording, day), RESOLUTION, factor, []),
      meals: own.map((meal) => {
        const size = meal.grams === null ? '' : `, ${formatQuantity(meal.grams, 'g')}`;
        return { hour: hourOf(meal.time), detail: `${formatMinute(meal.time)}${size}; ${describeMeal(meal, options)}` };
      }),
      ...(windowHours !== null &&
        firstMeal !== null &&
        lastMeal !== null && { window: [hourOf(firstMeal), hourOf(lastMeal)] }),
      ...(fastHours !== null && { fastHours: rounded(fastHours) }),
    };
  });
  return {
    ...{ type: 'days', unit, decimals },
    limits: [54 * factor, 70 * factor, 180 * factor, 250 * factor],
    firstHour: DAY_STARTS_AT / MINUTES_PER_HOUR,
    mealLabel: source === 'logged' ? 'Logged meal' : 'Detected meal',
    days: rows,
  };
}
