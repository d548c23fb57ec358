import { MINUTES_PER_HOUR } from '../../recording/time';
import type { Trajectory } from '../trajectory';
import type { Patient } from '../patients/patient';
import { STEPS_PER_HOUR, STEP_MINUTES } from '../steps';

/** The Identifiable Virtual Patient of Sala-Mira 2019, eq. 1, with the average adult's values from Table 1. */
export const IVP = {
  /** min. */
  tau1: 82.82,
  tau2: 21.43,
  /** Per minute. */
  p2: 1.549e-2,
  GEZI: 3.03e-8,
  /** mL/min. */
  CI: 1116.125,
} as const;

/** The values of the design model that are not the same for everyone. */
export interface DesignModel {
  /** Production, mg/dL/min. */
  readonly EGP: number;
  /** The volume of glucose, dL. */
  readonly VG: number;
  /** Insulin sensitivity, mL/µU/min. */
  readonly SI: number;
  /** If given, the model is linearised about its steady state on this active insulin, in µU/mL. */
  readonly linearisedAt?: number;
}

/**
 * The paper takes these from its simulator's average adult. Its EGP makes the observer overestimate the meals of Hovorka
 * patients, so theirs is identified in the same way, on their median adult.
 */
export const AVERAGE_ADULT: Readonly<Record<Patient['model'], Omit<DesignModel, 'SI'>>> = {
  'uva-padova': { EGP: 1.488, VG: 158 },
  hovorka: { EGP: 0.7, VG: 112 },
};

const MICROUNITS_PER_UNIT = 1e6;

/** The plasma insulin that a rate in U/h settles at, in µU/mL. */
export function steadyInsulin(rate: number): number {
  return (rate * MICROUNITS_PER_UNIT) / (MINUTES_PER_HOUR * IVP.CI);
}

/** The last line of eq. 1 without the meal, in mg/dL/min. `active` is that of `InsulinModel`. */
export function fastingSlope(model: DesignModel, glucose: number, active: number): number {
  const { EGP, SI, linearisedAt } = model;
  const clearance = glucoseClearance(model, active);
  const slope = EGP - clearance * glucose;
  // Linearised, any insulin above the steady level acts on the steady glucose, and not on the present one.
  return linearisedAt === undefined ? slope : slope - SI * (active - linearisedAt) * (EGP / clearance);
}

/** How much `fastingSlope` falls for each mg/dL of glucose, per minute. */
export function glucoseClearance({ SI, linearisedAt }: DesignModel, active: number): number {
  return IVP.GEZI + SI * (linearisedAt ?? active);
}

/** The model linearised about its steady state on a basal rate in U/h. */
export function linearise(model: DesignModel, basalRate: number): DesignModel {
  return { ...model, linearisedAt: steadyInsulin(basalRate) };
}

/** The first three lines of eq. 1, by Euler's method as in eq. 16. Concentrations are µU/mL. */
export class InsulinModel {
  plasma: number;
  /** I_EFF / S_I, which is the same whatever the patient's sensitivity. */
  active: number;
  private subcutaneous: number;

  constructor(basalRate: number) {
    this.subcutaneous = this.plasma = this.active = steadyInsulin(basalRate);
  }

  /** U under the skin. */
  get onBoard(): number {
    return (this.subcutaneous * IVP.tau1 * IVP.CI) / MICROUNITS_PER_UNIT;
  }

  /** Advances one step, on a basal rate in U/h and a bolus in U. */
  step(basal: number, bolus: number): void {
    this.active += STEP_MINUTES * IVP.p2 * (this.plasma - this.active);
    this.plasma += (STEP_MINUTES / IVP.tau2) * (this.subcutaneous - this.plasma);
    this.subcutaneous +=
      (STEP_MINUTES / IVP.tau1) * (steadyInsulin(basal + bolus * STEPS_PER_HOUR) - this.subcutaneous);
  }
}

/** `InsulinModel.active` at the start of each step, for someone who was steady on `basalRate` before the first. */
export function activeInsulin({ basal, bolus }: Pick<Trajectory, 'basal' | 'bolus'>, basalRate: number): Float64Array {
  const model = new InsulinModel(basalRate);
  return basal.map((rate, step) => {
    const { active } = model;
    model.step(rate, bolus[step]);
    return active;
  });
}
