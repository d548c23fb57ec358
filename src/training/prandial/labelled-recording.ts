import { mode } from 'simple-statistics';
import { SMALLEST_MEAL_GRAMS, joinEntries } from '../../recording/meals';
import type { Timing } from '../../detectors/detector';
import { MealBolusTracker } from '../../detectors/prandial/meal-bolus-tracker';
import { encodeGrid } from '../../detectors/prandial/inputs';
import { TARGETS, type EventKind } from '../../detectors/prandial/targets';
import { MASKED } from '../../learning/recurrent-trainer';
import { toGrid, type Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { firstAtOrAfter, type Time } from '../../recording/time';

const LARGE_MEAL_GRAMS = 50;
/** Where one amount is written for this share of the entries, it only marks a meal. */
const NOMINAL_SHARE = 0.8;

/** One person's recording, as the network's inputs and targets. */
export interface LabelledRecording {
  readonly recording: Recording;
  readonly grid: Grid;
  /** A row for each sample, one after another. */
  readonly inputs: Float32Array;
  /** Likewise. For an online network, a held sample is masked, because its inputs depend on the next reading. */
  readonly targets: Int8Array;
}

export function labelRecording(recording: Recording, timing: Timing, grid = toGrid(recording)): LabelledRecording {
  const events = eventsOf(recording);
  const targets = TARGETS[timing].all;
  const labels = new Int8Array(grid.times.length * targets.length);
  targets.forEach(({ event, from, to }, target) => {
    for (const time of events[event]) {
      for (let index = firstAtOrAfter(grid.times, time - to); grid.times[index] + from <= time; index++) {
        if (time < grid.times[index] + to) labels[index * targets.length + target] = 1;
      }
    }
  });
  if (!hasLoggedGrams(recording)) {
    for (let at = TARGETS[timing].largeMeal; at < labels.length; at += targets.length) labels[at] = MASKED;
  }
  grid.held.forEach((isHeld, index) => {
    if (isHeld && timing === 'online') labels.fill(MASKED, index * targets.length, (index + 1) * targets.length);
  });
  return { recording, grid, inputs: encodeGrid(grid, timing), targets: labels };
}

/** Some data sets give no grams, and write every meal with the same nominal amount. */
export function hasLoggedGrams({ carbs }: Recording): boolean {
  const amounts = carbs.flatMap(({ grams }) => grams ?? []);
  if (amounts.length === 0) return false;
  const commonest = mode(amounts);
  return amounts.filter((grams) => grams === commonest).length < NOMINAL_SHARE * amounts.length;
}

export function eventsOf({ carbs, boluses }: Recording): Record<EventKind, Time[]> {
  const joined = joinEntries(carbs);
  // A meal of unknown size is a meal, but not a large one.
  const withGrams = (least: number, below = Infinity): Time[] =>
    joined.filter(({ grams = SMALLEST_MEAL_GRAMS }) => grams >= least && grams < below).map(({ time }) => time);
  const tracker = new MealBolusTracker();
  return {
    meal: withGrams(SMALLEST_MEAL_GRAMS),
    largeMeal: withGrams(LARGE_MEAL_GRAMS),
    snack: withGrams(0, SMALLEST_MEAL_GRAMS),
    bolus: [...boluses.times].filter((time, index) => tracker.add(time, boluses.values[index])),
  };
}
