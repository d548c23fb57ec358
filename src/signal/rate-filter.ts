/** Variances of Faccioli 2022, eq. 12, in (mg/dL)² per sample. */
const PROCESS_VARIANCE = 0.01;
const MEASUREMENT_VARIANCE = 4;

/**
 * The Kalman filter of Faccioli 2022, eq. 9-11: level, slope and curvature, with noise driving the curvature.
 * The 3 × 3 algebra is written out, because tuning runs it over tens of millions of samples.
 */
export class RateFilter {
  // A field with no first value starts out undefined, and V8 then allocates at every write to it.
  private level = NaN;
  private slope = 0;
  private curvature = 0;
  // The upper triangle of the error covariance P.
  private p00 = MEASUREMENT_VARIANCE;
  private p01 = 0;
  private p02 = 0;
  private p11 = MEASUREMENT_VARIANCE;
  private p12 = 0;
  private p22 = 1;

  constructor(
    firstGlucose: number,
    private readonly stepMinutes: number,
  ) {
    this.level = firstGlucose;
  }

  /** mg/dL/min. The state's own slope is per sample. */
  get rate(): number {
    return this.slope / this.stepMinutes;
  }

  step(glucose: number): void {
    this.predict();
    this.correct(glucose);
  }

  /** x = A x and P = A P Aᵀ + C Q Cᵀ. Each line reads only entries that later lines change. */
  private predict(): void {
    this.level += this.slope;
    this.slope += this.curvature;
    this.p00 += 2 * this.p01 + this.p11;
    this.p01 += this.p02 + this.p11 + this.p12;
    this.p02 += this.p12;
    this.p11 += 2 * this.p12 + this.p22;
    this.p12 += this.p22;
    this.p22 += PROCESS_VARIANCE;
  }

  /** x += K (y - G x) and P = (I - K G) P. */
  private correct(glucose: number): void {
    const { p00, p01, p02 } = this;
    const variance = p00 + MEASUREMENT_VARIANCE;
    const innovation = (glucose - this.level) / variance;
    this.level += p00 * innovation;
    this.slope += p01 * innovation;
    this.curvature += p02 * innovation;
    this.p00 -= (p00 * p00) / variance;
    this.p01 -= (p00 * p01) / variance;
    this.p02 -= (p00 * p02) / variance;
    this.p11 -= (p01 * p01) / variance;
    this.p12 -= (p01 * p02) / variance;
    this.p22 -= (p02 * p02) / variance;
  }
}
