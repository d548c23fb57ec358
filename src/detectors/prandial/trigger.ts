import { sumSimple } from 'simple-statistics';
import type { Belief } from './believer';
import type { Candidate } from './estimate';
import { QUESTIONS, SLOT_MINUTES } from './questions';

const { slots } = QUESTIONS.online;

/**
 * By slot, oldest first. A meal that has only just begun counts for little: a later alarm would still be in time for
 * it, and surer. More patience than this raises F1 further, but takes the median delay past half an hour.
 */
const URGENCY = [1, 1, 1, 1, 0.3, 0, 0];

/** The window that one alarm answers for, less the jitter of a sensor's clock. Closer alarms would share meals. */
const PAUSE_MINUTES = slots.length * SLOT_MINUTES - 2;

/** Evidence that halves faster than this is the tail of an earlier meal, not the start of another. */
const FADING_MINUTES = 35;

/** Raises the alarm when enough meals are believed in that waiting might lose. */
export class Trigger {
  /** The expected number of such meals, at the latest belief. */
  evidence = 0;
  private peak = { time: -Infinity, evidence: 0 };
  private lastAlarm = -Infinity;

  constructor(private readonly threshold: number) {}

  step({ time, meals, size }: Belief): Candidate | undefined {
    const evidence = meals.reduce((total, count, slot) => total + URGENCY[slot] * count, 0);
    this.evidence = evidence;
    if (evidence <= this.threshold) return undefined;
    const fadedPeak = this.peak.evidence / 2 ** ((time - this.peak.time) / FADING_MINUTES);
    if (evidence > fadedPeak) this.peak = { time, evidence };
    if (evidence < fadedPeak || time - this.lastAlarm < PAUSE_MINUTES) return undefined;
    this.lastAlarm = time;
    return { time, mealTime: time + medianStart(meals), expectedMeals: sumSimple([...meals]), size };
  }
}

/** In whole minutes from now, among the meals that have begun. */
function medianStart(meals: readonly number[]): number {
  let rest = sumSimple(meals.filter((_, slot) => slots[slot] < 0)) / 2;
  let slot = 0;
  while (rest > meals[slot]) rest -= meals[slot++];
  return Math.round(slots[slot] + (SLOT_MINUTES * rest) / meals[slot]);
}
