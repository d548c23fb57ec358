import { MINUTES_PER_DAY, MINUTES_PER_HOUR } from '../recording/time';
import type { RegularTrace } from './interpolate';
import { standardDeviation } from './moments';

/** MODD (Molnar 1972): the mean size of the difference from the same time on the day before. */
export function meanOfDailyDifferences(trace: RegularTrace): number | null {
  const differences = differencesOver(trace, MINUTES_PER_DAY);
  let sum = 0;
  for (let index = 0; index < differences.length; index++) sum += Math.abs(differences[index]);
  return differences.length > 0 ? sum / differences.length : null;
}

/** CONGA (McDonnell 2005): the standard deviation of the change over some hours. */
export function continuousOverallNetGlycemicAction(trace: RegularTrace, hours: number): number | null {
  return standardDeviation(differencesOver(trace, hours * MINUTES_PER_HOUR));
}

/** Of every two points that lie `minutes` apart. */
function differencesOver({ times, values }: RegularTrace, minutes: number): Float64Array {
  const differences = new Float64Array(times.length);
  let length = 0;
  for (let earlier = 0, later = 0; later < times.length; later++) {
    while (times[earlier] < times[later] - minutes) earlier++;
    if (times[earlier] === times[later] - minutes) differences[length++] = values[later] - values[earlier];
  }
  return differences.subarray(0, length);
}
