import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { sigmoid } from '../../src/learning/activations';
import { drawLayers, fitTanhNetwork, stochasticRounding } from '../../src/learning/fit-tanh-network';
import type { LabelledRows } from '../../src/learning/labelled-rows';
import { tanhClassifier } from '../../src/learning/tanh-classifier';
import { TanhNetwork } from '../../src/learning/tanh-network';
import { Random } from '../../src/signal/random';
import { closeTo, logLoss, perceptronLogOdds, slopesOf } from './reference';
import { rowAt, waves } from './waves';

const size = fc.integer({ min: 1, max: 12 });

const everyRow = ({ labels }: LabelledRows) => [...labels.keys()];

describe('the gradient', () => {
  const gradientOf = ({ layers }: TanhNetwork) =>
    layers.map(({ gradient }) => [gradient.weights, gradient.biases]).flat();

  /** It checks every `stride`th parameter. */
  function expectReferenceGradient(sizes: readonly number[], count: number, stride: number) {
    const ALPHA = 0.05;
    const random = new Random(count, ...sizes);
    const rows: LabelledRows = {
      width: sizes[0],
      features: Float64Array.from({ length: count * sizes[0] }, () => random.normal()),
      labels: Uint8Array.from({ length: count }, () => random.index(2)),
    };
    const layers = drawLayers([...sizes, 1], random);
    const loss = () => {
      const losses = Array.from(rows.labels, (label, row) =>
        logLoss(perceptronLogOdds(layers, rowAt(rows, row)), label),
      );
      const squares = layers.map(({ weights }) => weights.reduce((total, weight) => total + weight ** 2, 0));
      return (sum(losses) + (ALPHA * sum(squares)) / 2) / count;
    };

    const network = new TanhNetwork(layers, count + 1);
    expect(network.backpropagate(rows, everyRow(rows), ALPHA)).toBeCloseTo(loss(), 5);
    expect(gradientOf(network).map((slopes) => slopes.filter((_, index) => index % stride === 0))).toEqual(
      layers.flatMap(({ weights, biases }) =>
        [weights, biases].map((values) => closeTo(slopesOf(loss, values, stride), 5)),
      ),
    );
  }

  it("agrees with finite differences in the paper's network", () => {
    expectReferenceGradient([14, 50, 100, 50], 7, 23);
  });

  it('agrees with them in any small network', () => {
    fc.assert(
      fc.property(fc.array(size, { minLength: 2, maxLength: 4 }), size, (sizes, rows) =>
        expectReferenceGradient(sizes, rows, 1),
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  it('is the same on average when small errors are rounded at random', () => {
    const DRAWS = 4000;
    const batch = waves(40);
    const settings = { hidden: [5, 5], alpha: 0.05, learningRate: 0.03, mostEpochs: 30 };
    const network = new TanhNetwork(fitTanhNetwork(waves(1000), settings, new Random(1)).layers, 40);
    network.backpropagate(batch, everyRow(batch), 0.05);
    const exact = gradientOf(network).flat();

    const roundError = stochasticRounding(new Random(1));
    const draws = Array.from({ length: DRAWS }, () => {
      network.backpropagate(batch, everyRow(batch), 0.05, roundError);
      return gradientOf(network).flat();
    });
    const distance = (gradient: number[]) => Math.hypot(...gradient.map((value, index) => value - exact[index]));
    expect(distance(draws[0])).toBeGreaterThan(0.01);
    expect(distance(new Matrix(draws).mean('column'))).toBeLessThan(0.002);
  });
});

describe('fitting', () => {
  it('gives layers that classify single rows as the reference does', () => {
    const layers = drawLayers([3, 7, 23, 1], new Random(1));
    const classify = tanhClassifier(layers);
    const rows = everyRow(waves(20)).map((row) => rowAt(waves(20), row));
    expect(rows.map(classify)).toEqual(
      closeTo(
        rows.map((row) => sigmoid(perceptronLogOdds(layers, row))),
        6,
      ),
    );
  });

  it("stops at the loss of scikit-learn's MLPClassifier, which is 0.192 to 0.198 over five seeds", () => {
    const settings = { hidden: [10, 10], alpha: 0.05, learningRate: 0.01, mostEpochs: 3500 };
    const { losses, converged } = fitTanhNetwork(waves(2000), settings, new Random(1));
    expect(converged).toBe(true);
    expect(losses.at(-1)).toBeGreaterThan(0.19);
    expect(losses.at(-1)).toBeLessThan(0.202);
  });
});
