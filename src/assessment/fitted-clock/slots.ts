import { MINUTES_PER_DAY, MINUTES_PER_HOUR, formatTime, type Time } from '../../recording/time';
import type { Diary } from './diary';

/** A slot is a time of day that the clock may choose. They are numbered from midnight. */
export const SLOT_MINUTES = 15;
export const SLOTS_PER_DAY = MINUTES_PER_DAY / SLOT_MINUTES;

/** The fewest slots from one alarm to the next. */
export const SMALLEST_GAP = MINUTES_PER_HOUR / SLOT_MINUTES;

export function slotOf(time: Time): number {
  return modulo(time / SLOT_MINUTES, SLOTS_PER_DAY);
}

/** The slots from `previous` forward to `slot`, which is a whole day if they are the same. */
export function gapBetween(previous: number, slot: number): number {
  return modulo(slot - previous, SLOTS_PER_DAY) || SLOTS_PER_DAY;
}

/** A person's days belong to the folds 0 and 1 in turn, from their first. So the dates do not matter, only the hours. */
export function foldOf({ covered }: Diary, time: Time): number {
  return (Math.floor(time / MINUTES_PER_DAY) - Math.floor(covered[0] / MINUTES_PER_DAY)) & 1;
}

/** The time of every slot at which the sensor was on. A detector can raise no alarm at other times either. */
export function coveredSlots({ covered }: Diary): Time[] {
  const times: Time[] = [];
  for (let period = 0; period < covered.length; period += 2) {
    const first = Math.ceil(covered[period] / SLOT_MINUTES) * SLOT_MINUTES;
    for (let time = first; time < covered[period + 1]; time += SLOT_MINUTES) times.push(time);
  }
  return times;
}

/** As the `clock` detector takes its `times`. */
export function formatSlots(slots: readonly number[]): string {
  return slots.map((slot) => formatTime(slot * SLOT_MINUTES).slice(11, 16)).join(' ');
}

export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}
