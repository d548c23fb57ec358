export function total(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

/** The values of all the lists, one list after another. */
export function joined(lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((count, { length }) => count + length, 0));
  let next = 0;
  for (const list of lists) {
    all.set(list, next);
    next += list.length;
  }
  return all;
}

export function addTo(sums: Float64Array, terms: Float64Array): void {
  for (let index = 0; index < sums.length; index++) sums[index] += terms[index];
}

/** Change per minute, by central differences, and one-sided ones at the ends. */
export function slopes(values: Float64Array, stepMinutes: number): Float64Array {
  const rates = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const before = Math.max(index - 1, 0);
    const after = Math.min(index + 1, values.length - 1);
    if (after > before) rates[index] = (values[after] - values[before]) / ((after - before) * stepMinutes);
  }
  return rates;
}

/** Among the values from `start` up to, but not including, `end`. The first wins a tie. */
export function indexOfLargest(values: Float64Array, start: number, end: number): number {
  let best = start;
  for (let index = start + 1; index < end; index++) if (values[index] > values[best]) best = index;
  return best;
}

/** Among the values from `start` up to, but not including, `end`. The last wins a tie, as a rise begins there. */
export function indexOfSmallest(values: Float64Array, start: number, end: number): number {
  let best = start;
  for (let index = start + 1; index < end; index++) if (values[index] <= values[best]) best = index;
  return best;
}

/** Fills `scaled` with the values from `start` on, scaled to run from 0 to 1. They must not all be equal. */
export function scaleInto(scaled: Float64Array, values: Float64Array, start: number): Float64Array {
  const end = start + scaled.length;
  const lowest = values[indexOfSmallest(values, start, end)];
  const span = values[indexOfLargest(values, start, end)] - lowest;
  for (let index = start; index < end; index++) scaled[index - start] = (values[index] - lowest) / span;
  return scaled;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}
