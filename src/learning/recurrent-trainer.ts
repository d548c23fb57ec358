import { Gru, allocateStates, type BatchShape, type GruOptions, type StateMatrix } from './gru';
import { fromStored, layerShapes, toStored, type NetworkShape, type RecurrentNetwork } from './recurrent-network';
import { TrainableDense } from './trainable-dense';
import { Workspace, type FloatMatrix } from './workspace';

export interface LabelledSequence {
  readonly inputs: readonly ArrayLike<number>[];
  /** 0 or 1 for each output. A step with none is masked: it adds nothing to the loss. */
  readonly targets: readonly (ArrayLike<number> | undefined)[];
}

/** A recurrent network in training. */
export class RecurrentTrainer {
  readonly layers: readonly TrainableDense[];
  private readonly shape: NetworkShape;
  private readonly workspace = new Workspace();
  private readonly directions: readonly TrainableGru[];
  private readonly inputs: FloatMatrix;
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
   * A sequence may have fewer steps than the batch, and may reuse the inputs' arrays of the one before.
   */
  differentiate(draw: () => LabelledSequence): void {
    const { inputs, errors, directions } = this;
    const { kernels } = this.workspace;
    const { sequences } = this.batch;
    const targets = Array.from({ length: sequences }, (_, sequence) => {
      const drawn = draw();
      drawn.inputs.forEach((input, step) => inputs.setRow(step * sequences + sequence, input));
      return drawn.targets;
    });
    const lengths = targets.map(({ length }) => length);

    // The log odds are summed where their errors will be.
    errors.values.fill(0);
    for (const direction of directions) {
      direction.forwardBatch(inputs, lengths);
      kernels.addScaled(errors.address, direction.logOdds.address, 1, errors.size);
    }
    kernels.applySigmoid(errors.address, errors.size);
    this.subtractTargets(targets);
    for (const direction of directions) direction.backward(inputs, errors);
  }

  /** Where there is no target, the error is 0. */
  private subtractTargets(targets: readonly LabelledSequence['targets'][]): void {
    const { values, stride } = this.errors;
    for (let step = 0, at = 0; step < this.batch.steps; step++) {
      for (const own of targets) {
        const target = own.at(step);
        const known = target?.length ?? 0;
        if (target) for (let output = 0; output < known; output++) values[at + output] -= target[output];
        for (let output = known; output < stride; output++) values[at + output] = 0;
        at += stride;
      }
    }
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
