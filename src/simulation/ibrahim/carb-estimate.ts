/** α of eq. 14, in grams per sample. */
const GRAMS_PER_SAMPLE = 10;

/**
 * Ibrahim 2024, eq. 14: ten grams for each sample since glucose was halfway up its rise. `hour` holds the past hour's
 * samples, oldest first. An hour that is flat, or that ends in a fall, gives 0.
 */
export function estimateCarbs(hour: readonly number[]): number {
  const [lowest, highest] = [Math.min(...hour), Math.max(...hour)];
  const samples = hour.lastIndexOf(highest) - hour.lastIndexOf(lowest);
  if (samples <= 0) return 0;
  const base = (lowest + highest) / 2;
  const slope = (highest - lowest) / samples;
  return Math.max(0, (GRAMS_PER_SAMPLE * (hour[hour.length - 1] - base)) / slope);
}
