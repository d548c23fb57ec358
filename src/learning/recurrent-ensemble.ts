import { Dense } from './dense';
import { Gru } from './gru';
import { fromStored, layerShapes, type NetworkShape, type RecurrentNetwork } from './recurrent-network';
import { Workspace, type FloatMatrix } from './workspace';

/** A long sequence is read in chunks of this many steps, so that the workspace has a fixed size. */
const CHUNK_STEPS = 64;

/** The hidden state of each network in one sequence. The caller keeps it, so one ensemble serves any number of them. */
export type EnsembleState = readonly Float32Array[];

/** Runs trained networks of one shape. */
export class RecurrentEnsemble {
  readonly shape: NetworkShape;
  readonly size: number;
  private readonly workspace = new Workspace();
  /** The directions of each network. */
  private readonly members: readonly (readonly Gru[])[];
  private readonly inputs: FloatMatrix;
  private readonly outputs: FloatMatrix;
  /** A single network's own log odds serve as their mean. */
  private readonly stepOutputs: FloatMatrix;

  constructor(networks: readonly RecurrentNetwork[]) {
    const { workspace } = this;
    const { shape } = networks[0];
    const createDirection = (_: unknown, direction: number): Gru => {
      const layers = layerShapes(shape).map((layer) => new Dense(workspace, layer));
      return new Gru(workspace, layers, {
        units: shape.units,
        steps: CHUNK_STEPS,
        sequences: 1,
        isBackwards: direction === 1,
      });
    };
    this.shape = shape;
    this.size = networks.length;
    this.members = networks.map(() => Array.from({ length: shape.directions }, createDirection));
    this.inputs = workspace.allocate(CHUNK_STEPS, shape.inputs);
    this.outputs = workspace.allocate(CHUNK_STEPS, shape.outputs);
    this.stepOutputs =
      this.size > 1 ? workspace.allocate(1, shape.outputs) : this.members[0][0].logOdds.subMatrix(0, 1);

    const layers = this.members.flat().flatMap((direction) => direction.layers);
    networks.flatMap((network) => network.layers).forEach((stored, index) => layers[index].load(fromStored(stored)));
  }

  zeroState(): EnsembleState {
    return this.members.map(([forwards]) => forwards.zeroState());
  }

  /**
   * Advances `state` by one step of networks that have one direction. It returns the probabilities of their mean log
   * odds, which the next call overwrites.
   */
  step(state: EnsembleState, input: ArrayLike<number>): Float32Array {
    const { kernels } = this.workspace;
    const { members, inputs, stepOutputs } = this;
    inputs.values.set(input);
    for (let member = 0; member < members.length; member++) members[member][0].continueFrom(state[member], inputs, 1);
    if (members.length > 1) this.averageLogOdds();
    kernels.applySigmoid(stepOutputs.address, stepOutputs.size);
    return stepOutputs.values;
  }

  private averageLogOdds(): void {
    const { values, address, size } = this.stepOutputs;
    values.fill(0);
    for (const [{ logOdds }] of this.members)
      this.workspace.kernels.addScaled(address, logOdds.address, 1 / this.size, size);
  }

  /** One network's probabilities at every step of a sequence, one step after another. `rowAt` picks each step's row of `table`. */
  predict(member: number, steps: number, table: Float32Array, rowAt: (step: number) => number): Float32Array {
    const { kernels } = this.workspace;
    const { inputs, outputs, shape } = this;
    const results = new Float32Array(steps * shape.outputs);
    const starts = Array.from({ length: Math.ceil(steps / CHUNK_STEPS) }, (_, chunk) => chunk * CHUNK_STEPS);

    this.members[member].forEach((gru, direction) => {
      const state = gru.zeroState();
      for (const start of direction === 0 ? starts : starts.toReversed()) {
        const rows = Math.min(CHUNK_STEPS, steps - start);
        for (let row = 0; row < rows; row++) {
          inputs.setRow(row, table, shape.inputs, rowAt(start + row) * shape.inputs);
          outputs.setRow(row, results, shape.outputs, (start + row) * shape.outputs);
        }
        gru.continueFrom(state, inputs, rows);
        // The results are log odds until the last direction has added its share.
        kernels.addScaled(outputs.address, gru.logOdds.address, 1, rows * outputs.stride);
        if (direction === shape.directions - 1) kernels.applySigmoid(outputs.address, rows * outputs.stride);
        for (let row = 0; row < rows; row++) outputs.getRow(row, results, shape.outputs, (start + row) * shape.outputs);
      }
    });
    return results;
  }
}
