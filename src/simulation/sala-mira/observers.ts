import { AVERAGE_ADULT, fastingSlope, glucoseClearance, type DesignModel } from './design-model';

/**
 * Takes a reading in mg/dL and the active insulin at that time, and gives the rate at which glucose from meals
 * appears, in mg/dL/min. Through a missing reading (NaN) it keeps its estimate, and then starts from the next.
 */
export type AppearanceObserver = (glucose: number, active: number) => number;

/** ρ: the peak of eq. 12 for 120 g that peak at 47 minutes, in mg/dL/min. */
const LARGEST_APPEARANCE = 1.2e5 / (AVERAGE_ADULT['uva-padova'].VG * 47 * Math.E);
/** κ = ρ + η. */
export const LARGEST_INJECTION = LARGEST_APPEARANCE + 1;
/** The linear gain on the output error, per minute. Eq. 10 subtracts K times the error, so this is -K. */
const LINEAR_GAIN = 0.05;
/** τf of eq. 14. */
const FILTER_MINUTES = 5;

/** The implicit first-order sliding-mode observer of Sala-Mira 2019, eq. 14-19. */
export function slidingModeObserver(
  model: DesignModel,
  stepMinutes: number,
  filterMinutes = FILTER_MINUTES,
): AppearanceObserver {
  const weight = 1 - Math.exp(-stepMinutes / filterMinutes);
  let predicted = NaN;
  let appearance = 0;
  return (glucose, active) => {
    let estimate = glucose;
    if (!Number.isNaN(glucose - predicted)) {
      // Eq. 19: whatever injection ends the step on the reading, as far as κ allows.
      const injection = Math.max(-LARGEST_INJECTION, Math.min(LARGEST_INJECTION, (glucose - predicted) / stepMinutes));
      estimate = predicted + stepMinutes * injection;
      appearance += weight * (injection - appearance);
    }
    predicted = estimate + stepMinutes * (fastingSlope(model, estimate, active) + LINEAR_GAIN * (glucose - estimate));
    return appearance;
  };
}

/**
 * The generalized extended state observer that section 3.1 compares with: appearance is one more state of the design
 * model. Both modes of its error decay with the time constant `errorMinutes`.
 */
export function extendedStateObserver(
  model: DesignModel,
  stepMinutes: number,
  errorMinutes: number,
): AppearanceObserver {
  const pole = Math.exp(-stepMinutes / errorMinutes);
  let predicted = NaN;
  let appearance = 0;
  return (glucose, active) => {
    const error = glucose - predicted;
    let estimate = glucose;
    if (!Number.isNaN(error)) {
      // These gains give the error the characteristic polynomial (z - pole)².
      const retained = 1 - stepMinutes * glucoseClearance(model, active);
      estimate = predicted + (1 - pole ** 2 / retained) * error;
      appearance += ((1 - pole) ** 2 / stepMinutes) * error;
    }
    predicted = estimate + stepMinutes * (fastingSlope(model, estimate, active) + appearance);
    return appearance;
  };
}
