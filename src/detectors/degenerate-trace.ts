import { isGlucoseConstant } from '../recording/recording';
import type { PersonDetections } from './detect';

const SHORTEST_RISE_MINUTES = 30;

/** In a trace like these, finding no meal says nothing of the person or of the detector. */
export function degenerateTraceWarnings({ recording, grid: { times, runs } }: PersonDetections): string[] {
  const { id, readings } = recording;
  if (readings.values.length === 1) return [`${id} has 1 reading, which is too few to detect a meal.`];
  if (runs.every(({ start, end }) => times[end - 1] - times[start] < SHORTEST_RISE_MINUTES)) {
    return [
      `${id} has less than ${SHORTEST_RISE_MINUTES}\u00a0min of readings without a gap, which is too short to detect a meal.`,
    ];
  }
  return isGlucoseConstant(recording)
    ? [
        `Every reading of ${id} is the same, so no meal can be detected. Check that the right column was read as glucose.`,
      ]
    : [];
}
