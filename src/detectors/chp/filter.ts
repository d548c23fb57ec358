import { STATES, advance, type StepModel } from './models';

/** P0: the first state is unknown. */
const INITIAL_VARIANCE = 1000;

export interface Noise {
  /** Q, on each state, for one step. */
  readonly process: number;
  /** R, in (mmol/L)². */
  readonly measurement: number;
}

/** The Kalman filter that assumes no unknown meal (Staal 2019, eq. 7-8). Glucose is in mmol/L. */
export class NoInputFilter {
  readonly state: Float64Array;
  /** K, ε of eq. 12 and ω of eq. 19, from the latest correction. */
  readonly gain: Float64Array;
  residual = 0;
  innovationVariance = NaN;
  /** P, row by row. */
  private readonly covariance: Float64Array;

  constructor(
    private readonly model: StepModel,
    private readonly noise: Noise,
    firstGlucose: number,
  ) {
    this.state = new Float64Array(STATES);
    this.gain = new Float64Array(STATES);
    this.covariance = new Float64Array(STATES * STATES);
    for (let index = 0; index < STATES; index++) this.covariance[index * (STATES + 1)] = INITIAL_VARIANCE;
    this.state[0] = firstGlucose;
    this.correct(firstGlucose);
  }

  /** Advances one step, with the known grams and units, and the extra insulin variance of eq. 23. */
  predict(grams: number, units: number, insulinVariance: number): void {
    const { model, state, covariance } = this;
    advance(model, state);
    for (let column = 0; column < STATES; column++) advance(model, covariance, column, STATES);
    for (let row = 0; row < STATES; row++) {
      advance(model, covariance, row * STATES);
      covariance[row * (STATES + 1)] += this.noise.process;
      state[row] += grams * model.perGram[row] + units * model.perUnit[row] + model.drift[row];
    }
    for (const index of model.insulinStates) covariance[index * (STATES + 1)] += insulinVariance;
  }

  correct(glucose: number): void {
    const { state, gain, covariance } = this;
    const innovation = glucose - state[0];
    this.innovationVariance = covariance[0] + this.noise.measurement;
    for (let row = 0; row < STATES; row++) {
      gain[row] = covariance[row] / this.innovationVariance;
      // Section II-B.3: glucose, insulin and food are never negative.
      state[row] = Math.max(0, state[row] + gain[row] * innovation);
    }
    this.addOuterProduct(gain, -this.innovationVariance);
    this.residual = glucose - state[0];
  }

  /** Eq. 20-21: adds a meal that the filter had missed to the state, and the variance of its size to P. */
  addMeal(effectPerGram: Float64Array, grams: number, variance: number): void {
    effectPerGram.forEach((effect, row) => (this.state[row] = Math.max(0, this.state[row] + grams * effect)));
    this.addOuterProduct(effectPerGram, variance);
  }

  /** P += weight v vᵀ. Mirroring one triangle keeps P symmetric despite rounding. */
  private addOuterProduct(vector: Float64Array, weight: number): void {
    const { covariance } = this;
    for (let row = 0; row < STATES; row++) {
      for (let column = row; column < STATES; column++) {
        covariance[row * STATES + column] += weight * vector[row] * vector[column];
        covariance[column * STATES + row] = covariance[row * STATES + column];
      }
    }
  }
}
