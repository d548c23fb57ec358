import { MINUTES_PER_HOUR, type Time } from '../recording/time';
import { EATING_GRAMS_PER_MINUTE } from './patients/metabolic-model';
import { metabolicModelOf, type Patient } from './patients/patient';
import type { Meal, Scenario } from './scenario';
import { readSensor } from './sensor';
import { STEP_MINUTES, timeOfStep } from './steps';

/** The inputs of a therapy at one step. */
export interface TherapyInput {
  readonly step: number;
  readonly time: Time;
  /** The latest sensor reading, mg/dL. */
  readonly glucose: number;
  /** No reading came, so `glucose` repeats the last one. */
  readonly held: boolean;
  readonly lastCalibration: Time;
  /** The meal that begins now. */
  readonly meal: Meal | undefined;
}

export interface Dose {
  /** U/h, until the next step. */
  readonly basal: number;
  /** U. */
  readonly bolus: number;
  /** U, as the therapy estimates it, with this bolus. */
  readonly insulinOnBoard: number;
  /** Rescue carbohydrate, in g. */
  readonly rescueGrams?: number;
}

export type Therapy = (input: TherapyInput) => Dose;

/** The simulated time series, with one value per step. */
export interface Trajectory {
  /** mg/dL, or NaN where none came. */
  readonly readings: Float64Array;
  /** mg/dL. */
  readonly plasmaGlucose: Float64Array;
  /** mg/dL/min. */
  readonly appearance: Float64Array;
  /** U/h. */
  readonly basal: Float64Array;
  /** U. */
  readonly bolus: Float64Array;
  readonly insulinOnBoard: Float64Array;
  readonly rescueGrams: Float64Array;
}

/** Simulates a virtual patient in a scenario under a therapy. */
export function simulateTrajectory(
  patient: Patient,
  { meals, sensitivity, sensor }: Scenario,
  therapy: Therapy,
): Trajectory {
  const steps = sensitivity.length;
  const [readings, plasmaGlucose, appearance, basal, bolus, insulinOnBoard, rescueGrams] = Array.from(
    { length: 7 },
    () => new Float64Array(steps),
  );
  const metabolism = metabolicModelOf(patient);
  const { inputs } = metabolism;
  let nextMeal = 0;
  let uneatenGrams = 0;
  let glucose = NaN;
  let lastCalibration = -Infinity;

  for (let step = 0; step < steps; step++) {
    const time = timeOfStep(step);
    plasmaGlucose[step] = metabolism.glucose();
    appearance[step] = metabolism.appearance();
    readings[step] = readSensor(sensor, step, metabolism.interstitialGlucose());
    const held = Number.isNaN(readings[step]);
    if (!held) glucose = readings[step];
    if (sensor.fingersticks.has(step)) lastCalibration = time;

    const meal = meals.at(nextMeal)?.step === step ? meals[nextMeal++] : undefined;
    if (meal) {
      uneatenGrams += meal.grams * meal.bioavailability;
      inputs.mealAbsorption = meal.mealAbsorption;
      inputs.insulinAbsorption = meal.insulinAbsorption;
    }
    const dose = therapy({ step, time, glucose, held, lastCalibration, meal });
    basal[step] = dose.basal;
    bolus[step] = dose.bolus;
    insulinOnBoard[step] = dose.insulinOnBoard;
    if (dose.rescueGrams) {
      rescueGrams[step] = dose.rescueGrams;
      uneatenGrams += dose.rescueGrams;
      // Rescue carbohydrate is absorbed quickly, even after a slow meal.
      inputs.mealAbsorption = Math.max(1, inputs.mealAbsorption);
    }

    inputs.sensitivity = sensitivity[step];
    for (let minute = 0; minute < STEP_MINUTES; minute++) {
      inputs.carbs = Math.min(uneatenGrams, EATING_GRAMS_PER_MINUTE);
      inputs.insulin = dose.basal / MINUTES_PER_HOUR + (minute === 0 ? dose.bolus : 0);
      uneatenGrams -= inputs.carbs;
      metabolism.advanceMinute();
    }
  }
  return { readings, plasmaGlucose, appearance, basal, bolus, insulinOnBoard, rescueGrams };
}
