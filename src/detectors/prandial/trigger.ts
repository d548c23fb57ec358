import { sumSimple } from 'simple-statistics';
import type { Time } from '../../recording/time';
import type { MealPosterior } from './online-estimator';
import type { MealCandidate } from './estimate';
import { TARGETS, SLOT_MINUTES } from './targets';

const { slots } = TARGETS.online;

/**
 * Oldest slot first. A meal that has only just begun has little weight: a later alarm would still be in time for it,
 * and more certain. Waiting longer raises F1 further, but takes the median delay past half an hour.
 */
const SLOT_WEIGHTS = [1, 1, 1, 1, 0.3, 0, 0];

/** The window that one alarm matches, minus the jitter of a sensor's clock. Closer alarms would share meals. */
const PAUSE_MINUTES = slots.length * SLOT_MINUTES - 2;

/** Evidence that halves faster than this is the tail of an earlier meal, not the start of another. */
const DECAY_HALF_LIFE_MINUTES = 35;

/** The weighted expected number of recent meals. */
export function evidenceOf(meals: readonly number[]): number {
  let evidence = 0;
  for (let slot = 0; slot < meals.length; slot++) evidence += SLOT_WEIGHTS[slot] * meals[slot];
  return evidence;
}

/** Raises an alarm when the evidence is above the threshold, and is not decaying. */
export class Trigger {
  private peakTime = -Infinity;
  private peakEvidence = 0;
  private lastAlarm = -Infinity;

  constructor(private readonly threshold: number) {}

  /** Returns whether an alarm is raised. */
  step(time: Time, evidence: number): boolean {
    if (evidence <= this.threshold) return false;
    if (evidence < this.peakEvidence && evidence < this.decayedPeakAt(time)) return false;
    this.peakTime = time;
    this.peakEvidence = evidence;
    if (time - this.lastAlarm < PAUSE_MINUTES) return false;
    this.lastAlarm = time;
    return true;
  }

  private decayedPeakAt(time: Time): number {
    return this.peakEvidence * Math.exp((Math.LN2 * (this.peakTime - time)) / DECAY_HALF_LIFE_MINUTES);
  }
}

export function candidateOf({ time, meals, size }: MealPosterior): MealCandidate {
  return { time, mealTime: time + medianStart(meals), expectedMeals: sumSimple([...meals]), size };
}

/** In whole minutes from now, among the meals that have begun. */
function medianStart(meals: readonly number[]): number {
  let rest = sumSimple(meals.filter((_, slot) => slots[slot] < 0)) / 2;
  let slot = 0;
  while (rest > meals[slot]) rest -= meals[slot++];
  return Math.round(slots[slot] + (SLOT_MINUTES * rest) / meals[slot]);
}
