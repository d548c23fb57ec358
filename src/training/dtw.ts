import { countOrigins, warnOfAcceptedLabels } from '../assessment/meal-origins';
import { DataError } from '../errors';
import type { Dataset } from '../formats/dataset';
import type { Progress } from '../progress';
import { toGrid } from '../recording/grid';
import { SMALLEST_MEAL_GRAMS, holdsAtLeast } from '../recording/meals';
import type { Recording } from '../recording/recording';
import { firstAfter, firstAtOrAfter } from '../recording/time';
import { indexOfLargest, indexOfSmallest, scaleInto } from '../signal/series';
import { barycentre } from '../signal/time-warping';
import { daysIn, fingerprintsOf } from '../detectors/fingerprints';
import { MEALS_OF_DAY, mealOfDay, type MealOfDay } from '../detectors/meal-of-day';
import { PUBLISHED_SMOOTHING, smooth } from '../detectors/smooth';
import { SHIPPED_TEMPLATES, TEMPLATE_HEADER, type Template, type TemplateModel } from '../detectors/dtw/templates';

/** f of Mejia Gamarra 2020, table 2. */
const MINUTES_AFTER_PEAK = { breakfast: 30, lunch: 20, dinner: 120 } as const;

/** The paper's meals were recorded by staff. A diary's are used only where they show a clear, timely response. */
const EXAMPLE = { minRise: 40, onsetWithinMinutes: 30, peakWithinMinutes: 180 } as const;
const MIN_EXAMPLES = 3;

export interface DtwTraining {
  readonly kind: 'dtw-training';
  /** Save it as JSON, or pass it as the `model` of `dtw`. */
  readonly model: TemplateModel;
  /** @internal The scaled responses that each template averages, drawn behind it as in the paper's figure 2. */
  readonly examples: Readonly<Record<MealOfDay, readonly Float64Array[]>>;
  readonly warnings: readonly string[];
}

/** Learns breakfast, lunch and dinner templates for `dtw` from the logged meals (Mejia Gamarra 2020, section 2.2). */
export function trainDtw(data: Dataset, { onProgress }: Progress = {}): DtwTraining {
  const byPerson = data.recordings.map(responsesOf);
  const responses = byPerson.flat();
  const people = data.recordings.filter((_, person) => byPerson[person].length > 0);
  const examples = byMeal((meal) => responses.filter((response) => response.meal === meal).map(({ shape }) => shape));
  const scarce = MEALS_OF_DAY.filter((meal) => examples[meal].length < MIN_EXAMPLES);
  const need = `${MIN_EXAMPLES} logged meals of ${SMALLEST_MEAL_GRAMS} g or more that raise glucose by ${EXAMPLE.minRise} mg/dL or more`;
  if (scarce.length === MEALS_OF_DAY.length) {
    throw new DataError(
      `A template needs ${need}. There are not that many breakfasts, lunches or dinners. Load more days with logged meals.`,
    );
  }

  const templates = byMeal((meal): Template => {
    onProgress?.(MEALS_OF_DAY.indexOf(meal), MEALS_OF_DAY.length, `Learning the ${meal} template`);
    if (scarce.includes(meal)) return SHIPPED_TEMPLATES.templates[meal];
    const shape = Array.from(barycentre(examples[meal]), (value) => Number(value.toFixed(4)));
    return { meals: examples[meal].length, shape };
  });
  return {
    kind: 'dtw-training',
    model: { ...TEMPLATE_HEADER, templates, trainedOn: fingerprintsOf(people.flatMap(daysIn)) },
    examples,
    warnings: [
      ...data.warnings,
      ...warnOfAcceptedLabels(countOrigins(data.recordings.flatMap(({ carbs }) => carbs))),
      ...scarce.map((meal) => `The shipped ${meal} template is kept, because a new one needs ${need}.`),
    ],
  };
}

function byMeal<T>(make: (meal: MealOfDay) => T): Record<MealOfDay, T> {
  return { breakfast: make('breakfast'), lunch: make('lunch'), dinner: make('dinner') };
}

/** Smoothed glucose from the minimum at each meal until some time after its peak, scaled from 0 to 1. */
function responsesOf(recording: Recording): { meal: MealOfDay; shape: Float64Array }[] {
  const grid = toGrid(recording, TEMPLATE_HEADER.stepMinutes);
  const smoothed = smooth(grid, PUBLISHED_SMOOTHING);
  const runStarts = grid.runs.map(({ start }) => start);
  let lastPeak = -1;
  return recording.carbs.flatMap((entry) => {
    const { time } = entry;
    const first = firstAtOrAfter(grid.times, time - EXAMPLE.onsetWithinMinutes);
    const onset = indexOfSmallest(smoothed, first, firstAfter(grid.times, time + EXAMPLE.onsetWithinMinutes));
    const horizon = firstAfter(grid.times, time + EXAMPLE.peakWithinMinutes);
    const peak = indexOfLargest(smoothed, onset, horizon);
    const meal = mealOfDay(time);
    const end = peak + MINUTES_AFTER_PEAK[meal] / grid.stepMinutes + 1;

    const run = firstAtOrAfter(runStarts, first) - 1;
    const isUnbroken = run >= 0 && Math.max(end, horizon) <= grid.runs[run].end;
    const isClear = smoothed[peak] - smoothed[onset] >= EXAMPLE.minRise && peak < horizon - 1;
    if (!holdsAtLeast(entry, SMALLEST_MEAL_GRAMS) || !isUnbroken || !isClear || peak === lastPeak) return [];
    lastPeak = peak;
    return [{ meal, shape: scaleInto(new Float64Array(end - onset), smoothed, onset) }];
  });
}
