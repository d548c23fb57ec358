import type { SettingsOf } from '../../detectors/parameters';
import { leaveUnannounced, type MealClass } from '../meal-classes';
import { absorptionHalfTime, type Patient } from '../patients/patient';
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

/** The unannounced meals are picked among those of the class's size, and given its absorption rate. */
export function drawScenario(
  patient: Patient,
  mealClass: MealClass,
  settings: SettingsOf<typeof SENSOR_PARAMETERS> & { readonly days: number },
  streams: Streams,
): Scenario {
  const { days } = settings;
  const random = streams('meals');
  const planned = drawMeals(ROUTINE, days, random).map((meal) => miscount(meal, COUNTING_ERROR, random));
  const count = UNANNOUNCED_PER_DAY * days;
  const meals = leaveUnannounced(planned, { mealClass, count }, absorptionHalfTime(patient), random);
  return {
    meals,
    sensitivity: drawCircadianSensitivity(days, streams('rhythm')),
    sensor: drawSensor(days, settings, streams),
  };
}
