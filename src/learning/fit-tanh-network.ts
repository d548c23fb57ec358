import type { Random } from '../signal/random';
import type { LayerParameters } from './dense';
import type { LabelledRows } from './labelled-rows';
import { TanhNetwork } from './tanh-network';

// The defaults of scikit-learn's MLPClassifier.
const BATCH_ROWS = 200;
const TOLERANCE = 1e-4;
const PATIENCE_EPOCHS = 10;

const SMALL_ERROR = 0.2;

export interface NetworkSettings {
  /** Units in each hidden layer. */
  readonly hidden: readonly number[];
  /** The strength of the L2 penalty. */
  readonly alpha: number;
  readonly learningRate: number;
  readonly mostEpochs: number;
}

export interface FittedNetwork {
  readonly layers: readonly LayerParameters[];
  /** The training loss of each epoch. */
  readonly losses: readonly number[];
  /** The loss stopped falling before the epochs ran out. */
  readonly converged: boolean;
}

/** Adam on shuffled batches, until more than ten epochs in a row have not improved the loss by `TOLERANCE`. */
export function fitTanhNetwork(
  rows: LabelledRows,
  { hidden, alpha, learningRate, mostEpochs }: NetworkSettings,
  random: Random,
  onEpoch?: (epoch: number, loss: number) => void,
): FittedNetwork {
  const network = new TanhNetwork(drawLayers([rows.width, ...hidden, 1], random), BATCH_ROWS);
  const roundError = stochasticRounding(random);
  const indices = [...rows.labels.keys()];
  const losses: number[] = [];
  let lowestLoss = Infinity;
  let epochsWithoutGain = 0;

  while (losses.length < mostEpochs && epochsWithoutGain <= PATIENCE_EPOCHS) {
    const order = random.shuffled(indices);
    let loss = 0;
    for (let start = 0; start < order.length; start += BATCH_ROWS) {
      const batch = order.slice(start, start + BATCH_ROWS);
      loss += (network.backpropagate(rows, batch, alpha, roundError) * batch.length) / order.length;
      for (const layer of network.layers) layer.update(learningRate);
    }
    epochsWithoutGain = loss > lowestLoss - TOLERANCE ? epochsWithoutGain + 1 : 0;
    lowestLoss = Math.min(lowestLoss, loss);
    losses.push(loss);
    onEpoch?.(losses.length, loss);
  }
  return {
    layers: network.layers.map((layer) => layer.parameters),
    losses,
    converged: epochsWithoutGain > PATIENCE_EPOCHS,
  };
}

/**
 * Most rows are soon classified well, and backpropagating their small errors would take most of the time. So such an
 * error is rounded at random, to 0 or to `SMALL_ERROR`, which leaves the expected gradient exactly as it was.
 */
export function stochasticRounding(random: Random): (error: number) => number {
  return (error) => {
    if (Math.abs(error) >= SMALL_ERROR) return error;
    return random.uniform(0, SMALL_ERROR) < Math.abs(error) ? Math.sign(error) * SMALL_ERROR : 0;
  };
}

/** Glorot and Bengio 2010, eq. 16. `sizes` runs from the input to the output. */
export function drawLayers(sizes: readonly number[], random: Random): LayerParameters[] {
  return sizes.slice(1).map((units, depth) => {
    const bound = Math.sqrt(6 / (sizes[depth] + units));
    const draw = (length: number): number[] => Array.from({ length }, () => random.uniform(-bound, bound));
    return { weights: draw(sizes[depth] * units), biases: draw(units) };
  });
}
