import type { Settings } from '../../detectors/parameters';
import { MINUTES_PER_HOUR, minuteOfDay } from '../../recording/time';
import { ratesOf, type CountRates, type Counts } from '../counts';
import type { Evaluation } from '../evaluate';
import type { MatchedMeal } from '../protocols/protocol';
import { protocols } from '../protocols/registry';
import { evaluatorFor } from '../evaluator';
import { countMatches, pool } from '../score';
import { percent } from '../statistics';
import { nearestAllowed, thresholdsOf } from '../tuning/space';

const GRAM_EDGES = [0, 20, 40, 60, 80];
const HOUR_EDGES = [0, 3, 6, 9, 12, 15, 18, 21];
const THRESHOLD_FACTORS = [0.5, 0.7, 1, 1.4, 2];

/** The scored meals from `from` up to, but not including, `to`. */
export interface RecallBin {
  readonly from: number;
  /** Null where there is no upper end. */
  readonly to: number | null;
  readonly meals: number;
  /** Percent. */
  readonly recall: number | null;
}

/** The score with all of a detector's thresholds multiplied by `factor`. */
export interface OperatingPoint extends CountRates {
  readonly factor: number;
}

/** In grams. Meals of unknown size are left out. */
export function recallBySize(evaluation: Evaluation): RecallBin[] {
  return recallBy(evaluation, ({ grams }) => grams ?? NaN, GRAM_EDGES, null);
}

/** In hours from midnight. */
export function recallByHour(evaluation: Evaluation): RecallBin[] {
  return recallBy(evaluation, ({ time }) => minuteOfDay(time) / MINUTES_PER_HOUR, HOUR_EDGES, 24);
}

function recallBy(
  { people }: Evaluation,
  valueOf: (meal: MatchedMeal) => number,
  edges: readonly number[],
  end: number | null,
): RecallBin[] {
  const scored = people.flatMap(({ meals }) => meals.filter((meal) => meal.outcome !== 'unscored'));
  return edges.map((from, index) => {
    const to = edges.at(index + 1) ?? end;
    const meals = scored.filter((meal) => valueOf(meal) >= from && valueOf(meal) < (to ?? Infinity));
    const found = meals.filter((meal) => meal.outcome === 'found');
    return { from, to, meals: meals.length, recall: percent(found.length, meals.length) };
  });
}

/** Recall against false alarms, which shows whether a detector is better, or only raises more alarms. */
export function operatingCurve(
  { found: { detector }, people, pooled, protocol }: Evaluation,
  sweep: boolean,
): OperatingPoint[] {
  const thresholds = sweep ? thresholdsOf(detector) : [];
  const evaluators = people.map(({ recording }) => evaluatorFor(recording, detector, protocols[protocol]));
  const scaled = (settings: Settings, factor: number): Settings =>
    Object.fromEntries(
      Object.entries(detector.parameters).map(([name, parameter]) => [
        name,
        'range' in parameter && thresholds.includes(name)
          ? nearestAllowed(parameter, factor * Number(settings[name]))
          : settings[name],
      ]),
    );
  const countAt = (factor: number): Counts =>
    pool(people.map(({ settings, days }, index) => countMatches(evaluators[index](scaled(settings, factor)), days)));
  return (thresholds.length > 0 ? THRESHOLD_FACTORS : [1]).map((factor) => ({
    factor,
    ...ratesOf(factor === 1 ? pooled : countAt(factor)),
  }));
}
