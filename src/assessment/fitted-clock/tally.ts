import type { Timing } from '../../detectors/detector';
import type { Time } from '../../recording/time';
import type { Protocol, Window } from '../protocols/protocol';
import { matchDiary, type Diary } from './diary';
import { SLOTS_PER_DAY, SLOT_MINUTES, SMALLEST_GAP, coveredSlots, foldOf, slotOf } from './slots';

/**
 * What a daily alarm adds to the counts, by `cellOf` its slot and the gap since the alarm before it. The gap `ALONE`
 * holds what it adds by itself, and the others hold the correction for meals that the earlier alarm has taken.
 *
 * So a clock's counts are a sum over its times, and the search need not read the diaries again. The sum leaves out
 * only what three alarms in a row do to each other. It holds whole numbers, so the order of the people does not matter.
 */
export interface Tally {
  /** The meals that are missed if there is no alarm. */
  meals: number;
  readonly tp: Int32Array;
  /** The change in fn + fp. */
  readonly errors: Int32Array;
}

export const ALONE = 0;

export function cellOf(slot: number, gap: number): number {
  return slot * (SLOTS_PER_DAY + 1) + gap;
}

/** One tally for each fold. A meal counts on its own day, and so does a false alarm. */
export function tallyFolds(diaries: readonly Diary[], protocol: Protocol, timing: Timing): Tally[] {
  const cells = cellOf(SLOTS_PER_DAY, ALONE);
  const folds = [0, 1].map(() => ({ meals: 0, tp: new Int32Array(cells), errors: new Int32Array(cells) }));
  for (const diary of diaries) addDiary(folds, diary, protocol, timing);
  return folds;
}

export function sumTallies([a, b]: readonly Tally[]): Tally {
  return {
    meals: a.meals + b.meals,
    tp: a.tp.map((value, cell) => value + b.tp[cell]),
    errors: a.errors.map((value, cell) => value + b.errors[cell]),
  };
}

function addDiary(folds: readonly Tally[], diary: Diary, protocol: Protocol, timing: Timing): void {
  const { window, findsSeveral, excusesRepeats, lateMinutes = 0, lateAfter, unscored } = protocol.rules(timing);
  const entries = matchDiary(diary, [], protocol, timing).meals;
  const meals = entries.filter(({ outcome }) => outcome === 'missed' || unscored === 'counts if found');
  const snacks = entries.filter(({ outcome }) => outcome === 'unscored' && unscored === 'excuses one alarm');
  const excusing = unscored === 'excuses every alarm' ? entries : excusesRepeats ? meals : [];
  for (const { time, outcome } of meals) if (outcome === 'missed') folds[foldOf(diary, time)].meals++;

  const alarms = coveredSlots(diary);
  const nearMeals = entriesNear(alarms, meals, window);
  const nearSnacks = entriesNear(alarms, snacks, window);
  const withLate = { ...window, after: window.after + lateMinutes };
  const nearExcusing = entriesNear(alarms, excusing, lateAfter === 'any meal' ? withLate : window);
  // These meals excuse an alarm only while they are free.
  const nearOrLate = lateAfter === 'missed meal' ? entriesNear(alarms, meals, withLate) : nearMeals;

  /** Counts an alarm for which the meals before `freeMeal` and the snacks before `freeSnack` are taken. */
  const add = (alarm: number, cell: number, sign: number, freeMeal = 0, freeSnack = 0): void => {
    const first = Math.max(freeMeal, nearMeals.first[alarm]);
    const end = endOfFound(alarm, first);
    for (let meal = first; meal < end; meal++) {
      const { tp, errors } = folds[foldOf(diary, meals[meal].time)];
      tp[cell] += sign;
      if (meals[meal].outcome === 'missed') errors[cell] -= sign;
    }
    const hasSnack = Math.max(freeSnack, nearSnacks.first[alarm]) < nearSnacks.end[alarm];
    const isLate = Math.max(freeMeal, nearOrLate.first[alarm]) < nearMeals.first[alarm];
    if (first >= end && !hasSnack && !isLate && !hasAny(nearExcusing, alarm))
      folds[foldOf(diary, alarms[alarm])].errors[cell] += sign;
  };
  const endOfFound = (alarm: number, first: number): number =>
    findsSeveral ? nearMeals.end[alarm] : Math.min(first + 1, nearMeals.end[alarm]);

  for (let alarm = 0; alarm < alarms.length; alarm++) {
    const slot = slotOf(alarms[alarm]);
    add(alarm, cellOf(slot, ALONE), 1);
    for (let previous = alarm - 1; previous >= 0; previous--) {
      if (!shareAny(nearOrLate, previous, alarm) && !shareAny(nearSnacks, previous, alarm)) break;
      const gap = (alarms[alarm] - alarms[previous]) / SLOT_MINUTES;
      if (gap < SMALLEST_GAP) continue;
      const tookSnack = !hasAny(nearMeals, previous) && hasAny(nearSnacks, previous);
      const freeSnack = tookSnack ? nearSnacks.first[previous] + 1 : 0;
      add(alarm, cellOf(slot, gap), 1, endOfFound(previous, nearMeals.first[previous]), freeSnack);
      add(alarm, cellOf(slot, gap), -1);
    }
  }
}

/** For each alarm, the entries in whose window it lies: from `first` up to, but not including, `end`. */
interface Ranges {
  readonly first: Int32Array;
  readonly end: Int32Array;
}

function entriesNear(alarms: readonly Time[], entries: readonly { time: Time }[], { before, after }: Window): Ranges {
  const ranges = { first: new Int32Array(alarms.length), end: new Int32Array(alarms.length) };
  for (let alarm = 0, first = 0, end = 0; alarm < alarms.length && entries.length > 0; alarm++) {
    while (first < entries.length && entries[first].time + after < alarms[alarm]) first++;
    while (end < entries.length && entries[end].time - before <= alarms[alarm]) end++;
    ranges.first[alarm] = first;
    ranges.end[alarm] = end;
  }
  return ranges;
}

function hasAny({ first, end }: Ranges, alarm: number): boolean {
  return first[alarm] < end[alarm];
}

function shareAny({ first, end }: Ranges, earlier: number, later: number): boolean {
  return first[later] < end[earlier];
}
