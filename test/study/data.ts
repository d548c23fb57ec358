import { formatTime } from '../../src/index';

const FIRST_MIDNIGHT = Date.UTC(2024, 2, 4) / 60_000;
const MEAL_HOURS = [8, 13, 19];

/** A tidy file from 4 March 2024. Glucose rises at 08:00, 13:00 and 19:00, and `logged` says how many of those meals each day has in its diary. */
export function daysOf(id: string, logged: readonly number[]) {
  const rows = Array.from({ length: 288 * logged.length }, (_, index) => {
    const minute = (5 * index) % 1440;
    const rises = MEAL_HOURS.map((hour) => Math.max(0, 90 - 1.5 * Math.abs(minute - 60 * hour - 70)));
    const isLogged = MEAL_HOURS.slice(0, logged[Math.floor(index / 288)]).includes(minute / 60);
    return `${id},${formatTime(FIRST_MIDNIGHT + 5 * index)},${110 + Math.max(...rises)},${isLogged ? 50 : ''}`;
  });
  return { name: `${id}.csv`, content: ['id,time,glucose,carbs', ...rows, ''].join('\n') };
}

export const threeDays = (id: string) => daysOf(id, [3, 3, 3]);
