import { sumSimple } from 'simple-statistics';
import type { Time } from '../../recording/time';
import type { MealPosterior } from './online-estimator';
import type { MealCandidate } from './estimate';
import { TARGETS, SLOT_MINUTES } from './targets';

const { slots } = TARGETS.online;

/** The window that one alarm matches, minus the jitter of a sensor's clock. Closer alarms would share meals. */
const PAUSE_MINUTES = slots.length * SLOT_MINUTES - 2;

/** Raises an alarm when the evidence is above the threshold, and is not decaying. */
export class Trigger {
  private peakTime = -Infinity;
  private peakEvidence = 0;
  private lastAlarm = -Infinity;

  /** Evidence that halves in less than `halfLifeMinutes` is the tail of an earlier meal, not the start of another. */
  constructor(
    private readonly threshold: number,
    private readonly halfLifeMinutes: number,
  ) {}

  /** Returns whether an alarm is raised. */
  step(time: Time, evidence: number, allowsAlarm: boolean): boolean {
    if (evidence <= this.threshold) return false;
    if (evidence < this.peakEvidence && evidence < this.decayedPeakAt(time)) return false;
    this.peakTime = time;
    this.peakEvidence = evidence;
    if (!allowsAlarm || time - this.lastAlarm < PAUSE_MINUTES) return false;
    this.lastAlarm = time;
    return true;
  }

  private decayedPeakAt(time: Time): number {
    return this.peakEvidence * Math.exp((Math.LN2 * (this.peakTime - time)) / this.halfLifeMinutes);
  }
}

export function candidateOf({ time, meals, largeShare, rise, variability }: MealPosterior): MealCandidate {
  const size = Math.log(largeShare);
  return { time, mealTime: time + medianStart(meals), expectedMeals: sumSimple([...meals]), size, rise, variability };
}

/** In whole minutes from now, among the meals that have begun. */
function medianStart(meals: readonly number[]): number {
  let rest = sumSimple(meals.filter((_, slot) => slots[slot] < 0)) / 2;
  let slot = 0;
  while (rest > meals[slot]) rest -= meals[slot++];
  return Math.round(slots[slot] + (SLOT_MINUTES * rest) / meals[slot]);
}
