import type { SettingsOf } from '../../detectors/parameters';
import type { Time } from '../../recording/time';
import { TARGET_RANGE } from '../../recording/units';
import type { Patient, Prescription } from '../patients/patient';
import { SET_POINT, type Reading } from './controller';
import { AVERAGE_ADULT } from './design-model';

export const BOLUSING_PARAMETERS = {
  bolusGrams: {
    default: 8,
    range: [0, 50],
    unit: 'g',
    label: 'Carbs per automatic bolus',
    meaning: 'Every automatic bolus covers this amount of carbohydrate (α).',
  },
  bolusDecay: {
    default: 50,
    range: [1, 500],
    unit: 'min',
    label: 'Correction decay time',
    meaning: 'The correction in later boluses decays with this time constant (β). A larger value gives more insulin.',
  },
  stopSlope: {
    default: 0.5,
    range: [-5, 5],
    unit: 'mg/dL/min',
    label: 'Slope that stops the boluses',
    meaning: 'Automatic boluses stop when the mean slope of glucose since the alarm is below this.',
  },
} as const;

export type BolusingSettings = SettingsOf<typeof BOLUSING_PARAMETERS>;

/** mg/dL/min. */
const MIN_APPEARANCE = 0.6;
const LONGEST_MINUTES = 150;
/** Daily insulin is divided by these to give kd of eq. 30. */
const DERIVATIVE_DIVISORS = { rising: 100, falling: 85 } as const;
const MG_PER_GRAM = 1000;

export interface Observation extends Reading {
  readonly time: Time;
  /** mg/dL/min, as the observer estimates it. */
  readonly appearance: number;
}

export type StopReason = 'back in range' | 'meal absorbed' | 'out of time' | 'not rising';

/** The boluses that follow one alarm: Sala-Mira 2019, section 2.6.1. */
export class BolusSeries {
  /** U, given at the alarm. */
  readonly firstBolus: number;
  stoppedBy: StopReason | undefined;
  private previous: Observation;
  private secondBolusTime: Time | undefined;
  private wasHigh: boolean;
  /** Grams that the latest bolus covers (eq. 31), minus those absorbed since. */
  private coveredGrams: number;

  constructor(
    private readonly alarm: Observation,
    private readonly patient: Prescription & Pick<Patient, 'model'>,
    private readonly settings: BolusingSettings,
  ) {
    const { carbRatio, correctionFactor } = patient;
    // Eq. 28.
    const discount = Math.min(0, (alarm.glucose - SET_POINT) / correctionFactor);
    this.firstBolus = Math.max(0, settings.bolusGrams / carbRatio + discount);
    this.coveredGrams = this.firstBolus * carbRatio;
    this.previous = alarm;
    this.wasHigh = alarm.glucose > TARGET_RANGE.high;
  }

  /** Section 2.6.2: W⁺ is raised from the second bolus until the series stops. */
  get raisesOffset(): boolean {
    return this.secondBolusTime !== undefined && !this.stoppedBy;
  }

  /** The bolus that is due now, in U. */
  step(now: Observation): number {
    this.stoppedBy ??= this.reasonToStop(now);
    if (this.stoppedBy) return 0;
    this.wasHigh ||= now.glucose > TARGET_RANGE.high;
    const area = ((this.previous.appearance + now.appearance) / 2) * (now.time - this.previous.time);
    this.coveredGrams -= (area * AVERAGE_ADULT[this.patient.model].VG) / MG_PER_GRAM;
    this.previous = now;
    if (this.coveredGrams > 0) return 0;

    const bolus = this.laterBolus(now);
    if (bolus <= 0) return 0;
    this.secondBolusTime ??= now.time;
    this.coveredGrams = bolus * this.patient.carbRatio;
    return bolus;
  }

  /** Eq. 29-30, with the exponential decaying, as the text says that it does. */
  private laterBolus({ time, glucose, rate }: Observation): number {
    const { carbRatio, correctionFactor, dailyInsulin } = this.patient;
    const kp = Math.exp(-(time - (this.secondBolusTime ?? time)) / this.settings.bolusDecay) / correctionFactor;
    const kd = dailyInsulin / DERIVATIVE_DIVISORS[rate >= 0 ? 'rising' : 'falling'];
    return this.settings.bolusGrams / carbRatio + kp * (glucose - SET_POINT) + kd * rate;
  }

  private reasonToStop({ time, glucose, appearance }: Observation): StopReason | undefined {
    const elapsed = time - this.alarm.time;
    if (this.wasHigh && glucose <= TARGET_RANGE.high) return 'back in range';
    if (appearance < MIN_APPEARANCE) return 'meal absorbed';
    if (elapsed > LONGEST_MINUTES) return 'out of time';
    return (glucose - this.alarm.glucose) / elapsed < this.settings.stopSlope ? 'not rising' : undefined;
  }
}
