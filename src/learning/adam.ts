import type { FloatMatrix, Workspace } from './workspace';

/** The Adam optimiser of one matrix. kernels/adam.ts has the equations. */
export class Adam {
  readonly gradient: FloatMatrix;
  private readonly means: FloatMatrix;
  private readonly squares: FloatMatrix;
  private steps = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly values: FloatMatrix,
  ) {
    this.gradient = workspace.allocate(values.rows, values.stride);
    this.means = workspace.allocate(values.rows, values.stride);
    this.squares = workspace.allocate(values.rows, values.stride);
  }

  step(learningRate: number, weightDecay = 0): void {
    const { values, gradient, means, squares } = this;
    this.steps++;
    this.workspace.kernels.adamStep(
      values.address,
      gradient.address,
      means.address,
      squares.address,
      values.size,
      this.steps,
      learningRate,
      weightDecay,
    );
  }
}
