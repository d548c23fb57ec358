import { TARGET_RANGE } from '../../recording/units';
import { total } from '../../signal/series';
import type { Trajectory } from '../trajectory';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY, STEPS_PER_HOUR, toSteps } from '../steps';
import { meanOf, type Measures, type Values } from './table';

const { low: LOW, high: HIGH } = TARGET_RANGE;
const VERY_LOW = 54;
const VERY_HIGH = 250;
const EXTREME = 300;
/** A hypoglycaemic event starts after this long below the level, and ends after this long above it. */
const EVENT_STEPS = toSteps(15);
const POSTPRANDIAL_STEPS = 4 * STEPS_PER_HOUR;

/** Of the sensor's readings, as in both papers, unless the label says otherwise. */
export const GLUCOSE_MEASURES = {
  meanGlucose: { label: 'Mean glucose', unit: 'mg/dL' },
  medianGlucose: { label: 'Median glucose', unit: 'mg/dL' },
  highestGlucose: { label: 'Highest glucose', unit: 'mg/dL' },
  timeBelow54: { label: 'Time in level 2 hypoglycaemia', unit: '%' },
  timeBelow70: { label: 'Time below range', unit: '%' },
  timeInRange: { label: 'Time in range', unit: '%' },
  timeAbove180: { label: 'Time above range', unit: '%' },
  timeAbove250: { label: 'Time in level 2 hyperglycaemia', unit: '%' },
  timeAbove300: { label: 'Time in extreme hyperglycaemia', unit: '%' },
  plasmaTimeBelow70: { label: 'Time below range for plasma glucose', unit: '%' },
  level1Events: { label: 'Hypoglycaemic events of level 1 or 2', unit: '' },
  level2Events: { label: 'Hypoglycaemic events of level 2', unit: '' },
  glycemiaRiskIndex: { label: 'Glycaemia risk index', unit: '' },
  mealTimeInRange: { label: 'Time in range within 4 h after meals', unit: '%' },
  mealPeak: { label: 'Peak glucose within 4 h after meals', unit: 'mg/dL' },
  gramsBeforeVeryHigh: { label: 'Mean size of meals followed by level 2 hyperglycaemia', unit: 'g' },
  basalPerDay: { label: 'Basal insulin', unit: 'U/day' },
  bolusPerDay: { label: 'Bolus insulin', unit: 'U/day' },
  insulinPerDay: { label: 'Total insulin', unit: 'U/day' },
} as const satisfies Measures;

/** The postprandial measures are taken after `meals`. */
export function glucoseOutcomes(trajectory: Trajectory, meals: readonly Meal[]): Values<typeof GLUCOSE_MEASURES> {
  const glucose = trajectory.readings.filter((value) => !Number.isNaN(value));
  const days = trajectory.readings.length / STEPS_PER_DAY;
  const [timeBelow54, timeBelow70] = [VERY_LOW, LOW].map((level) => percentBelow(glucose, level));
  const [timeAbove180, timeAbove250] = [HIGH, VERY_HIGH].map((level) => percentAbove(glucose, level));
  const sorted = glucose.toSorted();
  const middle = (sorted.length - 1) / 2;
  const basalPerDay = total(trajectory.basal) / STEPS_PER_HOUR / days;
  const bolusPerDay = total(trajectory.bolus) / days;
  const postprandial = meals.flatMap(({ step, grams }) => {
    const after = readingsFrom(trajectory, step, POSTPRANDIAL_STEPS);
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
    plasmaTimeBelow70: percentBelow(trajectory.plasmaGlucose, LOW),
    level1Events: countEvents(glucose, LOW),
    level2Events: countEvents(glucose, VERY_LOW),
    glycemiaRiskIndex: Math.min(100, lowRisk + highRisk),
    mealTimeInRange: meanOf(postprandial.map(({ inRange }) => inRange)),
    mealPeak: meanOf(postprandial.map(({ peak }) => peak)),
    gramsBeforeVeryHigh: meanOf(postprandial.filter(({ peak }) => peak > VERY_HIGH).map(({ grams }) => grams)),
    basalPerDay,
    bolusPerDay,
    insulinPerDay: basalPerDay + bolusPerDay,
  };
}

/** The readings that came from `step` to `steps` later, both included. */
export function readingsFrom({ readings }: Trajectory, step: number, steps: number): Float64Array {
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
