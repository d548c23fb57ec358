import type { Time } from '../../recording/time';

/**
 * The indices of the ascending `times` whose gains have the greatest sum, with no two closer than `spacingMinutes`.
 * Each one chosen has a `cost`. This is weighted interval scheduling, solved exactly by dynamic programming.
 */
export function bestSchedule(
  times: ArrayLike<Time>,
  gains: ArrayLike<number>,
  spacingMinutes: number,
  cost = 0,
): number[] {
  // Of the first n times, the best sum is best[n]. If it takes the last of them, the rest lie in the first free[n].
  const best = new Float64Array(times.length + 1);
  const free = new Uint32Array(times.length + 1);
  for (let index = 0, count = 0; index < times.length; index++) {
    while (count < index && times[count] <= times[index] - spacingMinutes) count++;
    free[index + 1] = count;
    best[index + 1] = Math.max(best[index], best[count] + (gains[index] - cost));
  }

  const chosen: number[] = [];
  for (let count = times.length; count > 0;) {
    const isTaken = best[count] > best[count - 1];
    if (isTaken) chosen.push(count - 1);
    count = isTaken ? free[count] : count - 1;
  }
  return chosen.reverse();
}
