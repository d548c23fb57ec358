import type { Random } from '../signal/random';
import type { LayerParameters, LayerShape } from './dense';

export interface NetworkShape {
  readonly inputs: number;
  readonly units: number;
  readonly outputs: number;
  /** With 2, a second cell reads the sequence backwards, so that each step also knows what follows it. */
  readonly directions: 1 | 2;
}

/** A layer as it is saved. */
export interface StoredLayer {
  /** Row by row, one row per output. */
  readonly weights: readonly number[];
  readonly biases: readonly number[];
}

/** A multi-label classifier of each step of a sequence. It is plain data, so it can be saved or sent to a thread. */
export interface RecurrentNetwork {
  readonly shape: NetworkShape;
  /** Those of `layerShapes`, for one direction and then the other. */
  readonly layers: readonly StoredLayer[];
}

const GATES = 3;
const STORED_DECIMALS = 4;

/** The layers of one direction: from the input to the gates, from the state to the gates, and the readout. */
export function layerShapes({ inputs, units, outputs }: NetworkShape): LayerShape[] {
  return [
    { inputs, outputs: GATES * units, groups: GATES },
    { inputs: units, outputs: GATES * units, groups: GATES },
    { inputs: units, outputs },
  ];
}

export function allLayerShapes(shape: NetworkShape): LayerShape[] {
  return Array.from({ length: shape.directions }, () => layerShapes(shape)).flat();
}

/** An untrained network, whose log odds are near `outputBias`. */
export function drawNetwork(shape: NetworkShape, random: Random, outputBias = 0): RecurrentNetwork {
  const firstReadout = layerShapes(shape).length - 1;
  const layers = allLayerShapes(shape).map(({ inputs, outputs }, index) => {
    const limit = 1 / Math.sqrt(inputs);
    return {
      weights: Array.from({ length: inputs * outputs }, () => random.uniform(-limit, limit)),
      biases: new Array<number>(outputs).fill(index === firstReadout ? outputBias : 0),
    };
  });
  return { shape, layers };
}

export function fromStored({ weights, biases }: StoredLayer): LayerParameters {
  return { weights: transpose(weights, biases.length), biases };
}

export function toStored({ weights, biases }: LayerParameters): StoredLayer {
  return {
    weights: transpose(weights, weights.length / biases.length).map(roundAsStored),
    biases: biases.map(roundAsStored),
  };
}

export function roundAsStored(value: number): number {
  return Number(value.toFixed(STORED_DECIMALS)) + 0;
}

function transpose(matrix: readonly number[], rows: number): number[] {
  const columns = matrix.length / rows;
  return matrix.map((_, index) => matrix[(index % rows) * columns + Math.floor(index / rows)]);
}
