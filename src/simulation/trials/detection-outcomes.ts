import type { Matches, Protocol } from '../../assessment/protocols/protocol';
import { countMatches, delaysOf, pool } from '../../assessment/score';
import type { Time } from '../../recording/time';
import { TARGET_RANGE } from '../../recording/units';
import type { Course } from '../course';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY, stepAt, timeOfStep, toSteps } from '../steps';
import { meanOf, type Measures, type Values } from './table';
import { readingsFrom } from './glucose-outcomes';

/** How long after a mistake its harm is looked for: Sala-Mira 2019, Table 4. */
const AFTERMATH_STEPS = toSteps(90);

export const DETECTION_MEASURES = {
  recall: { label: 'Meals found', unit: '%' },
  precision: { label: 'Precision', unit: '%' },
  f1: { label: 'F1', unit: '%' },
  tp: { label: 'True alarms', unit: '' },
  fp: { label: 'False alarms', unit: '' },
  fn: { label: 'Missed meals', unit: '' },
  fpPerDay: { label: 'False alarms a day', unit: '' },
  meanDelay: { label: 'Time to detect', unit: 'min' },
  meanGramsMissed: { label: 'Size of missed meals', unit: 'g' },
  lowestAfterFalseAlarm: { label: 'Lowest glucose, 90 min after a false alarm', unit: 'mg/dL' },
  highestAfterMiss: { label: 'Highest glucose, 90 min after a missed meal', unit: 'mg/dL' },
  lowsAfterFalseAlarms: { label: 'False alarms followed by a low', unit: '' },
  highsAfterMisses: { label: 'Missed meals followed by a high', unit: '' },
} as const satisfies Measures;

/** A meal counts as bolused only if the patient announced it: a prompt automatic bolus must not unscore it. */
export function judgeAlarms(protocol: Protocol, meals: readonly Meal[], alarms: readonly Time[]): Matches {
  const entries = meals.map(({ step, grams }) => ({ time: timeOfStep(step), grams }));
  const announced = meals.filter((meal) => !meal.unannounced).map(({ step }) => timeOfStep(step));
  return protocol.match(entries, alarms, 'online', announced);
}

export function detectionOutcomes(judgement: Matches, course: Course): Values<typeof DETECTION_MEASURES> {
  const days = course.readings.length / STEPS_PER_DAY;
  const { recall, precision, f1, tp, fp, fn, fpPerDay } = pool([countMatches(judgement, days)]);
  const after = (mistakes: readonly { time: Time }[]): Float64Array[] =>
    mistakes.map(({ time }) => readingsFrom(course, stepAt(time), AFTERMATH_STEPS)).filter(({ length }) => length > 0);
  const missed = judgement.meals.filter(({ outcome }) => outcome === 'missed');
  const lowest = after(judgement.alarms.filter(({ outcome }) => outcome === 'false')).map((run) => Math.min(...run));
  const highest = after(missed).map((run) => Math.max(...run));
  return {
    recall,
    precision,
    f1,
    tp,
    fp,
    fn,
    fpPerDay,
    meanDelay: meanOf(delaysOf(judgement)),
    meanGramsMissed: meanOf(missed.map(({ grams }) => grams)),
    lowestAfterFalseAlarm: meanOf(lowest),
    highestAfterMiss: meanOf(highest),
    lowsAfterFalseAlarms: lowest.filter((glucose) => glucose < TARGET_RANGE.low).length,
    highsAfterMisses: highest.filter((glucose) => glucose > TARGET_RANGE.high).length,
  };
}
