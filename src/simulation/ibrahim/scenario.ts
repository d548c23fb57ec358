import type { SettingsOf } from '../../detectors/parameters';
import { absorptionHalfTime, type Patient } from '../patients/patient';
import { HALF_TIMES } from '../routines';
import { drawCircadianSensitivity, drawMeals, miscount, type Routine, type Scenario } from '../scenario';
import { drawSensor, type SENSOR_PARAMETERS } from '../sensor-faults';
import type { Streams } from '../streams';

/** Ibrahim 2024, section 3.2. */
const ROUTINE: Routine = {
  schedule: [
    { name: 'breakfast', hour: 8, grams: [45, 45] },
    { name: 'lunch', hour: 14, grams: [90, 90] },
    { name: 'dinner', hour: 20, grams: [70, 70] },
  ],
  timeSpread: 20,
  sizeSpread: 0.1,
};
const COUNTING_ERROR = 0.4;
/** 24 in 30 days. */
const UNANNOUNCED_PER_DAY = 0.8;

/** Section 2.1: grams, from the first up to but not including the second. */
const SIZES = { moderate: [30, 60], high: [60, 130] } as const;

export const MEAL_CLASSES = {
  'moderate-slow': { grams: SIZES.moderate, halfTimes: HALF_TIMES.slow },
  'moderate-rapid': { grams: SIZES.moderate, halfTimes: HALF_TIMES.rapid },
  'high-rapid': { grams: SIZES.high, halfTimes: HALF_TIMES.rapid },
  'high-slow': { grams: SIZES.high, halfTimes: HALF_TIMES.slow },
} as const;

export type MealClass = keyof typeof MEAL_CLASSES;

/** The unannounced meals are picked among those of the class's size, and given its absorption rate. */
export function drawScenario(
  patient: Patient,
  mealClass: MealClass,
  settings: SettingsOf<typeof SENSOR_PARAMETERS> & { readonly days: number },
  streams: Streams,
): Scenario {
  const { days } = settings;
  const [least, most] = MEAL_CLASSES[mealClass].grams;
  const [shortest, longest] = MEAL_CLASSES[mealClass].halfTimes;
  const random = streams('meals');
  const planned = drawMeals(ROUTINE, days, random).map((meal) => miscount(meal, COUNTING_ERROR, random));
  const candidates = planned.filter(({ grams }) => grams >= least && grams < most);
  const unannouncedMeals = new Set(random.shuffled(candidates).slice(0, Math.round(UNANNOUNCED_PER_DAY * days)));
  const ownHalfTime = absorptionHalfTime(patient);
  const meals = planned.map((meal) =>
    unannouncedMeals.has(meal)
      ? { ...meal, unannounced: true, mealAbsorption: ownHalfTime / random.uniform(shortest, longest) }
      : meal,
  );
  return {
    meals,
    sensitivity: drawCircadianSensitivity(days, streams('rhythm')),
    sensor: drawSensor(days, settings, streams),
  };
}
