import { mean } from 'simple-statistics';
import type { PersonDetections } from '../detectors/detect';
import type { Time } from '../recording/time';
import type { Judgement } from './protocols/protocol';
import { quartiles, type Quartiles } from './statistics';

/** A found meal whose size was both logged and estimated. All in grams. */
export interface CarbEstimate {
  readonly id: string;
  readonly time: Time;
  readonly logged: number;
  readonly estimated: number;
  /** Logged less estimated, as in Ibrahim 2024, figure 4: positive where the estimate is too small. */
  readonly error: number;
}

export interface CarbErrors {
  /** The mean absolute percentage error over all meals (Ibrahim 2024, eq. 18). */
  readonly mape: number;
  readonly subjects: readonly { readonly id: string; readonly mape: number }[];
  readonly mapeOverPeople: Quartiles | null;
  readonly errorQuartiles: Quartiles | null;
  readonly meals: readonly CarbEstimate[];
}

/** How far a detector's grams are from the diary's. Null if no found meal has both. */
export function carbErrors(people: readonly (PersonDetections & Judgement)[]): CarbErrors | null {
  const estimates = people.map(estimatesOf).filter((own) => own.length > 0);
  if (estimates.length === 0) return null;
  const meals = estimates.flat();
  const subjects = estimates.map((own) => ({ id: own[0].id, mape: mape(own) }));
  return {
    mape: mape(meals),
    subjects,
    mapeOverPeople: quartiles(subjects.map((subject) => subject.mape)),
    errorQuartiles: quartiles(meals.map((meal) => meal.error)),
    meals,
  };
}

function estimatesOf({ recording, meals, detections }: PersonDetections & Judgement): CarbEstimate[] {
  return meals.flatMap(({ time, grams: logged, outcome, alarm }) => {
    const estimated = outcome === 'found' && alarm !== undefined ? detections[alarm].carbs : undefined;
    if (estimated === undefined || !logged) return [];
    return [{ id: recording.id, time, logged, estimated, error: logged - estimated }];
  });
}

function mape(estimates: readonly CarbEstimate[]): number {
  return 100 * mean(estimates.map(({ error, logged }) => Math.abs(error) / logged));
}
