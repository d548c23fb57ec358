import { median } from 'simple-statistics';

const AVERAGING_ROUNDS = 15;

/** Dynamic time warping against one template, with the Manhattan distance (Mejia Gamarra 2020, section 2.2). */
export class TimeWarper {
  /** γ, row by row, with a border of infinities before the first row and column. Kept, as a scan makes many calls. */
  private cumulative = new Float64Array(0);

  constructor(private readonly template: Float64Array) {}

  /** The cost of the cheapest warping path, or Infinity as soon as that is sure to exceed `limit`. */
  cost(series: Float64Array, limit = Infinity): number {
    const { template } = this;
    const width = template.length + 1;
    const size = width * (series.length + 1);
    if (this.cumulative.length < size) this.cumulative = new Float64Array(size).fill(Infinity).fill(0, 0, 1);
    const { cumulative } = this;

    // Costs only grow along a path, so only the columns of the row above that are within the limit can lead anywhere
    // (Silva and Batista 2016, PrunedDTW).
    let from = 0;
    let to = -1;
    for (let row = 0; row < series.length; row++) {
      const value = series[row];
      const first = (row + 1) * width + 1;
      const reach = to + 1;
      let left = (cumulative[first + from - 1] = Infinity);
      to = -1;
      for (let column = from; column < template.length; column++) {
        const cell = first + column;
        if (column <= reach) {
          const above = cumulative[cell - width];
          const diagonal = cumulative[cell - width - 1];
          if (above < left) left = above;
          if (diagonal < left) left = diagonal;
        }
        left += Math.abs(value - template[column]);
        cumulative[cell] = left;
        if (left <= limit) to = column;
        else if (column >= reach) break;
      }
      if (to < 0) return Infinity;
      while (cumulative[first + from] > limit) from++;
    }
    return to === template.length - 1 ? cumulative[size - 1] : Infinity;
  }

  /** The cheapest path, as pairs of an index into `series` and one into the template. */
  path(series: Float64Array): [number, number][] {
    this.cost(series);
    const width = this.template.length + 1;
    const path: [number, number][] = [];
    for (let cell = width * (series.length + 1) - 1; cell > 0;) {
      path.push([Math.floor(cell / width) - 1, (cell % width) - 1]);
      cell = [cell - width - 1, cell - width, cell - 1].reduce((best, other) =>
        this.cumulative[other] < this.cumulative[best] ? other : best,
      );
    }
    return path.reverse();
  }
}

/**
 * DTW barycentre averaging (Petitjean 2011): each point of the average moves to the mean of the points warped onto
 * it. It starts from the plain mean, stretched to the median length, so the order of the examples does not matter.
 */
export function barycentre(examples: readonly Float64Array[]): Float64Array {
  const length = Math.round(median(examples.map((example) => example.length)));
  const averageAlong = (pathOf: (example: Float64Array) => [number, number][]): Float64Array => {
    const totals = new Float64Array(length);
    const counts = new Float64Array(length);
    for (const example of examples) {
      for (const [from, to] of pathOf(example)) {
        totals[to] += example[from];
        counts[to]++;
      }
    }
    return totals.map((total, index) => total / counts[index]);
  };

  let average = averageAlong((example) =>
    Array.from({ length }, (_, index) => [Math.round((index * (example.length - 1)) / (length - 1)), index]),
  );
  for (let round = 0; round < AVERAGING_ROUNDS; round++) {
    const warper = new TimeWarper(average);
    average = averageAlong((example) => warper.path(example));
  }
  return average;
}
