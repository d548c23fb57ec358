const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.999;
const EPSILON = 1e-8;

/** Added to each slope, or a penalty would shrink unused weights into subnormal numbers, which are very slow. */
const NEGLIGIBLE = 1e-30;

/** Kingma and Ba 2015, algorithm 1, with the bias correction folded into the rate as in their section 2. */
export class Adam {
  private readonly means: Float64Array;
  private readonly squares: Float64Array;
  private steps = 0;

  /** `weightDecay` shrinks the values apart from their gradient (Loshchilov and Hutter 2019). */
  constructor(
    private readonly values: Float64Array | number[],
    private readonly gradient: Float64Array,
    private readonly weightDecay = 0,
  ) {
    this.means = new Float64Array(values.length);
    this.squares = new Float64Array(values.length);
  }

  step(learningRate: number): void {
    const { values, gradient, means, squares } = this;
    this.steps++;
    const rate = (learningRate * Math.sqrt(1 - SQUARE_DECAY ** this.steps)) / (1 - MEAN_DECAY ** this.steps);
    const kept = 1 - learningRate * this.weightDecay;
    for (let index = 0; index < values.length; index++) {
      const slope = gradient[index] + NEGLIGIBLE;
      means[index] = MEAN_DECAY * means[index] + (1 - MEAN_DECAY) * slope;
      squares[index] = SQUARE_DECAY * squares[index] + (1 - SQUARE_DECAY) * slope * slope;
      values[index] = kept * values[index] - (rate * means[index]) / (Math.sqrt(squares[index]) + EPSILON);
    }
  }
}
