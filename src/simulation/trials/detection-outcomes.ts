import type { Matches, Protocol } from '../../assessment/protocols/protocol';
import { countMatches, delaysOf, pool } from '../../assessment/score';
import type { Time } from '../../recording/time';
import { TARGET_RANGE } from '../../recording/units';
import type { Trajectory } from '../trajectory';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY, stepAt, timeOfStep, toSteps } from '../steps';
import { meanOf, type Measures, type Values } from './table';
import { readingsFrom } from './glucose-outcomes';

/** How long glucose is followed after a false alarm or a missed meal: Sala-Mira 2019, Table 4. */
const FOLLOW_UP_STEPS = toSteps(90);

export const DETECTION_MEASURES = {
  recall: { label: 'Recall', unit: '%' },
  precision: { label: 'Precision', unit: '%' },
  f1: { label: 'F1', unit: '%' },
  tp: { label: 'Found meals (TP)', unit: '' },
  fp: { label: 'False alarms (FP)', unit: '' },
  fn: { label: 'Missed meals (FN)', unit: '' },
  fpPerDay: { label: 'False alarms per day', unit: '' },
  meanDelay: { label: 'Mean detection delay', unit: 'min' },
  meanGramsMissed: { label: 'Mean size of missed meals', unit: 'g' },
  lowestAfterFalseAlarm: { label: 'Lowest glucose within 90 min after a false alarm', unit: 'mg/dL' },
  highestAfterMiss: { label: 'Highest glucose within 90 min after a missed meal', unit: 'mg/dL' },
  lowsAfterFalseAlarms: { label: 'False alarms followed by hypoglycaemia', unit: '' },
  highsAfterMisses: { label: 'Missed meals followed by hyperglycaemia', unit: '' },
} as const satisfies Measures;

/** A meal counts as bolused only if the patient announced it: a prompt automatic bolus must not exclude it from scoring. */
export function matchAlarms(protocol: Protocol, meals: readonly Meal[], alarms: readonly Time[]): Matches {
  const entries = meals.map(({ step, grams }) => ({ time: timeOfStep(step), grams }));
  const announced = meals.filter((meal) => !meal.unannounced).map(({ step }) => timeOfStep(step));
  return protocol.match(entries, alarms, 'online', announced);
}

export function detectionOutcomes(matches: Matches, trajectory: Trajectory): Values<typeof DETECTION_MEASURES> {
  const days = trajectory.readings.length / STEPS_PER_DAY;
  const { recall, precision, f1, tp, fp, fn, fpPerDay } = pool([countMatches(matches, days)]);
  const after = (errors: readonly { time: Time }[]): Float64Array[] =>
    errors
      .map(({ time }) => readingsFrom(trajectory, stepAt(time), FOLLOW_UP_STEPS))
      .filter(({ length }) => length > 0);
  const missed = matches.meals.filter(({ outcome }) => outcome === 'missed');
  const lowest = after(matches.alarms.filter(({ outcome }) => outcome === 'false')).map((run) => Math.min(...run));
  const highest = after(missed).map((run) => Math.max(...run));
  return {
    recall,
    precision,
    f1,
    tp,
    fp,
    fn,
    fpPerDay,
    meanDelay: meanOf(delaysOf(matches)),
    meanGramsMissed: meanOf(missed.map(({ grams }) => grams)),
    lowestAfterFalseAlarm: meanOf(lowest),
    highestAfterMiss: meanOf(highest),
    lowsAfterFalseAlarms: lowest.filter((glucose) => glucose < TARGET_RANGE.low).length,
    highsAfterMisses: highest.filter((glucose) => glucose > TARGET_RANGE.high).length,
  };
}
