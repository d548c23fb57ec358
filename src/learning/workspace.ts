import { UsageError } from '../errors';
import binary from './kernel-binary.js';

/** A position in a workspace's memory, in bytes. */
export type Address = number;

/** The functions of kernels/, which documents them. Each `count`, `columns` and `units` is a multiple of four. */
// prettier-ignore
export interface Kernels {
  multiply(
    product: Address, left: Address, right: Address, biases: Address,
    rows: number, inner: number, columns: number, rowStride: number, innerStride: number,
  ): void;
  transpose(into: Address, matrix: Address, rows: number, columns: number, stride: number): void;
  addScaled(sums: Address, terms: Address, factor: number, count: number): void;
  sumRows(into: Address, matrix: Address, rows: number, columns: number): void;
  sumOfSquares(values: Address, count: number): number;
  applyAsinh(values: Address, count: number): void;
  applySigmoid(values: Address, count: number): void;
  applyTanh(values: Address, count: number): void;
  backpropagateTanh(errors: Address, outputs: Address, count: number): void;
  subtractTargets(probabilities: Address, targets: Address, count: number): void;
  gruForward(states: Address, previous: Address, gates: Address, recurrent: Address, rows: number, units: number): void;
  gruBackward(
    errors: Address, previousErrors: Address, previous: Address, gates: Address, recurrent: Address,
    rows: number, units: number,
  ): void;
  convolveSymmetric(into: Address, values: Address, count: number, weights: Address, reach: number): void;
  correlate(into: Address, values: Address, count: number, weights: Address, terms: number): void;
  descendTrees(reached: Address, nodes: Address, row: Address, trees: number, depth: number): void;
  adamStep(
    values: Address, gradient: Address, means: Address, squares: Address,
    count: number, step: number, learningRate: number, weightDecay: number,
  ): void;
}

/** TypeScript declares this only together with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const LANES = 4;
const FLOAT_BYTES = Float32Array.BYTES_PER_ELEMENT;
export const DOUBLE_BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
/** The kernels keep their constants below this address. */
const FIRST_ADDRESS = 2048;

let compiled: object | undefined;

/** Rounds up to whole vectors. */
export function padded(count: number): number {
  return Math.ceil(count / LANES) * LANES;
}

/**
 * The kernels, with a memory of their own for one model's matrices. That memory is made at its first use and never
 * grows, so all matrices are allocated before then. Nothing is freed by hand: it is collected with the workspace.
 */
export class Workspace {
  private end = FIRST_ADDRESS;
  private instance?: { readonly kernels: Kernels; readonly buffer: ArrayBuffer };

  get kernels(): Kernels {
    return (this.instance ??= this.instantiate()).kernels;
  }

  get buffer(): ArrayBuffer {
    return (this.instance ??= this.instantiate()).buffer;
  }

  /** It starts as zeros. */
  allocate(rows: number, columns: number): FloatMatrix {
    return new FloatMatrix(this, this.allocateBytes(rows * padded(columns) * FLOAT_BYTES), rows, padded(columns));
  }

  allocateBytes(bytes: number): Address {
    if (this.instance) throw new Error('A workspace that is in use cannot allocate.');
    const address = this.end;
    this.end += Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return address;
  }

  private instantiate(): NonNullable<Workspace['instance']> {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
    const memory = createMemory(Math.ceil(this.end / PAGE_BYTES));
    return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer };
  }
}

/** V8 reserves gigabytes of addresses around every memory, however small, and a cluster's limits may forbid that. */
function createMemory(pages: number): { buffer: ArrayBuffer } {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    throw new UsageError(
      'The memory for the model could not be reserved. If virtual memory is limited, as by ulimit -v, remove the ' +
        'limit or set the environment variable NODE_OPTIONS to --disable-wasm-trap-handler.',
    );
  }
}

/** 32-bit floats in a workspace, row after row. */
export class FloatMatrix {
  /** The number of floats, padding included. */
  readonly size: number;
  private view?: Float32Array;

  /** `stride` is the length of a row with its padding. */
  constructor(
    private readonly workspace: Workspace,
    readonly address: Address,
    readonly rows: number,
    readonly stride: number,
  ) {
    this.size = rows * stride;
  }

  get values(): Float32Array {
    return (this.view ??= new Float32Array(this.workspace.buffer, this.address, this.size));
  }

  /** A view of some rows, not a copy. */
  subMatrix(firstRow: number, rows: number): FloatMatrix {
    return new FloatMatrix(this.workspace, this.address + firstRow * this.stride * FLOAT_BYTES, rows, this.stride);
  }

  /** Copies `width` values of `source`, from `start` on, into a row. */
  setRow(row: number, source: ArrayLike<number>, width = source.length, start = 0): void {
    const { values, stride } = this;
    for (let column = 0; column < width; column++) values[row * stride + column] = source[start + column];
  }

  /** Copies `width` values of a row into `target`, from `start` on. */
  getRow(row: number, target: Float32Array, width: number, start: number): void {
    const { values, stride } = this;
    for (let column = 0; column < width; column++) target[start + column] = values[row * stride + column];
  }

  copyRow(from: number, to: number): void {
    this.values.copyWithin(to * this.stride, from * this.stride, (from + 1) * this.stride);
  }

  clearRow(row: number): void {
    this.values.fill(0, row * this.stride, (row + 1) * this.stride);
  }
}
