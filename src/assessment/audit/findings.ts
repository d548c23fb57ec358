import type { PersonDetections } from '../../detectors/detect';
import type { CarbEntry, Recording } from '../../recording/recording';
import { MINUTES_PER_DAY, anyWithin, type Time } from '../../recording/time';
import { TARGET_RANGE } from '../../recording/units';
import { SMALLEST_MEAL_GRAMS, holdsAtLeast, isHypoTreatment, joinEntries } from '../../recording/meals';
import { pairNearest, without } from './pair';
import { responseAfter } from './rises';
import { DOSE_TO_RISE_MINUTES, isNearAny, minutesFrom, findMealEvidence, type MealEvidence } from './evidence';

/** An entry and evidence further apart than this are two events. */
const LARGEST_ERROR_MINUTES = 150;
/** A rise this soon after a meal is taken for its second wave. */
const SECOND_WAVE_MINUTES = 120;
/** mg/dL. */
const SMALLEST_RESPONSE = 20;
const BOLUS_WITHIN_MINUTES = 45;

export interface MealCriteria {
  /** Minutes by which an entry may be off and still be on time. */
  readonly tolerance: number;
  /** mg/dL that a rise must gain to count as an unlogged meal with no bolus to back it. */
  readonly smallestRise: number;
}

/**
 * - `confirmed`: a rise or a bolus agrees with the entry.
 * - `unlogged`: a rise or a bolus with no entry.
 * - `mistimed`: an entry with nothing at its time, and an unexplained rise or bolus nearby.
 * - `no-response`: an entry after which glucose did not rise.
 * - `unverified`: nothing speaks for or against it, as with a snack, a slow rise, or a gap in the readings.
 */
export type Verdict = 'confirmed' | 'unlogged' | 'mistimed' | 'no-response' | 'unverified';

export interface AuditedMeal {
  readonly verdict: Verdict;
  /** As logged, or for an unlogged meal, as estimated. */
  readonly time: Time;
  /** Only for a mistimed meal. */
  readonly suggestedTime?: Time;
  /** As logged, or for an unlogged meal, the detector's estimate if it makes one. */
  readonly grams?: number;
  /** mg/dL gained in the two hours after the meal, or null if the sensor missed them. */
  readonly response: number | null;
  /** @internal The rise and the dose that were matched with it. */
  readonly evidence?: MealEvidence;
  readonly hasBolus: boolean;
  /** A meal that was eaten with no bolus. Never a snack, the treatment of a low, or where boluses are not recorded. */
  readonly lacksBolus: boolean;
}

/** Every logged meal with its verdict, and the meals that the diary lacks, in time order. */
export function auditMeals(person: PersonDetections, { tolerance, smallestRise }: MealCriteria): AuditedMeal[] {
  const { recording, grid } = person;
  const entries = joinEntries(recording.carbs);
  const allEvidence = findMealEvidence(person);
  const onTime = pairNearest(entries, allEvidence, {
    distance: (entry, evidence) => minutesFrom(evidence, entry.time),
    limit: tolerance,
    slack: DOSE_TO_RISE_MINUTES,
  });
  const entryTimes = entries.map(({ time }) => time);
  const unexplained = allEvidence.filter((evidence) => !isNearAny(evidence, entryTimes, tolerance));
  const unsupported = without(entries, onTime.keys()).filter(
    (entry) => isMeal(entry, recording) && responseAfter(grid, entry.time) !== null,
  );
  // A bolus at the entry's own time shows that the food was there by then: it may have come earlier, but not later.
  const error = ({ time }: CarbEntry, evidence: MealEvidence): number =>
    evidence.time > time && isBolusNear(time, recording) ? Infinity : minutesFrom(evidence, time);
  const offTime = pairNearest(unsupported, unexplained, {
    distance: error,
    limit: LARGEST_ERROR_MINUTES,
    slack: DOSE_TO_RISE_MINUTES,
  });

  const logged = entries.map((entry) => {
    const evidence = onTime.get(entry) ?? offTime.get(entry);
    return describeMeal(
      person,
      entry,
      offTime.has(entry) ? 'mistimed' : evidence ? 'confirmed' : 'unverified',
      evidence,
    );
  });
  const eaten = logged.map(({ time, suggestedTime }) => suggestedTime ?? time).sort((a, b) => a - b);
  const isSeparateRise = ({ time, rise }: MealEvidence): boolean =>
    rise !== undefined && rise.height >= smallestRise && !anyWithin(eaten, time - SECOND_WAVE_MINUTES, time);
  const unlogged = without(unexplained, offTime.values())
    .filter((evidence) => evidence.dose !== undefined || isSeparateRise(evidence))
    .map((evidence) =>
      describeMeal(person, { time: evidence.time, grams: evidence.rise?.grams }, 'unlogged', evidence),
    );
  return [...logged, ...unlogged].sort((a, b) => a.time - b.time);
}

/** Adds what glucose and insulin did to what matching found. */
function describeMeal(
  { recording, grid }: PersonDetections,
  entry: CarbEntry,
  matched: Verdict,
  evidence?: MealEvidence,
): AuditedMeal {
  const { time, grams } = entry;
  const suggestedTime = matched === 'mistimed' ? evidence?.time : undefined;
  const response = responseAfter(grid, suggestedTime ?? time);
  const isFlat = !evidence?.rise && response !== null && response < SMALLEST_RESPONSE;
  const isInPlace = matched === 'confirmed' || matched === 'unverified';
  const verdict = isInPlace && isFlat && isMeal(entry, recording) ? 'no-response' : matched;
  const hasBolus = isBolusNear(time, recording) || (evidence !== undefined && isBolusNear(evidence.time, recording));
  const areBolusesRecorded = isBolusNear(time, recording, MINUTES_PER_DAY);
  const lacksBolus = !hasBolus && !isFlat && areBolusesRecorded && isMeal(entry, recording);
  return { verdict, time, suggestedTime, grams, response, evidence, hasBolus, lacksBolus };
}

/** Neither a snack nor the treatment of a low, which need not raise glucose and get no bolus. */
function isMeal(entry: CarbEntry, { readings }: Recording): boolean {
  return holdsAtLeast(entry, SMALLEST_MEAL_GRAMS) && !isHypoTreatment(entry, readings, TARGET_RANGE.low);
}

function isBolusNear(time: Time, { boluses }: Recording, minutes = BOLUS_WITHIN_MINUTES): boolean {
  return anyWithin(boluses.times, time - minutes, time + minutes);
}
