/** The inputs of the model during one minute. */
export interface ModelInputs {
  /** g/min. */
  carbs: number;
  /** U/min, under the skin. */
  insulin: number;
  /** This and the next two multiply the patient's own rates, so 1 is no change. */
  mealAbsorption: number;
  insulinAbsorption: number;
  sensitivity: number;
}

/** A model of a patient's glucose and insulin. It starts in the fasting steady state on the basal rate. */
export interface MetabolicModel {
  /** In plasma, mg/dL. */
  glucose(): number;
  /** Where a sensor lies, mg/dL. */
  interstitialGlucose(): number;
  /** Glucose from meals reaching the plasma, mg/dL/min. */
  appearance(): number;
  /** dL. */
  readonly glucoseVolume: number;
  /** Written by the caller before each minute. */
  readonly inputs: ModelInputs;
  advanceMinute(): void;
}

export const EATING_GRAMS_PER_MINUTE = 5;

export function restingInputs(): ModelInputs {
  return { carbs: 0, insulin: 0, mealAbsorption: 1, insulinAbsorption: 1, sensitivity: 1 };
}

/** Writes into `slope` how fast each variable of `state` changes, per minute. */
export type Equations = (state: Float64Array, slope: Float64Array) => void;

/** Advances `state` by one minute per call, by the classical Runge-Kutta method, allocating nothing. */
export function rungeKutta(state: Float64Array, equations: Equations): () => void {
  const size = state.length;
  const [k1, k2, k3, k4, probe] = Array.from({ length: 5 }, () => new Float64Array(size));
  return () => {
    equations(state, k1);
    for (let i = 0; i < size; i++) probe[i] = state[i] + k1[i] / 2;
    equations(probe, k2);
    for (let i = 0; i < size; i++) probe[i] = state[i] + k2[i] / 2;
    equations(probe, k3);
    for (let i = 0; i < size; i++) probe[i] = state[i] + k3[i];
    equations(probe, k4);
    for (let i = 0; i < size; i++) state[i] += (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]) / 6;
  };
}
