import type { Dense } from './dense';
import type { FloatMatrix, Workspace } from './workspace';

/** The sequences of a batch advance together. Its matrices hold all their first steps, then all their second. */
export interface BatchShape {
  readonly steps: number;
  readonly sequences: number;
}

export interface GruOptions extends BatchShape {
  readonly units: number;
  readonly isBackwards: boolean;
}

/** One direction of a recurrent network, unrolled over a batch: a gated recurrent unit and its share of the log odds. */
export class Gru<Layer extends Dense = Dense> {
  readonly logOdds: FloatMatrix;
  protected readonly fromInput: Layer;
  protected readonly fromState: Layer;
  protected readonly readout: Layer;
  protected readonly sequences: number;
  protected readonly isBackwards: boolean;
  /** These two are as kernels/gru.ts describes them. */
  protected readonly gates: StepMatrix;
  protected readonly recurrent: StepMatrix;
  protected readonly states: StateMatrix;

  /** `layers` are those of `layerShapes`. */
  constructor(
    protected readonly workspace: Workspace,
    readonly layers: readonly Layer[],
    options: GruOptions,
  ) {
    [this.fromInput, this.fromState, this.readout] = layers;
    this.sequences = options.sequences;
    this.isBackwards = options.isBackwards;
    this.gates = allocateSteps(workspace, options, this.fromInput.columns);
    this.recurrent = allocateSteps(workspace, options, this.fromState.columns);
    this.states = allocateStates(workspace, options);
    this.logOdds = workspace.allocate(options.steps * options.sequences, this.readout.columns);
  }

  /** Reads the first `steps` of `inputs`. It starts from `state`, and leaves the last state there. */
  continueFrom(state: Float32Array, inputs: FloatMatrix, steps: number): void {
    const { before, after } = this.states;
    before.at[this.stepAt(0, steps)].values.set(state);
    this.forward(inputs, steps);
    state.set(after.at[this.stepAt(steps - 1, steps)].values);
  }

  zeroState(): Float32Array {
    return new Float32Array(this.states.before.at[0].size);
  }

  /** Only the state's own weights have to wait for the step before. The other two layers take all steps at once. */
  protected forward(inputs: FloatMatrix, steps: number): void {
    const rows = steps * this.sequences;
    this.fromInput.forward(inputs, this.gates.all, rows);
    for (let count = 0; count < steps; count++) this.advance(this.stepAt(count, steps));
    this.readout.forward(this.states.after.all, this.logOdds, rows);
  }

  protected advance(step: number): void {
    const before = this.states.before.at[step];
    const after = this.states.after.at[step];
    const recurrent = this.recurrent.at[step];
    this.fromState.forward(before, recurrent, before.rows);
    this.workspace.kernels.gruForward(
      after.address,
      before.address,
      this.gates.at[step].address,
      recurrent.address,
      before.rows,
      before.stride,
    );
  }

  /** The step that is read after `count` others. */
  protected stepAt(count: number, steps: number): number {
    return this.isBackwards ? steps - 1 - count : count;
  }
}

/** A matrix of a batch, and its rows at each step. */
export interface StepMatrix {
  readonly all: FloatMatrix;
  readonly at: readonly FloatMatrix[];
}

/** Two views of the same rows, one step apart. */
export type StateMatrix = Readonly<Record<'before' | 'after', StepMatrix>>;

export function allocateStates(workspace: Workspace, options: GruOptions): StateMatrix {
  const { steps, sequences, units, isBackwards } = options;
  const matrix = workspace.allocate((steps + 1) * sequences, units);
  const [early, late] = [0, sequences].map((row) => splitSteps(matrix.subMatrix(row, steps * sequences), options));
  return isBackwards ? { before: late, after: early } : { before: early, after: late };
}

function allocateSteps(workspace: Workspace, batch: BatchShape, columns: number): StepMatrix {
  return splitSteps(workspace.allocate(batch.steps * batch.sequences, columns), batch);
}

function splitSteps(all: FloatMatrix, { steps, sequences }: BatchShape): StepMatrix {
  return { all, at: Array.from({ length: steps }, (_, step) => all.subMatrix(step * sequences, sequences)) };
}
