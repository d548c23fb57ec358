import { sum } from 'simple-statistics';
import type { Timing } from '../../detectors/detector';
import { MINUTES_PER_DAY } from '../../recording/time';
import type { Protocol } from '../protocols/protocol';
import { countMatches, pool, quartilesOverPeople, type Baseline, type DetailedCounts } from '../score';
import { matchDiary, onDays, type Diary } from './diary';
import { bestSlots } from './search';
import { coveredSlots, foldOf, formatSlots, slotOf } from './slots';
import { sumTallies, tallyFolds } from './tally';

export const FEWEST_DAYS_TO_FIT = 4;

/** Alarms at the same times every day, for everyone. Each day is scored with the times that suit the alternate days. */
export interface FittedClock extends Baseline {
  /** The best times for all the days together, as the `clock` detector takes them. The score does not use them. */
  readonly times: string;
  /** The times that were scored on each person's odd days (the first, the third and so on), and on their even days. */
  readonly foldTimes: readonly string[];
}

/** Null with too few days, or if the even or the odd days have no meal that an alarm could find. */
export function fitClock(whole: readonly Diary[], protocol: Protocol, timing: Timing): FittedClock | null {
  const diaries = protocol.needsInsulin
    ? whole.map((diary) => onDays(diary, (midnight) => !diary.daysWithoutInsulin.includes(midnight)))
    : whole;
  const days = sum(diaries.map(({ coveredMinutes }) => coveredMinutes)) / MINUTES_PER_DAY;
  if (Math.round(days) < FEWEST_DAYS_TO_FIT) return null;
  const tallies = tallyFolds(diaries, protocol, timing);
  const slotsByFold = tallies.toReversed().map(bestSlots);
  if (slotsByFold.some((slots) => slots.length === 0)) return null;

  const people = diaries.map((diary) => countFolds(diary, slotsByFold, protocol, timing));
  return {
    ...pool(people.flat()),
    overPeople: quartilesOverPeople(people.map(pool)),
    times: formatSlots(bestSlots(sumTallies(tallies))),
    foldTimes: slotsByFold.map(formatSlots),
  };
}

/** Each clock runs on every day, since a meal's window may pass midnight. Only the days of its fold are counted. */
function countFolds(
  diary: Diary,
  slotsByFold: readonly number[][],
  protocol: Protocol,
  timing: Timing,
): DetailedCounts[] {
  const covered = coveredSlots(diary);
  // Only the sum of the folds' days is used.
  const days = diary.coveredMinutes / MINUTES_PER_DAY / slotsByFold.length;
  return slotsByFold.map((slots, fold) => {
    const alarms = covered.filter((time) => slots.includes(slotOf(time)));
    return countMatches(matchDiary(diary, alarms, protocol, timing), days, (time) => foldOf(diary, time) === fold);
  });
}
