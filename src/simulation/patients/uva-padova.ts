import { restingInputs, rungeKutta, type MetabolicModel } from './metabolic-model';

const PICOMOLES_PER_UNIT = 6000;
const MG_PER_GRAM = 1000;
/** Per minute. A faster intestine is no different to the patient, but a one-minute step cannot follow it. */
const FASTEST_INTESTINE = 2.5;

/** The columns of simglucose's patient table that the model reads. */
// prettier-ignore
export const UVA_PADOVA_SYMBOLS = [
  'BW', 'Vg', 'Vi', 'Ib', 'u2ss', 'kmax', 'kmin', 'kabs', 'b', 'd', 'f', 'kp1', 'kp2', 'kp3', 'ki', 'Fsnc', 'ke1', 'ke2',
  'k1', 'k2', 'Vm0', 'Vmx', 'Km0', 'p2u', 'm1', 'm2', 'm4', 'm30', 'ka1', 'ka2', 'kd', 'ksc',
] as const;

export const UVA_PADOVA_STATES = 13;

export type UvaPadovaParameters = Readonly<Record<(typeof UVA_PADOVA_SYMBOLS)[number], number>> & {
  /** Stomach (2), intestine, glucose (2), plasma insulin, its actions (3), liver, skin (2), interstitial glucose. */
  readonly fastingState: readonly number[];
};

/** U/min. */
export function uvaPadovaBasal({ u2ss, BW }: UvaPadovaParameters): number {
  return (u2ss * BW) / PICOMOLES_PER_UNIT;
}

/** UVA/Padova 2008 (Dalla Man et al., IEEE Trans Biomed Eng 2007;54:1740), as simglucose 0.2.11 implements it. */
export function uvaPadovaModel(parameters: UvaPadovaParameters): MetabolicModel {
  const { BW, Vg, Vi, Ib, kmax, kmin, kabs, b, d, f, kp1, kp2, kp3, ki, Fsnc, ke1, ke2, k1, k2 } = parameters;
  const { Vm0, Vmx, Km0, p2u, m1, m2, m4, m30, ka1, ka2, kd, ksc } = parameters;
  const inputs = restingInputs();
  const state = Float64Array.from(parameters.fastingState);
  /** D: what the stomach held when the latest meal began, and what has been eaten of that meal, in mg. */
  let meal = 0;
  let wasEating = false;

  // The stomach empties fast when full, slowly in between, and fast again when nearly empty.
  const emptying = (held: number): number => {
    if (meal === 0) return kmax;
    const share = held / meal;
    return kmin + (kmax - kmin) * (logistic((5 * (share - b)) / (1 - b)) + logistic((5 * (d - share)) / d));
  };
  const intestine = (): number => Math.min(FASTEST_INTESTINE, kabs * inputs.mealAbsorption);

  const advance = rungeKutta(state, (x, slope) => {
    // prettier-ignore
    const A1 = x[0], A2 = x[1], Gp = x[3], Gt = x[4], Ip = x[5], X = x[6], I1 = x[7], Id = x[8], Il = x[9];
    const { mealAbsorption, insulinAbsorption, sensitivity } = inputs;
    const ground = mealAbsorption * kmax * A1;
    const emptied = mealAbsorption * emptying(A1 + A2) * A2;
    const absorbed = intestine() * x[2];
    const S1 = insulinAbsorption * x[10];
    const S2 = insulinAbsorption * x[11];
    const production = Math.max(0, kp1 - kp2 * Gp - sensitivity * kp3 * Id);
    slope[0] = MG_PER_GRAM * inputs.carbs - ground;
    slope[1] = ground - emptied;
    slope[2] = emptied - absorbed;
    slope[3] = production + (f * absorbed) / BW - Fsnc - ke1 * Math.max(0, Gp - ke2) - k1 * Gp + k2 * Gt;
    slope[4] = k1 * Gp - k2 * Gt - ((Vm0 + sensitivity * Vmx * X) * Gt) / (Km0 + Gt);
    slope[5] = m1 * Il - (m2 + m4) * Ip + ka1 * S1 + ka2 * S2;
    slope[6] = p2u * (Ip / Vi - Ib - X);
    slope[7] = ki * (Ip / Vi - I1);
    slope[8] = ki * (I1 - Id);
    slope[9] = m2 * Ip - (m1 + m30) * Il;
    slope[10] = (PICOMOLES_PER_UNIT * inputs.insulin) / BW - (ka1 + kd) * S1;
    slope[11] = kd * S1 - ka2 * S2;
    slope[12] = ksc * (Gp - x[12]);
  });

  return {
    inputs,
    glucoseVolume: Vg * BW,
    glucose: () => state[3] / Vg,
    interstitialGlucose: () => state[12] / Vg,
    appearance: () => (f * intestine() * state[2]) / (Vg * BW),
    advanceMinute() {
      const isEating = inputs.carbs > 0;
      if (isEating && !wasEating) meal = state[0] + state[1];
      meal += MG_PER_GRAM * inputs.carbs;
      wasEating = isEating;
      advance();
      // simglucose freezes a negative mass for good. Holding it at zero lets a patient recover from an overdose.
      state[3] = Math.max(0, state[3]);
      state[4] = Math.max(0, state[4]);
    },
  };
}

/** (1 + tanh(x / 2)) / 2, the form in which the model is published. */
function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}
