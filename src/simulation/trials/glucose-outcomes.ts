import { findEpisodes } from '../../metrics/episodes';
import type { RegularTrace } from '../../metrics/interpolate';
import { percentOfReadings } from '../../metrics/limits';
import { medianOf } from '../../metrics/moments';
import { glycemiaRiskIndex, timesInRanges } from '../../metrics/ranges';
import { indexOfLargest, total } from '../../signal/series';
import type { Trajectory } from '../trajectory';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY, STEPS_PER_HOUR, STEP_MINUTES } from '../steps';
import { meanOf, type Measures, type Values } from './table';

const VERY_HIGH = 250;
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
  glycemiaRiskIndex: { label: 'Glycemia risk index', unit: '' },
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
  const times = timesInRanges(glucose);
  const trace = withoutGaps(glucose);
  const basalPerDay = total(trajectory.basal) / STEPS_PER_HOUR / days;
  const bolusPerDay = total(trajectory.bolus) / days;
  const postprandial = meals.flatMap(({ step, grams }) => {
    const after = readingsFrom(trajectory, step, POSTPRANDIAL_STEPS);
    return after.length > 0 ? [{ grams, inRange: timesInRanges(after).timeInRange, peak: Math.max(...after) }] : [];
  });

  return {
    meanGlucose: total(glucose) / glucose.length,
    medianGlucose: medianOf(glucose),
    highestGlucose: glucose[indexOfLargest(glucose, 0, glucose.length)],
    timeBelow54: times.timeBelow54,
    timeBelow70: times.timeBelow70,
    timeInRange: times.timeInRange,
    timeAbove180: times.timeAbove180,
    timeAbove250: times.timeAbove250,
    timeAbove300: percentOfReadings(glucose, 'above', 300),
    plasmaTimeBelow70: percentOfReadings(trajectory.plasmaGlucose, 'below', 70),
    level1Events: findEpisodes(trace, 'hypoLevel1').length,
    level2Events: findEpisodes(trace, 'hypoLevel2').length,
    glycemiaRiskIndex: glycemiaRiskIndex(times),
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

/** The readings that came, one after another. So a dropout neither ends an event nor is filled in. */
function withoutGaps(values: Float64Array): RegularTrace {
  return { stepMinutes: STEP_MINUTES, times: values.map((_, step) => step * STEP_MINUTES), values, readings: values };
}
