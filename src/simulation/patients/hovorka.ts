import { bisect } from 'simple-statistics';
import { MINUTES_PER_HOUR } from '../../recording/time';
import { MG_PER_DL } from '../../recording/units';
import { restingInputs, rungeKutta, type MetabolicModel } from './metabolic-model';

const MG_PER_DL_PER_MMOL = MG_PER_DL['mmol/L'];
const MMOL_PER_GRAM = 1000 / 180.16;
const MILLIUNITS_PER_UNIT = 1000;
/** Far above any basal level, in mU/L. */
const HIGHEST_INSULIN = 1000;

/** The Cambridge model (Hovorka et al., Physiol Meas 2004;25:905), in its own symbols. Rates are per minute. */
export interface HovorkaParameters {
  /** `smooth` rounds off the corners of production and uptake, as McGill's simulator does. */
  readonly form: 'original' | 'smooth';
  /** Body weight, kg. */
  readonly W: number;
  /** Production at no insulin, and uptake that needs none, mmol/kg/min. */
  readonly EGP0: number;
  readonly F01: number;
  readonly k12: number;
  /** How fast insulin's action on transport, disposal and production follows plasma insulin. */
  readonly ka1: number;
  readonly ka2: number;
  readonly ka3: number;
  /** How strong those three actions are, per mU/L. */
  readonly ST: number;
  readonly SD: number;
  readonly SE: number;
  /** Insulin elimination. */
  readonly ke: number;
  /** Volumes of insulin and glucose, L/kg. */
  readonly VI: number;
  readonly VG: number;
  /** Minutes to the peak absorption of insulin and of a meal, and the lag of interstitial glucose. */
  readonly tI: number;
  readonly tG: number;
  readonly tS: number;
  /** The share of a meal that reaches the plasma. */
  readonly AG: number;
  readonly renalRate: number;
  /** mmol/L. */
  readonly renalThreshold: number;
  /** mg/dL. */
  readonly fastingGlucose: number;
}

/** Production, minus the losses that need no insulin, in mmol/min, at glucose G (mmol/L) and action x3. */
function netProduction(parameters: HovorkaParameters): (G: number, x3: number) => number {
  const { form, W, EGP0, F01, VG, renalRate, renalThreshold } = parameters;
  const isSmooth = form === 'smooth';
  return (G, x3) => {
    const production = EGP0 * (isSmooth ? Math.exp(-x3) : Math.max(0, 1 - x3));
    const uptake = F01 * (isSmooth ? G / (0.85 * (G + 1)) : Math.min(1, G / 4.5));
    return W * (production - uptake - renalRate * VG * Math.max(0, G - renalThreshold));
  };
}

/** The plasma insulin, in mU/L, that holds fasting glucose steady. */
function fastingInsulin(parameters: HovorkaParameters): number {
  const { W, VG, k12, ST, SD, SE, fastingGlucose } = parameters;
  const G = fastingGlucose / MG_PER_DL_PER_MMOL;
  const net = netProduction(parameters);
  const balance = (I: number): number => net(G, SE * I) - (G * VG * W * ST * I * SD * I) / (k12 + SD * I);
  return bisect(balance, 0, HIGHEST_INSULIN, 100, 1e-12);
}

/** U/h. */
export function hovorkaBasalRate(parameters: HovorkaParameters): number {
  const { ke, VI, W } = parameters;
  return (ke * VI * W * fastingInsulin(parameters) * MINUTES_PER_HOUR) / MILLIUNITS_PER_UNIT;
}

export function hovorkaModel(parameters: HovorkaParameters): MetabolicModel {
  const { W, k12, ka1, ka2, ka3, ST, SD, SE, ke, VI, VG, tI, tG, tS, AG, fastingGlucose } = parameters;
  const net = netProduction(parameters);
  const litres = VG * W;
  const inputs = restingInputs();

  const I0 = fastingInsulin(parameters);
  const G0 = fastingGlucose / MG_PER_DL_PER_MMOL;
  const S0 = ke * VI * W * I0 * tI;
  const Q0 = G0 * litres;
  const state = Float64Array.of(0, 0, S0, S0, I0, ST * I0, SD * I0, SE * I0, Q0, (ST * I0 * Q0) / (k12 + SD * I0), G0);

  const advanceMinute = rungeKutta(state, (x, slope) => {
    // Destructuring a typed array goes through its iterator, which would triple the cost of a simulation.
    // prettier-ignore
    const D1 = x[0], D2 = x[1], S1 = x[2], S2 = x[3], I = x[4], x1 = x[5], x2 = x[6], x3 = x[7], Q1 = x[8], Q2 = x[9];
    const gut = inputs.mealAbsorption / tG;
    const skin = inputs.insulinAbsorption / tI;
    const action = inputs.sensitivity * I;
    const G = Q1 / litres;
    slope[0] = AG * MMOL_PER_GRAM * inputs.carbs - gut * D1;
    slope[1] = gut * (D1 - D2);
    slope[2] = MILLIUNITS_PER_UNIT * inputs.insulin - skin * S1;
    slope[3] = skin * (S1 - S2);
    slope[4] = (skin * S2) / (VI * W) - ke * I;
    slope[5] = ka1 * (ST * action - x1);
    slope[6] = ka2 * (SD * action - x2);
    slope[7] = ka3 * (SE * action - x3);
    slope[8] = gut * D2 + net(G, x3) - x1 * Q1 + k12 * Q2;
    slope[9] = x1 * Q1 - (k12 + x2) * Q2;
    slope[10] = (G - x[10]) / tS;
  });

  return {
    inputs,
    advanceMinute,
    glucoseVolume: 10 * litres,
    glucose: () => (MG_PER_DL_PER_MMOL * state[8]) / litres,
    interstitialGlucose: () => MG_PER_DL_PER_MMOL * state[10],
    appearance: () => (MG_PER_DL_PER_MMOL * inputs.mealAbsorption * state[1]) / (tG * litres),
  };
}
