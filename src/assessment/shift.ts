import { coveredDays, isCovered, type Grid } from '../recording/grid';
import { midnightsOf, minuteOfDay, startOfDay, type Time } from '../recording/time';

const COPIES = 10;
const FEWEST_DAYS = 2;

/**
 * Copies of `alarms`, each moved round the recording by another number of whole days. They keep the detector's habits
 * (how often it fires, and at what hours) and lose all that it knew of the glucose. A short recording gives none.
 * Only the days whose midnights `isScored` accepts give and take alarms.
 */
export function shiftByDays(
  alarms: readonly Time[],
  grid: Grid,
  isScored: (midnight: Time) => boolean = () => true,
): Time[][] {
  const days = midnightsOf(grid.times).filter(isScored);
  if (Math.min(coveredDays(grid), days.length) < FEWEST_DAYS) return [];
  const scored = alarms.filter((alarm) => isScored(startOfDay(alarm)));
  const dayIndices = new Map(days.map((day, index) => [day, index]));

  // An alarm that lands where the sensor was off could never be true, so it moves on to a day when it was on.
  const move = (alarm: Time, shift: number): Time | undefined => {
    const home = dayIndices.get(startOfDay(alarm)) ?? 0;
    for (let tried = 0; tried < days.length; tried++) {
      const day = (home + shift + tried) % days.length;
      const moved = days[day] + minuteOfDay(alarm);
      if (day !== home && isCovered(grid, moved)) return moved;
    }
    return undefined;
  };

  // Every person gets as many copies, repeating shifts if need be, so that pooling weighs people as the score does.
  return Array.from({ length: COPIES }, (_, copy) => {
    const shift = 1 + Math.floor((copy * (days.length - 1)) / COPIES);
    return scored
      .map((alarm) => move(alarm, shift))
      .filter((moved) => moved !== undefined)
      .sort((a, b) => a - b);
  });
}
