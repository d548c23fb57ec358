import { daysWithoutInsulin } from '../../assessment/insulin-days';
import { ibrahim } from '../../assessment/protocols/ibrahim';
import { defineDetector } from '../../detectors/define';
import { detectInRecording } from '../../detectors/detect';
import {
  FEATURES,
  FeatureStream,
  MAX_INTERPOLATED_STEPS,
  STEP_MINUTES,
  type FeatureRow,
} from '../../detectors/ensemble/features';
import type { LabelledRows } from '../../learning/labelled-rows';
import type { Grid } from '../../recording/grid';
import { daysOf, type Recording } from '../../recording/recording';
import { MINUTES_PER_DAY, anyWithin, firstAtOrAfter, type Time } from '../../recording/time';

/** Ibrahim 2024, section 2.2.1: class 1 is the two hours after an unannounced meal. */
const POSTPRANDIAL_MINUTES = 120;

export interface Example extends FeatureRow {
  readonly label: 0 | 1;
  /** The time of the reading that completed the row. */
  readonly knownAt: Time;
}

/** One person's calendar day. Folds are made of whole days, since a row is nearly a copy of its neighbours. */
export interface Day {
  readonly recording: Recording;
  readonly midnight: Time;
  readonly examples: readonly Example[];
  readonly positives: number;
  readonly unannouncedMeals: number;
  /** Samples filled by interpolation. */
  readonly interpolated: number;
  /** Percent of the day that has no glucose after interpolation. */
  readonly missing: number;
  /** It has no insulin record, so its labels cannot be trusted. */
  readonly lacksInsulin: boolean;
}

/** Every day with a reading, in order. */
export function labelDays(recording: Recording): Day[] {
  const { carbs, boluses } = recording;
  const meals = ibrahim.match(carbs, [], 'online', boluses.times).meals.filter((meal) => meal.outcome !== 'unscored');
  const mealTimes = meals.map((meal) => meal.time);
  const { examples, grid } = collectExamples(recording, mealTimes);
  const exampleTimes = examples.map((example) => example.time);
  const filledTimes = interpolatedTimes(grid);
  const readTimes = grid.times.filter((_, index) => !grid.held[index]);
  const withoutInsulin = new Set(daysWithoutInsulin(recording));

  return daysOf(recording).map((midnight) => {
    const span = (times: ArrayLike<Time>): number[] =>
      [midnight, midnight + MINUTES_PER_DAY].map((time) => firstAtOrAfter(times, time));
    const count = (times: ArrayLike<Time>): number => span(times).reduce((start, end) => end - start);
    const own = examples.slice(...span(exampleTimes));
    const coveredMinutes = STEP_MINUTES * (count(readTimes) + count(filledTimes));
    return {
      recording,
      midnight,
      examples: own,
      positives: own.filter((example) => example.label === 1).length,
      unannouncedMeals: count(mealTimes),
      interpolated: count(filledTimes),
      missing: Math.max(0, 100 * (1 - coveredMinutes / MINUTES_PER_DAY)),
      lacksInsulin: withoutInsulin.has(midnight),
    };
  });
}

/** The rows are gathered by a stepper, so that the classifiers learn from exactly what the detector will see. */
function collectExamples(recording: Recording, mealTimes: readonly Time[]): { examples: Example[]; grid: Grid } {
  const examples: Example[] = [];
  const stream = new FeatureStream();
  const collector = defineDetector({
    id: 'features',
    start: () => (sample) => {
      for (const row of stream.push(sample)) {
        const label = anyWithin(mealTimes, row.time - POSTPRANDIAL_MINUTES, row.time) ? 1 : 0;
        examples.push({ ...row, label, knownAt: sample.time });
      }
      return false;
    },
  });
  return { examples, grid: detectInRecording(recording, collector, {}).grid };
}

function interpolatedTimes({ times, held }: Grid): Time[] {
  const filled: Time[] = [];
  let gapStart = 0;
  held.forEach((isHeld, index) => {
    if (isHeld) return;
    if (index - gapStart <= MAX_INTERPOLATED_STEPS) filled.push(...times.subarray(gapStart, index));
    gapStart = index + 1;
  });
  return filled;
}

export function toRows(examples: readonly Example[]): LabelledRows {
  const width = FEATURES.length;
  const features = new Float64Array(examples.length * width);
  examples.forEach((example, index) => features.set(example.features, index * width));
  return { width, features, labels: Uint8Array.from(examples, (example) => example.label) };
}
