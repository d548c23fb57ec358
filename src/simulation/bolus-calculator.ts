import { InsulinOnBoard } from '../signal/insulin-on-board';
import type { Prescription } from './patients/patient';
import { STEP_MINUTES } from './steps';

/** BGref, in mg/dL. */
const TARGET_GLUCOSE = 120;
/** A pump gives a bolus in twentieths of a unit. */
const INCREMENTS_PER_UNIT = 20;

/** The standard bolus calculator of Ibrahim 2024, eq. 13. Insulin on board (eq. 7) counts boluses, not basal. */
export class BolusCalculator {
  private readonly insulin = new InsulinOnBoard();

  constructor(private readonly prescription: Prescription) {}

  /** U. */
  get insulinOnBoard(): number {
    return this.insulin.units;
  }

  /** U, and never negative. */
  bolusFor(grams: number, glucose: number): number {
    const { carbRatio, correctionFactor } = this.prescription;
    const units = grams / carbRatio + (glucose - TARGET_GLUCOSE) / correctionFactor - this.insulinOnBoard;
    return Math.max(0, Math.round(units * INCREMENTS_PER_UNIT) / INCREMENTS_PER_UNIT);
  }

  /** Advances one step, with `bolus` given at its start. */
  step(bolus: number): void {
    this.insulin.add(bolus);
    this.insulin.advance(STEP_MINUTES);
  }
}
