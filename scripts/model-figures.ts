import { mean, median, sampleCorrelation } from 'simple-statistics';
import { evaluate } from '../src/assessment/evaluate';
import type { Detections } from '../src/detectors/detect';
import type { Detection } from '../src/detectors/detector';
import { hasLoggedGrams } from '../src/training/prandial/labelled-recording';

const PROBABILITY_EDGES = [0, 0.4, 0.55, 0.7, 1];

type Runs = Record<string, Detections>;

function printTable(title: string, runs: Runs, rowOf: (found: Detections) => Record<string, unknown>) {
  const rounded = (value: unknown) => (typeof value === 'number' ? Number(value.toFixed(1)) : value);
  const rows = Object.entries(runs).map(([name, found]) => [
    name,
    Object.fromEntries(Object.entries(rowOf(found)).map(([key, value]) => [key, rounded(value)])),
  ]);
  console.log(title);
  console.table(Object.fromEntries(rows));
}

/** Strict scores, beside what chance gives. */
export function printScores(title: string, runs: Runs) {
  printTable(title, runs, (found) => {
    const { pooled, chance, overPeople, subjects } = evaluate(found);
    return {
      people: subjects.length,
      f1: pooled.f1,
      recall: pooled.recall,
      precision: pooled.precision,
      falsePerDay: pooled.fpPerDay,
      minutesOff: pooled.medianMinutesOff,
      f1Q1: overPeople.f1?.q1,
      f1Q3: overPeople.f1?.q3,
      shiftedF1: chance.shifted?.f1,
      clockF1: chance.fittedClock?.f1,
    };
  });
}

/** For each band of stated probability: its mean, the share that matched a meal, and the number of detections. */
export function printCalibration(runs: Runs) {
  printTable('stated % → matched % (detections)', runs, (found) => {
    const counted = countedDetections(found);
    const describe = (from: number, to: number) => {
      const band = counted.filter(({ probability }) => probability >= from && probability < to);
      if (band.length === 0) return '';
      const stated = 100 * mean(band.map(({ probability }) => probability));
      const matched = 100 * mean(band.map(({ meal }) => Number(meal !== undefined)));
      return `${stated.toFixed(0)} → ${matched.toFixed(0)} (${band.length})`;
    };
    const bands = PROBABILITY_EDGES.slice(1).map((to, band) => [`< ${to}`, describe(PROBABILITY_EDGES[band], to)]);
    return { ...Object.fromEntries(bands), all: describe(0, 1) };
  });
}

/** How well the stated starts agree with the diary, and how much the rise says of the logged grams. */
export function printEstimates(runs: Runs) {
  printTable('of the meals found', runs, (found) => {
    const hits = countedDetections(found).flatMap(({ meal, ...rest }) => (meal ? [{ ...rest, meal }] : []));
    const weighed = hits.filter(({ hasGrams, meal }) => hasGrams && meal.grams);
    const [rises, grams] = [weighed.map(({ rise }) => rise), weighed.map(({ meal }) => meal.grams ?? NaN)];
    return {
      'median minutes from start to logged time': median(hits.map((hit) => Math.abs(hit.mealTime - hit.meal.time))),
      'with estimated grams': hits.filter(({ carbs }) => carbs !== undefined).length,
      'correlation of rise and grams': weighed.length > 2 ? sampleCorrelation(rises, grams).toFixed(2) : '',
    };
  });
}

/** A detection that matches a snack is neither right nor wrong. */
function countedDetections(found: Detections) {
  return evaluate(found).people.flatMap(({ recording, detections, alarms, meals }) => {
    const hasGrams = hasLoggedGrams(recording);
    return (detections as Required<Detection>[])
      .map((detection, index) => ({ ...detection, hasGrams, meal: meals.find(({ alarm }) => alarm === index) }))
      .filter((_, index) => alarms[index].outcome !== 'excused');
  });
}
