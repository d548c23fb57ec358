import { mean, median } from 'simple-statistics';
import { evaluate } from '../src/assessment/evaluate';
import { percent } from '../src/assessment/statistics';
import type { Detections } from '../src/detectors/detect';
import type { Detection } from '../src/detectors/detector';

const PROBABILITY_EDGES = [0, 0.3, 0.4, 0.5, 0.6, 0.7, 1];

const rounded = (value: number | null | undefined) => (typeof value === 'number' ? Number(value.toFixed(1)) : null);
const percentOf = <T>(items: T[], holds: (item: T) => boolean) =>
  rounded(percent(items.filter(holds).length, items.length));

/** Strict scores, beside what chance gives. */
export function printScores(runs: Record<string, Detections>) {
  const rows = Object.entries(runs).map(([name, found]) => {
    const { pooled, chance, overPeople, subjects } = evaluate(found);
    const figures = {
      people: subjects.length,
      f1: pooled.f1,
      recall: pooled.recall,
      precision: pooled.precision,
      falseAlarmsPerDay: pooled.fpPerDay,
      timingError: pooled.medianMinutesOff,
      f1Q1: overPeople.f1?.q1,
      f1Q3: overPeople.f1?.q3,
      shiftedF1: chance.shifted?.f1,
      clockF1: chance.clock.f1,
    };
    return [name, Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, rounded(value)]))];
  });
  console.table(Object.fromEntries(rows));
}

/** How well the stated probabilities, starts and grams agree with the diary. */
export function printCalibration(found: Detections) {
  const { people } = evaluate(found);
  const counted = people.flatMap(({ detections, alarms, meals }) =>
    (detections as Required<Detection>[])
      .map((detection, index) => ({ ...detection, meal: meals.find(({ alarm }) => alarm === index) }))
      .filter((_, index) => alarms[index].outcome !== 'excused'),
  );
  console.table(
    PROBABILITY_EDGES.slice(1).map((to, bin) => {
      const from = PROBABILITY_EDGES[bin];
      const inBin = counted.filter(({ probability }) => probability >= from && probability < to);
      const stated = inBin.length > 0 ? 100 * mean(inBin.map(({ probability }) => probability)) : null;
      const matched = percentOf(inBin, ({ meal }) => meal !== undefined);
      return { from, to, detections: inBin.length, stated: rounded(stated), matched };
    }),
  );

  const hits = counted.flatMap(({ meal, ...detection }) =>
    meal?.grams ? [{ ...detection, loggedTime: meal.time, grams: meal.grams }] : [],
  );
  const typicalGrams = median(hits.map(({ grams }) => grams));
  console.table({
    'median minutes from start to logged time': median(hits.map((hit) => Math.abs(hit.mealTime - hit.loggedTime))),
    'median error in grams': median(hits.map(({ carbs, grams }) => Math.abs(carbs - grams))),
    'the same, guessing the median meal': median(hits.map(({ grams }) => Math.abs(typicalGrams - grams))),
    'median low end': median(hits.map(({ carbsRange }) => carbsRange[0])),
    'median high end': median(hits.map(({ carbsRange }) => carbsRange[1])),
    'percent in range': percentOf(hits, ({ grams, carbsRange: [low, high] }) => grams >= low && grams <= high),
  });
}
