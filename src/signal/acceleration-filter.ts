import { Matrix } from 'ml-matrix';

/** (mg/dL)². */
const MEASUREMENT_VARIANCE = 9;
/** Of the white noise that drives the acceleration, in (mg/dL)²/min⁵. */
const JERK_DENSITY = 0.0002;
/** After this many minutes the gain no longer changes, to double precision. */
const SETTLING_MINUTES = 240;

type Gain = readonly [level: number, rate: number, acceleration: number];

let gains: readonly Gain[] | undefined;

/** A Kalman filter of glucose with constant acceleration, for one value a minute. */
export class AccelerationFilter {
  /** mg/dL. */
  level = NaN;
  /** mg/dL/min. */
  rate = 0;
  /** mg/dL/min². */
  acceleration = 0;
  private minutes = 0;
  private readonly gains = (gains ??= gainByMinute());

  constructor(firstGlucose: number) {
    this.level = firstGlucose;
  }

  step(glucose: number): void {
    const gain = this.gains[Math.min(this.minutes++, SETTLING_MINUTES - 1)];
    const predicted = this.level + this.rate + this.acceleration / 2;
    const innovation = glucose - predicted;
    this.level = predicted + gain[0] * innovation;
    this.rate += this.acceleration + gain[1] * innovation;
    this.acceleration += gain[2] * innovation;
  }
}

/** The covariance does not depend on the readings, so all filters share one sequence of gains. */
function gainByMinute(): Gain[] {
  const transition = new Matrix([
    [1, 1, 1 / 2],
    [0, 1, 1],
    [0, 0, 1],
  ]);
  const noise = new Matrix([
    [1 / 20, 1 / 8, 1 / 6],
    [1 / 8, 1 / 3, 1 / 2],
    [1 / 6, 1 / 2, 1],
  ]).mul(JERK_DENSITY);
  let covariance = Matrix.diag([MEASUREMENT_VARIANCE, 1, 0.01]);

  return Array.from({ length: SETTLING_MINUTES }, (): Gain => {
    const predicted = transition.mmul(covariance).mmul(transition.transpose()).add(noise);
    const gain = predicted.getColumnVector(0).div(predicted.get(0, 0) + MEASUREMENT_VARIANCE);
    covariance = predicted.sub(gain.mmul(predicted.getRowVector(0)));
    return [gain.get(0, 0), gain.get(1, 0), gain.get(2, 0)];
  });
}
