import type { Gains } from './super-twisting-observer';

/**
 * The super-twisting differentiator of Sala-Mira 2019, eq. 25, by Euler's explicit method. That method chatters, so
 * each step is cut into substeps, along the straight line from the reading before, and the residual is filtered.
 */
export class ExplicitSuperTwisting {
  /** Glucose minus its estimate, filtered, in mg/dL. */
  residual = 0;
  private previous = NaN;
  private estimate = NaN;
  private rate = 0;
  private readonly substepMinutes: number;
  private readonly weight: number;

  constructor(
    firstGlucose: number,
    stepMinutes: number,
    private readonly substeps: number,
    filterMinutes: number,
  ) {
    this.previous = firstGlucose;
    this.estimate = firstGlucose;
    this.substepMinutes = stepMinutes / substeps;
    this.weight = 1 - Math.exp(-this.substepMinutes / filterMinutes);
  }

  step(glucose: number, { k1, k2 }: Gains): void {
    const h = this.substepMinutes;
    const rise = (glucose - this.previous) / this.substeps;
    for (let substep = 0; substep < this.substeps; substep++) {
      const measured = this.previous + substep * rise;
      const error = measured - this.estimate;
      this.estimate += h * (this.rate + k1 * Math.sqrt(Math.abs(error)) * Math.sign(error));
      this.rate += h * k2 * Math.sign(error);
      this.residual += this.weight * (measured + rise - this.estimate - this.residual);
    }
    this.previous = glucose;
  }
}
