import type { MealOrigin, Recording } from './recording';

/** It must stay one word in the `flags` of a tidy CSV. */
export const DETECTOR_ID = /^[a-z\d][a-z\d-]*$/;

/** Alarms from a file have its name for an id, which may hold any character. */
export function toDetectorId(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'alarms'
  );
}

export function isMealOrigin(text: string): text is MealOrigin {
  return text === 'edited' || text === 'added' || DETECTOR_ID.test(detectorOfOrigin(text) ?? '');
}

/** The detector that suggested the meal or its time, if one did. */
export function detectorOfOrigin(origin: string): string | undefined {
  return /^(?:accepted|retimed):(.+)/.exec(origin)?.[1];
}

/** A phrase in lower case. */
export function describeOrigin(origin: MealOrigin): string {
  const detector = detectorOfOrigin(origin);
  if (detector === undefined) return origin === 'added' ? 'added in review' : 'changed in review';
  return origin.startsWith('accepted') ? `accepted from ${detector}` : `moved to the time suggested by ${detector}`;
}

/** Whether any entry was logged at the time, and not only put there in review. */
export function hasOwnDiary({ carbs }: Recording): boolean {
  return carbs.some(({ origin }) => !isAddedInReview(origin));
}

export function isAddedInReview(origin = ''): boolean {
  return origin === 'added' || origin.startsWith('accepted:');
}
