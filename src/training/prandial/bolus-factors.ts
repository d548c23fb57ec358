import type { MealPosterior } from '../../detectors/prandial/online-estimator';
import { STALE_BOLUS_SLOTS } from '../../detectors/prandial/meal-bolus-tracker';
import { TARGETS, SLOT_MINUTES } from '../../detectors/prandial/targets';
import type { Recording } from '../../recording/recording';
import { anyWithin, firstAtOrAfter } from '../../recording/time';
import { eventsOf } from './labelled-recording';

const { slots } = TARGETS.online;

/** A pseudo-count of logged and of predicted meals, which shrinks each factor towards 1. */
const PRIOR_MEALS = 5;
/** Where more entries than this share their minute with a bolus, the diary is a bolus calculator's log. */
const CALCULATOR_SHARE = 0.9;

/** In a bolus calculator's log the bolus is the label, so using it as an input would leak the label. */
export function hasBolusesApartFromDiary({ carbs, boluses }: Recording): boolean {
  const together = carbs.filter(({ time }) => anyWithin(boluses.times, time - 1, time + 1));
  return boluses.times.length > 0 && together.length < CALCULATOR_SHARE * carbs.length;
}

/** The ratio of logged to predicted meals, for each age of the latest bolus and each slot. */
export function fitBolusFactors(
  people: readonly { recording: Recording; posteriors: Iterable<MealPosterior> }[],
): number[][] {
  const table = (): number[][] => Array.from({ length: STALE_BOLUS_SLOTS + 1 }, () => slots.map(() => PRIOR_MEALS));
  const [logged, predicted] = [table(), table()];
  for (const { recording, posteriors } of people) {
    const mealTimes = eventsOf(recording).meal;
    for (const { time, meals, bolusAge } of posteriors) {
      slots.forEach((start, slot) => {
        if (mealTimes[firstAtOrAfter(mealTimes, time + start)] < time + start + SLOT_MINUTES) logged[bolusAge][slot]++;
        predicted[bolusAge][slot] += meals[slot];
      });
    }
  }
  return logged.map((counts, age) =>
    counts.map((count, slot) => Number((count / predicted[age][slot]).toPrecision(3))),
  );
}
