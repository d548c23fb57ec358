import type { Belief } from '../../detectors/prandial/believer';
import { STALE_BOLUS_SLOTS } from '../../detectors/prandial/bolus-watch';
import { QUESTIONS, SLOT_MINUTES } from '../../detectors/prandial/questions';
import type { Recording } from '../../recording/recording';
import { anyWithin, firstAtOrAfter } from '../../recording/time';
import { eventsOf } from './lessons';

const { slots } = QUESTIONS.online;

/** Each factor is drawn towards 1, as if by this many meals that were just as expected. */
const PRIOR_MEALS = 5;
/** Where more entries than this share their minute with a bolus, the diary is a bolus calculator's log. */
const CALCULATOR_SHARE = 0.9;

/** In a bolus calculator's log a bolus is the label, and nothing can be learned of how it foretells a meal. */
export function hasBolusesApartFromDiary({ carbs, boluses }: Recording): boolean {
  const together = carbs.filter(({ time }) => anyWithin(boluses.times, time - 1, time + 1));
  return boluses.times.length > 0 && together.length < CALCULATOR_SHARE * carbs.length;
}

/** Logged over believed meals, for each age of the latest bolus and each slot. */
export function fitBolusFactors(people: readonly { recording: Recording; beliefs: readonly Belief[] }[]): number[][] {
  const table = (): number[][] => Array.from({ length: STALE_BOLUS_SLOTS + 1 }, () => slots.map(() => PRIOR_MEALS));
  const [logged, believed] = [table(), table()];
  for (const { recording, beliefs } of people) {
    const mealTimes = eventsOf(recording).meal;
    for (const { time, meals, bolusAge } of beliefs) {
      slots.forEach((start, slot) => {
        if (mealTimes[firstAtOrAfter(mealTimes, time + start)] < time + start + SLOT_MINUTES) logged[bolusAge][slot]++;
        believed[bolusAge][slot] += meals[slot];
      });
    }
  }
  return logged.map((counts, age) => counts.map((count, slot) => Number((count / believed[age][slot]).toPrecision(3))));
}
