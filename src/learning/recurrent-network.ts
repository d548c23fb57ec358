import { Dense, type StoredLayer } from './dense';
import { GruCell, GruStep } from './gru';
import { sigmoid } from './activations';

export interface NetworkShape {
  readonly inputs: number;
  readonly units: number;
  readonly outputs: number;
  /** With 2, a second cell reads the sequence backwards, so that each step also knows what follows it. */
  readonly directions: 1 | 2;
}

export interface LabelledSequence {
  readonly inputs: readonly Float64Array[];
  /** 0 or 1 for each output. A step with none is masked: it adds nothing to the loss. */
  readonly targets: readonly (ArrayLike<number> | undefined)[];
}

/** A multi-label classifier of each step of a sequence. Its outputs are log odds. */
export class RecurrentNetwork {
  readonly layers: readonly Dense[];
  private readonly directions: readonly Direction[];
  private readonly errors: Float64Array[] = [];

  constructor(
    readonly shape: NetworkShape,
    stored: readonly StoredLayer[] = [],
  ) {
    this.directions = Array.from({ length: shape.directions }, (_, index) => new Direction(shape, index === 1));
    this.layers = this.directions.flatMap(({ cell, readout }) => [cell.fromInput, cell.fromState, readout]);
    stored.forEach((layer, index) => this.layers[index].load(layer));
  }

  /** Sets the log odds that the network gives before training. */
  setOutputBias(logOdds: number): void {
    this.directions[0].readout.biases.fill(logOdds);
  }

  /** Runs forwards from a zero state, one step per call. Each output is overwritten by the next. */
  stream(): (input: Float64Array) => Float64Array {
    return this.directions[0].stream();
  }

  /** The outputs at every step, one step after another. */
  predict(inputs: readonly Float64Array[]): Float64Array {
    const { outputs } = this.shape;
    const logOdds = new Float64Array(inputs.length * outputs);
    for (const direction of this.directions) {
      const read = direction.stream();
      for (let count = 0; count < inputs.length; count++) {
        const step = direction.stepAt(count, inputs.length);
        const part = read(inputs[step]);
        for (let output = 0; output < outputs; output++) logOdds[step * outputs + output] += part[output];
      }
    }
    return logOdds;
  }

  /** Adds the gradient of the sequence's cross-entropy to the layers, by backpropagation through time. */
  accumulateGradient({ inputs, targets }: LabelledSequence): void {
    const { errors, shape } = this;
    while (errors.length < inputs.length) errors.push(new Float64Array(shape.outputs));
    for (let step = 0; step < inputs.length; step++) errors[step].fill(0);
    // The log odds are summed where their errors will be.
    for (const direction of this.directions) direction.forward(inputs, errors);
    targets.forEach((target, step) => {
      const error = errors[step];
      for (let output = 0; output < shape.outputs; output++) {
        error[output] = target ? sigmoid(error[output]) - target[output] : 0;
      }
    });
    for (const direction of this.directions) direction.backward(inputs, errors);
  }
}

/** One cell, the order in which it reads, and its share of the outputs. */
class Direction {
  readonly cell: GruCell;
  readonly readout: Dense;
  /** The zero state, and then each step in the order read. */
  private readonly tape: GruStep[];

  constructor(
    { inputs, units, outputs }: NetworkShape,
    private readonly isBackwards: boolean,
  ) {
    this.cell = new GruCell(inputs, units);
    this.readout = new Dense(units, outputs);
    this.tape = [new GruStep(units)];
  }

  /** The step that is read after `count` others. */
  stepAt(count: number, length: number): number {
    return this.isBackwards ? length - 1 - count : count;
  }

  stream(): (input: Float64Array) => Float64Array {
    const step = new GruStep(this.cell.units);
    const logOdds = new Float64Array(this.readout.outputs);
    return (input) => {
      this.cell.forward(input, step.state, step);
      this.readout.forward(step.state, logOdds);
      return logOdds;
    };
  }

  /** Adds its share to `logOdds`, and keeps what `backward` needs. */
  forward(inputs: readonly Float64Array[], logOdds: readonly Float64Array[]): void {
    const { cell, readout, tape } = this;
    const part = new Float64Array(readout.outputs);
    while (tape.length <= inputs.length) tape.push(new GruStep(cell.units));
    for (let count = 0; count < inputs.length; count++) {
      const step = this.stepAt(count, inputs.length);
      cell.forward(inputs[step], tape[count].state, tape[count + 1]);
      readout.forward(tape[count + 1].state, part);
      for (let output = 0; output < part.length; output++) logOdds[step][output] += part[output];
    }
  }

  backward(inputs: readonly Float64Array[], errors: readonly Float64Array[]): void {
    const { cell, readout, tape } = this;
    const stateError = new Float64Array(cell.units);
    for (let count = inputs.length - 1; count >= 0; count--) {
      const step = this.stepAt(count, inputs.length);
      readout.accumulateGradient(tape[count + 1].state, errors[step]);
      readout.backpropagate(errors[step], stateError);
      cell.backward(inputs[step], tape[count].state, tape[count + 1], stateError);
    }
  }
}
