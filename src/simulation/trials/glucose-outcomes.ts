import { TARGET_RANGE } from '../../recording/units';
import { total } from '../../signal/series';
import type { Course } from '../course';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY, STEPS_PER_HOUR, toSteps } from '../steps';
import { meanOf, type Measures, type Values } from './table';

const { low: LOW, high: HIGH } = TARGET_RANGE;
const VERY_LOW = 54;
const VERY_HIGH = 250;
const EXTREME = 300;
/** A low counts as an event once it has lasted this long, and ends once it has been over for as long. */
const EVENT_STEPS = toSteps(15);
const AFTER_MEAL_STEPS = 4 * STEPS_PER_HOUR;

/** Of the sensor's readings, as in both papers, unless the label says otherwise. */
export const GLUCOSE_MEASURES = {
  meanGlucose: { label: 'Mean glucose', unit: 'mg/dL' },
  medianGlucose: { label: 'Median glucose', unit: 'mg/dL' },
  highestGlucose: { label: 'Highest glucose', unit: 'mg/dL' },
  timeBelow54: { label: 'Time very low', unit: '%' },
  timeBelow70: { label: 'Time below range', unit: '%' },
  timeInRange: { label: 'Time in range', unit: '%' },
  timeAbove180: { label: 'Time above range', unit: '%' },
  timeAbove250: { label: 'Time very high', unit: '%' },
  timeAbove300: { label: 'Time extremely high', unit: '%' },
  plasmaTimeBelow70: { label: 'Time below range, in plasma', unit: '%' },
  level1Events: { label: 'Lows', unit: '' },
  level2Events: { label: 'Very low lows', unit: '' },
  glycemiaRiskIndex: { label: 'Glycemia risk index', unit: '' },
  mealTimeInRange: { label: 'Time in range, 4 h after meals', unit: '%' },
  mealPeak: { label: 'Peak, 4 h after meals', unit: 'mg/dL' },
  gramsBeforeVeryHigh: { label: 'Size of meals that end very high', unit: 'g' },
  basalPerDay: { label: 'Basal insulin', unit: 'U/day' },
  bolusPerDay: { label: 'Bolus insulin', unit: 'U/day' },
  insulinPerDay: { label: 'All insulin', unit: 'U/day' },
} as const satisfies Measures;

/** `meals` are those whose aftermath is measured. */
export function glucoseOutcomes(course: Course, meals: readonly Meal[]): Values<typeof GLUCOSE_MEASURES> {
  const glucose = course.readings.filter((value) => !Number.isNaN(value));
  const days = course.readings.length / STEPS_PER_DAY;
  const [timeBelow54, timeBelow70] = [VERY_LOW, LOW].map((level) => percentBelow(glucose, level));
  const [timeAbove180, timeAbove250] = [HIGH, VERY_HIGH].map((level) => percentAbove(glucose, level));
  const sorted = glucose.toSorted();
  const middle = (sorted.length - 1) / 2;
  const basalPerDay = total(course.basal) / STEPS_PER_HOUR / days;
  const bolusPerDay = total(course.bolus) / days;
  const aftermaths = meals.flatMap(({ step, grams }) => {
    const after = readingsFrom(course, step, AFTER_MEAL_STEPS);
    const inRange = 100 - percentBelow(after, LOW) - percentAbove(after, HIGH);
    return after.length > 0 ? [{ grams, inRange, peak: Math.max(...after) }] : [];
  });

  // Klonoff's glycemia risk index.
  const lowRisk = 3 * timeBelow54 + 2.4 * (timeBelow70 - timeBelow54);
  const highRisk = 1.6 * timeAbove250 + 0.8 * (timeAbove180 - timeAbove250);
  return {
    meanGlucose: total(glucose) / glucose.length,
    medianGlucose: (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2,
    highestGlucose: sorted[sorted.length - 1],
    timeBelow54,
    timeBelow70,
    timeInRange: 100 - timeBelow70 - timeAbove180,
    timeAbove180,
    timeAbove250,
    timeAbove300: percentAbove(glucose, EXTREME),
    plasmaTimeBelow70: percentBelow(course.plasmaGlucose, LOW),
    level1Events: countEvents(glucose, LOW),
    level2Events: countEvents(glucose, VERY_LOW),
    glycemiaRiskIndex: Math.min(100, lowRisk + highRisk),
    mealTimeInRange: meanOf(aftermaths.map(({ inRange }) => inRange)),
    mealPeak: meanOf(aftermaths.map(({ peak }) => peak)),
    gramsBeforeVeryHigh: meanOf(aftermaths.filter(({ peak }) => peak > VERY_HIGH).map(({ grams }) => grams)),
    basalPerDay,
    bolusPerDay,
    insulinPerDay: basalPerDay + bolusPerDay,
  };
}

/** The readings that came from `step` to `steps` later, both included. */
export function readingsFrom({ readings }: Course, step: number, steps: number): Float64Array {
  return readings.subarray(step, step + steps + 1).filter((value) => !Number.isNaN(value));
}

function countEvents(glucose: Float64Array, level: number): number {
  let events = 0;
  let isInEvent = false;
  let contrary = 0;
  for (const value of glucose) {
    contrary = value < level === isInEvent ? 0 : contrary + 1;
    if (contrary < EVENT_STEPS) continue;
    isInEvent = !isInEvent;
    contrary = 0;
    if (isInEvent) events++;
  }
  return events;
}

function percentBelow(glucose: Float64Array, level: number): number {
  return (100 * glucose.reduce((count, value) => count + Number(value < level), 0)) / glucose.length;
}

function percentAbove(glucose: Float64Array, level: number): number {
  return (100 * glucose.reduce((count, value) => count + Number(value > level), 0)) / glucose.length;
}
