import { timeOfStep } from '../steps';

/** A quantity's mean and standard deviation over the runs, at each step. NaN where no run has a value. */
export interface Band {
  readonly name: string;
  readonly times: Float64Array;
  readonly mean: Float64Array;
  readonly standardDeviation: Float64Array;
}

/** Takes curves one at a time, by Welford's method, so that a trial need not keep them. */
export class BandBuilder {
  private readonly counts: Float64Array;
  private readonly means: Float64Array;
  private readonly squares: Float64Array;

  constructor(
    readonly name: string,
    steps: number,
  ) {
    [this.counts, this.means, this.squares] = [0, 1, 2].map(() => new Float64Array(steps));
  }

  add(curve: Float64Array): void {
    curve.forEach((value, step) => {
      if (Number.isNaN(value)) return;
      const deviation = value - this.means[step];
      this.means[step] += deviation / ++this.counts[step];
      this.squares[step] += deviation * (value - this.means[step]);
    });
  }

  build(): Band {
    const { name, counts, means, squares } = this;
    return {
      name,
      times: counts.map((_, step) => timeOfStep(step)),
      mean: counts.map((count, step) => (count > 0 ? means[step] : NaN)),
      standardDeviation: counts.map((count, step) =>
        count > 0 ? Math.sqrt(squares[step] / Math.max(1, count - 1)) : NaN,
      ),
    };
  }
}
