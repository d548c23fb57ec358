import { Gru, allocateStates, type BatchShape, type GruOptions, type StateMatrix } from './gru';
import { fromStored, layerShapes, toStored, type NetworkShape, type RecurrentNetwork } from './recurrent-network';
import { TrainableDense } from './trainable-dense';
import { Workspace, type FloatMatrix } from './workspace';

/** A target that adds nothing to the loss. */
export const MASKED = -1;

export interface LabelledSequence {
  readonly steps: number;
  /** A row for each step, one after another. */
  readonly inputs: ArrayLike<number>;
  /** Likewise: 0, 1 or `MASKED` for each output. */
  readonly targets: ArrayLike<number>;
}

/** A recurrent network in training. */
export class RecurrentTrainer {
  readonly layers: readonly TrainableDense[];
  private readonly shape: NetworkShape;
  private readonly workspace = new Workspace();
  private readonly directions: readonly TrainableGru[];
  private readonly inputs: FloatMatrix;
  private readonly targets: FloatMatrix;
  private readonly errors: FloatMatrix;

  constructor(
    { shape, layers }: RecurrentNetwork,
    private readonly batch: BatchShape,
  ) {
    const { workspace } = this;
    this.shape = shape;
    this.directions = Array.from({ length: shape.directions }, (_, direction) => {
      const own = layerShapes(shape).map((layer) => new TrainableDense(workspace, layer));
      return new TrainableGru(workspace, own, { ...batch, units: shape.units, isBackwards: direction === 1 });
    });
    this.inputs = workspace.allocate(batch.steps * batch.sequences, shape.inputs);
    this.targets = workspace.allocate(batch.steps * batch.sequences, shape.outputs);
    this.errors = workspace.allocate(batch.steps * batch.sequences, shape.outputs);
    this.layers = this.directions.flatMap((direction) => direction.layers);
    this.layers.forEach((layer, index) => layer.load(fromStored(layers[index])));
  }

  /** Rounded as it is saved. */
  get network(): RecurrentNetwork {
    return { shape: this.shape, layers: this.layers.map((layer) => toStored(layer.parameters)) };
  }

  /**
   * Draws a batch, and leaves the gradient of its summed cross-entropy in the layers, by backpropagation through time.
   * A sequence may have fewer steps than the batch, and may reuse the arrays of the one before.
   */
  differentiate(draw: () => LabelledSequence): void {
    const { inputs, targets, errors, directions, shape } = this;
    const { kernels } = this.workspace;
    const { sequences } = this.batch;
    targets.values.fill(MASKED);
    const lengths = Array.from({ length: sequences }, (_, sequence) => {
      const drawn = draw();
      for (let step = 0, row = sequence; step < drawn.steps; step++, row += sequences) {
        inputs.setRow(row, drawn.inputs, shape.inputs, step * shape.inputs);
        targets.setRow(row, drawn.targets, shape.outputs, step * shape.outputs);
      }
      return drawn.steps;
    });

    // The log odds are summed where their errors will be.
    errors.values.fill(0);
    for (const direction of directions) {
      direction.forwardBatch(inputs, lengths);
      kernels.addScaled(errors.address, direction.logOdds.address, 1, errors.size);
    }
    kernels.applySigmoid(errors.address, errors.size);
    kernels.subtractTargets(errors.address, targets.address, errors.size);
    for (const direction of directions) direction.backward(inputs, errors);
  }
}

/** Past the end of a short sequence, its state and that state's error are held at zero. */
class TrainableGru extends Gru<TrainableDense> {
  private readonly stateErrors: StateMatrix;
  /** The part of one step's errors that comes through the recurrent weights. */
  private readonly recurrentErrors: FloatMatrix;
  private readonly steps: number;
  private lengths: readonly number[] = [];

  constructor(workspace: Workspace, layers: readonly TrainableDense[], options: GruOptions) {
    super(workspace, layers, options);
    this.steps = options.steps;
    this.stateErrors = allocateStates(workspace, options);
    this.recurrentErrors = workspace.allocate(options.sequences, options.units);
  }

  forwardBatch(inputs: FloatMatrix, lengths: readonly number[]): void {
    this.lengths = lengths;
    this.forward(inputs, this.steps);
  }

  backward(inputs: FloatMatrix, errors: FloatMatrix): void {
    const { states, stateErrors, recurrentErrors, gates, recurrent, steps, sequences } = this;
    const { kernels } = this.workspace;
    this.readout.differentiate(states.after.all, errors, errors.rows);
    this.readout.backpropagate(errors, stateErrors.after.all, errors.rows);
    for (let count = steps - 1; count >= 0; count--) {
      const step = this.stepAt(count, steps);
      const before = stateErrors.before.at[step];
      const after = stateErrors.after.at[step];
      this.clearEnded(after, step);
      kernels.gruBackward(
        after.address,
        before.address,
        states.before.at[step].address,
        gates.at[step].address,
        recurrent.at[step].address,
        sequences,
        after.stride,
      );
      this.fromState.backpropagate(recurrent.at[step], recurrentErrors, sequences);
      kernels.addScaled(before.address, recurrentErrors.address, 1, before.size);
    }
    this.fromInput.differentiate(inputs, gates.all, errors.rows);
    this.fromState.differentiate(states.before.all, recurrent.all, errors.rows);
  }

  protected override advance(step: number): void {
    super.advance(step);
    this.clearEnded(this.states.after.at[step], step);
  }

  private clearEnded(matrix: FloatMatrix, step: number): void {
    this.lengths.forEach((length, sequence) => {
      if (step >= length) matrix.clearRow(sequence);
    });
  }
}
