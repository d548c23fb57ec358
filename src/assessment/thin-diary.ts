import { hasLoggedMeals, type Recording } from '../recording/recording';

/** People eat about three meals a day, so with less than one entry a day most meals are not in the diary. */
const FEWEST_ENTRIES_PER_DAY = 1;

/** A diary with so few entries that most of the false alarms may be real meals. */
export interface ThinDiary {
  readonly id: string;
  readonly entries: number;
  /** Of sensor data. */
  readonly days: number;
}

export function thinDiaryOf(recording: Recording, days: number): ThinDiary | undefined {
  const { id, carbs } = recording;
  return hasLoggedMeals(recording) && carbs.length < fewestEntries(days)
    ? { id, entries: carbs.length, days }
    : undefined;
}

/** How many entries a diary needs to be scored. */
export function fewestEntries(days: number): number {
  return Math.ceil(FEWEST_ENTRIES_PER_DAY * days);
}
