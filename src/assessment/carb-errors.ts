import { mean } from 'simple-statistics';
import type { PersonDetections } from '../detectors/detect';
import type { Time } from '../recording/time';
import type { Matches } from './protocols/protocol';
import { quartiles, type Quartiles } from './statistics';

/** A found meal whose size was both logged and estimated. */
export interface CarbEstimate {
  readonly id: string;
  readonly time: Time;
  readonly loggedGrams: number;
  readonly estimatedGrams: number;
  /** Logged minus estimated, as in Ibrahim 2024, figure 4: positive where the estimate is too small. */
  readonly errorGrams: number;
}

export interface CarbErrors {
  /** The mean absolute percentage error over all meals (Ibrahim 2024, eq. 18). */
  readonly mape: number;
  readonly subjects: readonly { readonly id: string; readonly mape: number }[];
  readonly mapeOverPeople: Quartiles | null;
  /** Of `errorGrams`. */
  readonly errorQuartiles: Quartiles | null;
  readonly meals: readonly CarbEstimate[];
}

/** How far a detector's grams are from the diary's. Null if no found meal has both. */
export function carbErrors(people: readonly (readonly CarbEstimate[])[]): CarbErrors | null {
  const estimates = people.filter((own) => own.length > 0);
  if (estimates.length === 0) return null;
  const meals = estimates.flat();
  const subjects = estimates.map((own) => ({ id: own[0].id, mape: mape(own) }));
  return {
    mape: mape(meals),
    subjects,
    mapeOverPeople: quartiles(subjects.map((subject) => subject.mape)),
    errorQuartiles: quartiles(meals.map((meal) => meal.errorGrams)),
    meals,
  };
}

export function carbEstimates({ recording, meals, detections }: PersonDetections & Matches): CarbEstimate[] {
  return meals.flatMap(({ time, grams: loggedGrams, outcome, alarm }) => {
    const estimatedGrams = outcome === 'found' && alarm !== undefined ? detections[alarm].carbs : undefined;
    if (estimatedGrams === undefined || !loggedGrams) return [];
    return [{ id: recording.id, time, loggedGrams, estimatedGrams, errorGrams: loggedGrams - estimatedGrams }];
  });
}

function mape(estimates: readonly CarbEstimate[]): number {
  return 100 * mean(estimates.map(({ errorGrams, loggedGrams }) => Math.abs(errorGrams) / loggedGrams));
}
