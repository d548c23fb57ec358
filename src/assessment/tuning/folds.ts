import { daysOf, type Recording } from '../../recording/recording';
import type { Time } from '../../recording/time';

const FOLDS = 5;
const FEWEST_PEOPLE = 3;

/** One person's record in periods, each of which is held out once. */
export interface Split {
  /** The midnights between the periods. */
  readonly cuts: readonly Time[];
  /** The fold of each period. */
  readonly folds: readonly number[];
}

export interface FoldPlan {
  readonly over: 'people' | 'days';
  /** One a recording. */
  readonly splits: readonly Split[];
}

/** Whole people are held out where the settings are meant for other people, and there are enough. Otherwise days. */
export function planFolds(recordings: readonly Recording[], perPerson: boolean): FoldPlan {
  if (perPerson || recordings.length < FEWEST_PEOPLE) return { over: 'days', splits: recordings.map(splitDays) };
  return { over: 'people', splits: recordings.map((_, index) => ({ cuts: [], folds: [index % FOLDS] })) };
}

/** Blocks of days in a row, since a day is much like its neighbours: the same sensor, the same week. */
function splitDays(recording: Recording): Split {
  const days = daysOf(recording);
  const count = Math.min(FOLDS, days.length);
  const folds = Array.from({ length: count }, (_, fold) => fold);
  return { cuts: folds.slice(1).map((fold) => days[Math.round((fold * days.length) / count)]), folds };
}
