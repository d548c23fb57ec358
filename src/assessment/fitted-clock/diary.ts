import type { Timing } from '../../detectors/detector';
import { DEFAULT_STEP_MINUTES, toGrid, type Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { MINUTES_PER_DAY, nearestIndex, startOfDay, type Time } from '../../recording/time';
import { daysWithoutInsulin } from '../insulin-days';
import type { Matches, Protocol } from '../protocols/protocol';

/** All that a clock's score needs of one person: a few numbers for each diary entry and sensor gap, and no readings. */
export interface Diary {
  readonly entryTimes: Float64Array;
  /** NaN where the size is unknown. */
  readonly entryGrams: Float64Array;
  /** Only the nearest to each entry, since a protocol asks no more and a pump may give hundreds a day. */
  readonly bolusTimes: Float64Array;
  /** The start and the end, in turn, of each period that the sensor covered. The end is not included. */
  readonly covered: Float64Array;
  readonly coveredMinutes: number;
  /** By their midnights. */
  readonly daysWithoutInsulin: readonly Time[];
}

/** It is the same for every detector, so a `grid` at hand is used only if it has the default step. */
export function diaryOf(recording: Recording, grid?: Grid): Diary {
  const { times, runs, stepMinutes } = grid?.stepMinutes === DEFAULT_STEP_MINUTES ? grid : toGrid(recording);
  const { carbs, boluses } = recording;
  const nearest = boluses.times.length > 0 ? carbs.map(({ time }) => nearestIndex(boluses.times, time)) : [];
  return {
    entryTimes: Float64Array.from(carbs, ({ time }) => time),
    entryGrams: Float64Array.from(carbs, ({ grams }) => grams ?? NaN),
    bolusTimes: Float64Array.from(nearest, (index) => boluses.times[index]),
    covered: Float64Array.from(
      runs.flatMap(({ start, end }) => [
        times[start],
        Math.min(times[end - 1] + stepMinutes, times.at(end) ?? Infinity),
      ]),
    ),
    coveredMinutes: times.length * stepMinutes,
    daysWithoutInsulin: daysWithoutInsulin(recording),
  };
}

/** The part of a diary that lies in the days whose midnights `isKept` accepts. */
export function onDays(diary: Diary, isKept: (midnight: Time) => boolean): Diary {
  const { entryTimes, entryGrams, covered } = diary;
  const isEntryKept = (_: number, entry: number): boolean => isKept(startOfDay(entryTimes[entry]));
  const periods: Time[] = [];
  let coveredMinutes = 0;
  for (let period = 0; period < covered.length; period += 2) {
    for (let day = startOfDay(covered[period]); day < covered[period + 1]; day += MINUTES_PER_DAY) {
      if (!isKept(day)) continue;
      const [start, end] = [Math.max(covered[period], day), Math.min(covered[period + 1], day + MINUTES_PER_DAY)];
      periods.push(start, end);
      coveredMinutes += end - start;
    }
  }
  const entries = { entryTimes: entryTimes.filter(isEntryKept), entryGrams: entryGrams.filter(isEntryKept) };
  return { ...diary, ...entries, covered: Float64Array.from(periods), coveredMinutes };
}

export function matchDiary(diary: Diary, alarms: readonly Time[], protocol: Protocol, timing: Timing): Matches {
  const entries = Array.from(diary.entryTimes, (time, index) => {
    const grams = diary.entryGrams[index];
    return { time, grams: Number.isNaN(grams) ? undefined : grams };
  });
  return protocol.match(entries, alarms, timing, diary.bolusTimes);
}
