import { hasOwnDiary } from '../recording/origin';
import type { Recording } from '../recording/recording';

/** People eat about three meals a day, so with less than one entry a day most meals are not in the diary. */
const FEWEST_ENTRIES_PER_DAY = 1;

/** A diary with so few entries that most of the false alarms may be real meals. */
export interface ThinDiary {
  readonly id: string;
  readonly entries: number;
  /** Of sensor data. */
  readonly days: number;
}

/** Meals that are only from a review are no diary yet, and have a warning of their own. */
export function thinDiaryOf(recording: Recording, days: number): ThinDiary | undefined {
  const { id, carbs } = recording;
  return carbs.length < FEWEST_ENTRIES_PER_DAY * days && hasOwnDiary(recording)
    ? { id, entries: carbs.length, days }
    : undefined;
}
