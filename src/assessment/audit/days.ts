import type { Grid } from '../../recording/grid';
import { MINUTES_PER_DAY, firstAtOrAfter, startOfDay, type Time } from '../../recording/time';
import type { AuditedMeal } from './findings';

const LEAST_COVERAGE_PERCENT = 70;
/** A diary error affects the data from this long before it until its meal is absorbed. */
const AFFECTED_MINUTES = { before: 30, after: 240 } as const;

/**
 * - `trusted`: meals are logged, and the data contradict none of them.
 * - `doubtful`: one fault.
 * - `unreliable`: more faults, or nothing logged.
 * - `unknown`: too few readings to tell.
 */
export type Grade = 'trusted' | 'doubtful' | 'unreliable' | 'unknown';

export interface AuditedDay {
  /** Its midnight. */
  readonly day: Time;
  readonly grade: Grade;
  /** How much of the day the sensor covered. */
  readonly coveragePercent: number;
  readonly loggedMeals: number;
  readonly faults: number;
}

/** From `from` up to, but not including, `to`. */
export interface Segment {
  readonly from: Time;
  readonly to: Time;
}

/** A flat trace after a meal with its bolus is good control, and a missed bolus is no fault of the diary. */
export function isDiaryError({ verdict, hasBolus }: AuditedMeal): boolean {
  return verdict === 'unlogged' || verdict === 'mistimed' || (verdict === 'no-response' && !hasBolus);
}

/** Every day from the first reading to the last. `meals` are in time order. */
export function gradeDays({ times, stepMinutes }: Grid, meals: readonly AuditedMeal[]): AuditedDay[] {
  const first = startOfDay(times[0]);
  const length = (startOfDay(times[times.length - 1]) - first) / MINUTES_PER_DAY + 1;
  const mealTimes = meals.map(({ time }) => time);
  return Array.from({ length }, (_, index) => {
    const day = first + index * MINUTES_PER_DAY;
    const samples = firstAtOrAfter(times, day + MINUTES_PER_DAY) - firstAtOrAfter(times, day);
    const own = meals.slice(firstAtOrAfter(mealTimes, day), firstAtOrAfter(mealTimes, day + MINUTES_PER_DAY));
    const facts = {
      coveragePercent: Math.min(100, (100 * samples * stepMinutes) / MINUTES_PER_DAY),
      loggedMeals: own.filter(({ verdict }) => verdict !== 'unlogged').length,
      faults: own.filter(isDiaryError).length,
    };
    return { day, grade: gradeOf(facts), ...facts };
  });
}

function gradeOf({ coveragePercent, loggedMeals, faults }: Omit<AuditedDay, 'day' | 'grade'>): Grade {
  if (coveragePercent < LEAST_COVERAGE_PERCENT) return 'unknown';
  if (loggedMeals === 0 || faults > 1) return 'unreliable';
  return faults === 1 ? 'doubtful' : 'trusted';
}

/** Unbroken sensor data, away from every fault and from days with no diary: what Mejia Gamarra 2020 set out to find. */
export function trustworthySegments(
  { times, runs, stepMinutes }: Grid,
  meals: readonly AuditedMeal[],
  days: readonly AuditedDay[],
  shortestMinutes: number,
): Segment[] {
  const excluded = [
    ...meals.filter(isDiaryError).map(({ time, suggestedTime = time }) => ({
      from: Math.min(time, suggestedTime) - AFFECTED_MINUTES.before,
      to: Math.max(time, suggestedTime) + AFFECTED_MINUTES.after,
    })),
    ...days.filter(({ loggedMeals }) => loggedMeals === 0).map(({ day }) => ({ from: day, to: day + MINUTES_PER_DAY })),
  ];
  const covered = runs.map(({ start, end }) => ({
    from: times[start],
    to: Math.min(times[end - 1] + stepMinutes, times.at(end) ?? Infinity),
  }));
  excluded.sort((a, b) => a.from - b.from);
  return cutOut(covered, excluded).filter(({ from, to }) => from < to && to - from >= shortestMinutes);
}

/** Both lists are in order of their starts. Cuts may overlap, and what is left may be empty. */
function cutOut(segments: readonly Segment[], cuts: readonly Segment[]): Segment[] {
  const kept: Segment[] = [];
  let next = 0;
  let cutUntil = -Infinity;
  for (const { from, to } of segments) {
    for (; next < cuts.length && cuts[next].from < to; next++) {
      kept.push({ from: Math.max(from, cutUntil), to: cuts[next].from });
      cutUntil = Math.max(cutUntil, cuts[next].to);
    }
    kept.push({ from: Math.max(from, cutUntil), to });
  }
  return kept;
}
