import { padded, type FloatMatrix, type Workspace } from './workspace';

export interface LayerParameters {
  /** The first input's weight in each output, then the second's, and so on. */
  readonly weights: readonly number[];
  /** One per output. */
  readonly biases: readonly number[];
}

export interface LayerShape {
  readonly inputs: number;
  readonly outputs: number;
  /** The outputs form this many equal groups, such as a cell's gates, and each is padded to whole vectors. */
  readonly groups?: number;
}

/** A fully connected layer, Y = X W + b, with one example a row. */
export class Dense {
  /** The length of a row of outputs, padding included. */
  readonly columns: number;
  protected readonly inputs: number;
  protected readonly weights: FloatMatrix;
  protected readonly biases: FloatMatrix;
  /** Where each output lies in its row. */
  private readonly outputColumns: readonly number[];

  constructor(
    protected readonly workspace: Workspace,
    { inputs, outputs, groups = 1 }: LayerShape,
  ) {
    const groupSize = outputs / groups;
    this.inputs = inputs;
    this.columns = groups * padded(groupSize);
    this.outputColumns = Array.from(
      { length: outputs },
      (_, output) => Math.floor(output / groupSize) * padded(groupSize) + (output % groupSize),
    );
    this.weights = workspace.allocate(inputs, this.columns);
    this.biases = workspace.allocate(1, this.columns);
  }

  get parameters(): LayerParameters {
    return { weights: this.read(this.weights), biases: this.read(this.biases) };
  }

  load({ weights, biases }: LayerParameters): void {
    this.write(this.weights, weights);
    this.write(this.biases, biases);
  }

  forward(input: FloatMatrix, output: FloatMatrix, rows: number): void {
    const { workspace, weights, biases, inputs, columns } = this;
    workspace.kernels.multiply(
      output.address,
      input.address,
      weights.address,
      biases.address,
      rows,
      inputs,
      columns,
      input.stride,
      1,
    );
  }

  /** Leaves out the padding. */
  protected read({ values, rows, stride }: FloatMatrix): number[] {
    return Array.from({ length: rows }, (_, row) =>
      this.outputColumns.map((column) => values[row * stride + column]),
    ).flat();
  }

  private write({ values, stride }: FloatMatrix, source: readonly number[]): void {
    const outputs = this.outputColumns.length;
    source.forEach((value, index) => {
      values[Math.floor(index / outputs) * stride + this.outputColumns[index % outputs]] = value;
    });
  }
}
