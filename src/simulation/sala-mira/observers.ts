import { AVERAGE_ADULT, IVP, fastingSlope, steadyInsulin, type DesignModel } from './design-model';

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
export function slidingModeObserver(model: DesignModel, stepMinutes: number): AppearanceObserver {
  const weight = 1 - Math.exp(-stepMinutes / FILTER_MINUTES);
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

/** Per minute. Both poles of the linear observer lie here, near where its error on virtual patients is least. */
const LINEAR_OBSERVER_POLE = 0.2;

/**
 * The generalized extended state observer that section 3.1 compares with: the design model, linearised about its
 * steady state on the basal rate in U/h, with appearance as one more state.
 */
export function extendedStateObserver(
  { EGP, SI }: DesignModel,
  stepMinutes: number,
  basalRate: number,
): AppearanceObserver {
  const basalEffect = SI * steadyInsulin(basalRate);
  const basalGlucose = EGP / (IVP.GEZI + basalEffect);
  const retained = 1 - stepMinutes * (IVP.GEZI + basalEffect);
  // These gains give the error the characteristic polynomial (z - p)².
  const p = Math.exp(-LINEAR_OBSERVER_POLE * stepMinutes);
  const glucoseGain = 1 - (p * p) / retained;
  const appearanceGain = (1 - p) ** 2 / stepMinutes;
  let predicted = NaN;
  let appearance = 0;
  return (glucose, active) => {
    const error = glucose - predicted;
    const estimate = Number.isNaN(error) ? glucose : predicted + glucoseGain * error;
    if (!Number.isNaN(error)) appearance += appearanceGain * error;
    const forcing = appearance - basalGlucose * (SI * active - basalEffect);
    predicted = basalGlucose + retained * (estimate - basalGlucose) + stepMinutes * forcing;
    return appearance;
  };
}
