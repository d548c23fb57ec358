import type { Grid } from '../recording/grid';

/** Glucose with held samples replaced by linear interpolation. It looks ahead, to the next reading. */
export function interpolateGaps({ glucose, held }: Grid): Float64Array {
  const values = glucose.slice();
  for (let index = held.indexOf(1); index >= 0; index = held.indexOf(1, index + 1)) {
    const [before, after] = [held.lastIndexOf(0, index), held.indexOf(0, index)];
    values[index] += ((glucose[after] - glucose[index]) * (index - before)) / (after - before);
  }
  return values;
}

/** What `read` takes from a filter after each sample. The filter is reset for each run. */
export function filterRuns<Filter extends { step(glucose: number): void }>(
  { glucose, runs, stepMinutes }: Grid,
  Kind: new (firstGlucose: number, stepMinutes: number) => Filter,
  read: (filter: Filter) => number,
): Float64Array {
  const values = new Float64Array(glucose.length);
  for (const { start, end } of runs) {
    const filter = new Kind(glucose[start], stepMinutes);
    for (let index = start; index < end; index++) {
      if (index > start) filter.step(glucose[index]);
      values[index] = read(filter);
    }
  }
  return values;
}
