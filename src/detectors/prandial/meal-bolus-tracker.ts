import type { Time } from '../../recording/time';
import { SLOT_MINUTES } from './targets';

/** After this many slots, a bolus carries no information about a meal. */
export const STALE_BOLUS_SLOTS = 10;

/** As a share of a person's typical bolus. A smaller one is treated as a correction: some pumps give dozens a day. */
const SMALLEST_MEAL_BOLUS_SHARE = 0.35;

/** Keeps the time of the latest bolus that was large enough, for this person, to go with a meal. */
export class MealBolusTracker {
  private units = 0;
  private squaredUnits = 0;
  private latest = -Infinity;

  /** Returns whether the bolus is that large. */
  add(time: Time, units: number): boolean {
    this.units += units;
    this.squaredUnits += units ** 2;
    // Weighting each bolus by its size keeps the many small ones from setting what is typical.
    const isLarge = units >= (SMALLEST_MEAL_BOLUS_SHARE * this.squaredUnits) / this.units;
    if (isLarge) this.latest = time;
    return isLarge;
  }

  /** Whole slots since then, up to `STALE_BOLUS_SLOTS`. */
  ageAt(time: Time): number {
    return Math.min(Math.floor((time - this.latest) / SLOT_MINUTES), STALE_BOLUS_SLOTS);
  }
}
