import { simulateTrajectory, type Trajectory } from '../trajectory';
import type { Patient } from '../patients/patient';
import { ROUTINES } from '../routines';
import type { Meal } from '../scenario';
import { SENSOR_MODELS } from '../sensor';
import { STEPS_PER_DAY, STEPS_PER_HOUR, STEP_MINUTES } from '../steps';
import { AVERAGE_ADULT, activeInsulin, fastingSlope, type DesignModel } from './design-model';

/** The share of its due bolus that each meal of the two days gets, which takes glucose high, low and in between. */
const BOLUS_SHARES = [1, 0.5, 1, 1.5, 0, 1.25];
/** Where S_I is sought, in mL/µU/min. The paper's adults have 6.9e-4. */
const SENSITIVITIES = [1e-5, 1e-2] as const;

/** Sala-Mira 2019, section 2.2: the average adult's model, with the patient's own insulin sensitivity. */
export function fitDesignModel(patient: Patient): DesignModel {
  return fitSensitivity(AVERAGE_ADULT[patient.model], identificationTrajectory(patient), patient.basalRate).model;
}

/** Two days with no variation and no noise. */
export function identificationTrajectory(patient: Patient): Trajectory {
  const meals = BOLUS_SHARES.map((share, index): Meal => {
    const { name, hour, grams } = ROUTINES['sala-mira'].schedule[index % 3];
    const step = Math.floor(index / 3) * STEPS_PER_DAY + hour * STEPS_PER_HOUR;
    const usual = { unannounced: false, bioavailability: 1, mealAbsorption: 1, insulinAbsorption: 1 };
    return { name, step, grams: grams[0], countedGrams: share * grams[0], ...usual };
  });
  const sensitivity = new Float64Array(2 * STEPS_PER_DAY).fill(1);
  const sensor = { ...SENSOR_MODELS.exact(sensitivity.length), fingersticks: new Map<number, number>() };
  return simulateTrajectory(patient, { meals, sensitivity, sensor }, ({ meal }) => ({
    basal: patient.basalRate,
    bolus: (meal?.countedGrams ?? 0) / patient.carbRatio,
    insulinOnBoard: NaN,
  }));
}

/** The S_I with which the design model, given the true appearance, follows true glucose best, and its RMSE. */
export function fitSensitivity(
  adult: Omit<DesignModel, 'SI'>,
  trajectory: Pick<Trajectory, 'plasmaGlucose' | 'appearance' | 'basal' | 'bolus'>,
  basalRate: number,
): { model: DesignModel; error: number } {
  const active = activeInsulin(trajectory, basalRate);
  const squaredError = (logSensitivity: number): number => {
    const model = { ...adult, SI: Math.exp(logSensitivity) };
    let modelled = trajectory.plasmaGlucose[0];
    return trajectory.plasmaGlucose.reduce((total, glucose, step) => {
      const error = glucose - modelled;
      const slope = fastingSlope(model, modelled, active[step]) + trajectory.appearance[step];
      modelled = Math.max(0, modelled + STEP_MINUTES * slope);
      return total + error * error;
    }, 0);
  };
  const best = minimise(squaredError, Math.log(SENSITIVITIES[0]), Math.log(SENSITIVITIES[1]));
  return { model: { ...adult, SI: Math.exp(best) }, error: Math.sqrt(squaredError(best) / active.length) };
}

/** By ternary search, for a unimodal function. */
function minimise(cost: (x: number) => number, low: number, high: number): number {
  if (high - low < 1e-4) return (low + high) / 2;
  const third = (high - low) / 3;
  return cost(low + third) < cost(high - third) ? minimise(cost, low, high - third) : minimise(cost, low + third, high);
}
