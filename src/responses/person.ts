import type { PersonDetections } from '../detectors/detect';
import { estimatedStart } from '../detectors/estimated-start';
import { decisionOn } from '../recording/edits';
import { holdsAtLeast, joinEntries } from '../recording/meals';
import type { CarbEntry, Recording } from '../recording/recording';
import type { Time } from '../recording/time';
import { eatingDays, unseenByDiary, unseenBySensor, type EatingDay } from './eating-days';
import { measureResponse, type MealResponse } from './measure';
import { summarise, type ResponseSummary } from './summary';

export const MEAL_SOURCES = ['logged', 'detected'] as const;
export type MealSource = (typeof MEAL_SOURCES)[number];

export interface ResponseRules {
  /** Grams. A smaller entry is not measured, but it still cuts the window before it, and breaks a fast. */
  readonly smallestMeal?: number;
  /** Whether the next meal ends a window. */
  readonly stopAtNextMeal?: boolean;
}

/** One person's responses, as plain data. */
export interface MeasuredPerson {
  readonly id: string;
  readonly source: MealSource;
  readonly summary: ResponseSummary;
  readonly meals: readonly MealResponse[];
  readonly days: readonly EatingDay[];
}

export function measureLogged(recording: Recording, rules: ResponseRules = {}): MeasuredPerson {
  return measurePerson(recording, 'logged', recording.carbs, rules);
}

/** Those that the user rejected in review are left out. */
export function measureDetected(
  { recording, grid, detections }: Pick<PersonDetections, 'recording' | 'grid' | 'detections'>,
  rules: ResponseRules = {},
): MeasuredPerson {
  const isRejected = (time: Time): boolean =>
    decisionOn(recording.decisions ?? [], 'detection', time)?.edit === 'reject';
  const starts = detections.map((detection) => estimatedStart(grid, detection)).filter((time) => !isRejected(time));
  const entries = starts.sort((a, b) => a - b).map((time) => ({ time }));
  return measurePerson(recording, 'detected', entries, rules);
}

function measurePerson(
  recording: Recording,
  source: MealSource,
  entries: readonly CarbEntry[],
  { smallestMeal = 0, stopAtNextMeal = true }: ResponseRules,
): MeasuredPerson {
  const joined = joinEntries(entries);
  const times = joined.map(({ time }) => time);
  const meals = joined.flatMap((meal, index) => {
    const nextMeal = stopAtNextMeal ? times.at(index + 1) : undefined;
    return holdsAtLeast(meal, smallestMeal) ? [measureResponse(recording, meal, nextMeal)] : [];
  });
  const unseen = source === 'logged' ? unseenByDiary(recording, times) : unseenBySensor(recording);
  const days = eatingDays(recording, times, unseen);
  return { id: recording.id, source, summary: summarise(meals, days), meals, days };
}
