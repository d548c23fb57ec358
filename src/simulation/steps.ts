import { DEFAULT_STEP_MINUTES } from '../recording/grid';
import { MILLISECONDS_PER_MINUTE, MINUTES_PER_DAY, MINUTES_PER_HOUR, type Time } from '../recording/time';

/** The sensor reads, and the pump and the patient act, once a step. */
export const STEP_MINUTES = DEFAULT_STEP_MINUTES;
export const STEPS_PER_HOUR = MINUTES_PER_HOUR / STEP_MINUTES;
export const STEPS_PER_DAY = MINUTES_PER_DAY / STEP_MINUTES;

/** Every simulation starts at this midnight, a Monday's. */
const START: Time = Date.UTC(2025, 0, 6) / MILLISECONDS_PER_MINUTE;

export function timeOfStep(step: number): Time {
  return START + step * STEP_MINUTES;
}

export function stepAt(time: Time): number {
  return toSteps(time - START);
}

/** To the nearest step. */
export function toSteps(minutes: number): number {
  return Math.round(minutes / STEP_MINUTES);
}
