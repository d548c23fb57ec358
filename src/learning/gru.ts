import { Dense } from './dense';

/** What one step of a cell computed. Training keeps one per step, and inference reuses a single one. */
export class GruStep {
  readonly state: Float64Array;
  /** The reset gates, the update gates and the candidate states, one after another. */
  readonly gates: Float64Array;
  /** The previous state's part in each of those. */
  readonly recurrent: Float64Array;

  constructor(units: number) {
    this.state = new Float64Array(units);
    this.gates = new Float64Array(3 * units);
    this.recurrent = new Float64Array(3 * units);
  }
}

/** A gated recurrent unit (Cho et al. 2014), with the reset gate applied after the recurrent weights. */
export class GruCell {
  readonly fromInput: Dense;
  readonly fromState: Dense;
  private readonly gateError: Float64Array;
  private readonly recurrentError: Float64Array;

  constructor(
    inputs: number,
    readonly units: number,
  ) {
    this.fromInput = new Dense(inputs, 3 * units);
    this.fromState = new Dense(units, 3 * units);
    this.gateError = new Float64Array(3 * units);
    this.recurrentError = new Float64Array(3 * units);
  }

  /** `previous` may be the step's own state. */
  forward(input: Float64Array, previous: Float64Array, { state, gates, recurrent }: GruStep): void {
    const { units } = this;
    this.fromInput.forward(input, gates);
    this.fromState.forward(previous, recurrent);
    for (let unit = 0; unit < units; unit++) {
      const reset = gate(gates[unit] + recurrent[unit]);
      const update = gate(gates[units + unit] + recurrent[units + unit]);
      const candidate = squash(gates[2 * units + unit] + reset * recurrent[2 * units + unit]);
      gates[unit] = reset;
      gates[units + unit] = update;
      gates[2 * units + unit] = candidate;
      state[unit] = candidate + update * (previous[unit] - candidate);
    }
  }

  /** Accumulates one step's gradient, and turns `stateError` from that of its state into that of the previous one. */
  backward(input: Float64Array, previous: Float64Array, { gates, recurrent }: GruStep, stateError: Float64Array): void {
    const { units, gateError, recurrentError } = this;
    for (let unit = 0; unit < units; unit++) {
      const reset = gates[unit];
      const update = gates[units + unit];
      const candidate = gates[2 * units + unit];
      const candidateError = stateError[unit] * (1 - update) * squashSlope(candidate);
      gateError[unit] = recurrentError[unit] = candidateError * recurrent[2 * units + unit] * gateSlope(reset);
      gateError[units + unit] = recurrentError[units + unit] =
        stateError[unit] * (previous[unit] - candidate) * gateSlope(update);
      gateError[2 * units + unit] = candidateError;
      recurrentError[2 * units + unit] = candidateError * reset;
      stateError[unit] *= update;
    }
    this.fromInput.accumulateGradient(input, gateError);
    this.fromState.accumulateGradient(previous, recurrentError);
    this.fromState.backpropagate(recurrentError, stateError);
  }
}

/** Shaped like tanh, and several times cheaper. */
function squash(value: number): number {
  return value / Math.sqrt(1 + value * value);
}

/** The derivatives are written in terms of the function's output, not its input. */
function squashSlope(squashed: number): number {
  const rest = Math.max(0, 1 - squashed * squashed);
  return rest * Math.sqrt(rest);
}

function gate(value: number): number {
  return (1 + squash(value / 2)) / 2;
}

function gateSlope(opening: number): number {
  return squashSlope(2 * opening - 1) / 4;
}
