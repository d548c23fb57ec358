export interface Gains {
  readonly k1: number;
  readonly k2: number;
}

/** Levant's gains for a disturbance bounded by `bound` (L, in mg/dL/min²). */
export function levantGains(bound: number): Gains {
  return { k1: 1.5 * Math.sqrt(bound), k2: 1.1 * bound };
}

/** Faccioli 2022, eq. 3, as printed: Levant's two gains, swapped. */
export function printedGains(bound: number): Gains {
  const { k1, k2 } = levantGains(bound);
  return { k1: k2, k2: k1 };
}

/**
 * The implicitly discretised super-twisting observer of Faccioli 2022, eq. 4-6. It tracks glucose exactly while the
 * second derivative is below k2, and lags when it is larger, as at the start of a meal.
 */
export class SuperTwistingObserver {
  /** Glucose minus its estimate, in mg/dL. */
  residual = 0;
  /** k2 λ, the equivalent injection, in mg/dL/min². */
  injection = 0;
  private estimate = NaN;
  private rate = 0;

  constructor(
    firstGlucose: number,
    private readonly stepMinutes: number,
  ) {
    this.estimate = firstGlucose;
  }

  step(glucose: number, { k1, k2 }: Gains): void {
    const h = this.stepMinutes;
    const error = glucose - this.estimate - h * this.rate;
    const excess = Math.abs(error) - h * h * k2;
    if (excess <= 0) {
      this.residual = 0;
      this.injection = error / (h * h);
    } else {
      // Eq. 6c-6d, with both outer branches in one: the residual's root solves q² + h k1 q = excess.
      const root = (Math.sqrt((h * k1) ** 2 + 4 * excess) - h * k1) / 2;
      this.residual = Math.sign(error) * root * root;
      this.injection = Math.sign(error) * k2;
    }
    this.rate += h * this.injection;
    this.estimate = glucose - this.residual;
  }
}

/** τ of eq. 8, as published. At a step of 5 min, it filters nothing. */
export const DISTURBANCE_FILTER_MINUTES = 5;

/** Far beyond any real trace: the injection equals the disturbance only while the observer slides. */
const SLIDING_GAINS = levantGains(100);

/** Faccioli 2022, eq. 8, filtering the equivalent injection: the printed sign() could only give ±k2. */
export class DisturbanceEstimator {
  /** F̂, in mg/dL/min². */
  disturbance = 0;
  private readonly observer: SuperTwistingObserver;
  private readonly weight: number;

  constructor(firstGlucose: number, stepMinutes: number, timeConstant = DISTURBANCE_FILTER_MINUTES) {
    this.observer = new SuperTwistingObserver(firstGlucose, stepMinutes);
    this.weight = Math.min(1, stepMinutes / timeConstant);
  }

  step(glucose: number): void {
    this.disturbance += this.weight * (this.observer.injection - this.disturbance);
    this.observer.step(glucose, SLIDING_GAINS);
  }
}
