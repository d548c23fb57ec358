import { MINUTES_PER_HOUR } from '../../recording/time';
import type { Prescription } from '../patients/patient';
import { STEP_MINUTES } from '../steps';
import { IVP, InsulinModel, steadyInsulin } from './design-model';

/** Gr, in mg/dL. */
export const SET_POINT = 100;
/** Td of eq. 2. */
const DERIVATIVE_MINUTES = 60;
/** W⁺ of eq. 3, in mg/dL, and its raised value of section 2.6.2. */
const SET_POINT_OFFSET = { nominal: 350, raised: 1.65 * 350 } as const;
/** Γ1 of eq. 4. */
const LOOK_AHEAD_MINUTES = 10;
/** Eq. 5 over one step, with τrf = 0.1 per minute. */
const FILTER_WEIGHT = 1 - Math.exp(-0.1 * STEP_MINUTES);
/** The limit of insulin on board, as a multiple of what the basal rate keeps there. */
const ON_BOARD_LIMIT = 1.35;
/** γ of eq. 6, 0.42 L/min, as U/h for each µU/mL. */
const FEEDBACK_GAIN = (0.42 * MINUTES_PER_HOUR) / 1000;

/** U. */
export function onBoardLimit({ basalRate }: Prescription): number {
  return ON_BOARD_LIMIT * new InsulinModel(basalRate).onBoard;
}

export interface Reading {
  /** mg/dL. */
  readonly glucose: number;
  /** mg/dL/min. */
  readonly rate: number;
}

/** Sala-Mira 2019, section 2.3: a PD controller, limited by reference conditioning and by insulin feedback. */
export class Controller {
  /** What it has delivered, boluses included. */
  readonly insulin: InsulinModel;
  /** Kp, by the 1500 rule, in U/h for each mg/dL. */
  private readonly gain: number;
  private readonly limit: number;
  private reference = SET_POINT;
  private lastRate: number;

  constructor(private readonly prescription: Prescription) {
    this.insulin = new InsulinModel(prescription.basalRate);
    this.gain = prescription.dailyInsulin / 1500;
    this.limit = onBoardLimit(prescription);
    this.lastRate = prescription.basalRate;
  }

  /** The pump's rate for the coming step, in U/h. With no reading, it is the basal rate at most. */
  step(reading: Reading | undefined, bolus: number, isRaised: boolean): number {
    const { basalRate } = this.prescription;
    // Eq. 3-5: the set-point is raised while insulin on board is predicted to exceed its limit.
    const onBoard = this.insulin.onBoard + bolus;
    const trend = this.lastRate / MINUTES_PER_HOUR - onBoard / IVP.tau1;
    const isOverLimit = onBoard - this.limit + LOOK_AHEAD_MINUTES * trend > 0;
    const offset = isOverLimit ? SET_POINT_OFFSET[isRaised ? 'raised' : 'nominal'] : 0;
    this.reference += FILTER_WEIGHT * (SET_POINT + offset - this.reference);

    // Eq. 2 and 6.
    const { glucose, rate } = reading ?? { glucose: SET_POINT, rate: 0 };
    const action = this.gain * (glucose - this.reference + DERIVATIVE_MINUTES * rate);
    const feedback = FEEDBACK_GAIN * (this.insulin.plasma - steadyInsulin(basalRate));
    this.lastRate = Math.max(0, Math.min(reading ? Infinity : basalRate, basalRate + action - feedback));
    this.insulin.step(this.lastRate, bolus);
    return this.lastRate;
  }
}
