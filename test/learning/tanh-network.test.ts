import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { tanh } from '../../src/learning/activations';
import { drawLayers, fitTanhNetwork, stochasticRounding } from '../../src/learning/fit-tanh-network';
import type { LabelledRows } from '../../src/learning/labelled-rows';
import { multiply } from '../../src/learning/matrix-product';
import { tanhClassifier } from '../../src/learning/tanh-classifier';
import { TanhNetwork } from '../../src/learning/tanh-network';
import { Random } from '../../src/signal/random';
import { waves } from './waves';

const size = fc.integer({ min: 1, max: 12 });

describe('the arithmetic', () => {
  it('has a tanh within 1e-11 of the built-in one', () => {
    const values = fc.oneof(
      fc.double({ noNaN: true }),
      fc.integer({ min: -21e6, max: 21e6 }).map((n) => n / 1e6),
    );
    fc.assert(
      fc.property(values, (value) => Math.abs(tanh(value) - Math.tanh(value)) < 1e-11),
      { seed: 1, numRuns: 5000 },
    );
  });

  it('multiplies as ml-matrix does, whatever the shape', () => {
    fc.assert(
      fc.property(size, size, size, fc.boolean(), (rows, inner, columns, leftIsTransposed) => {
        const random = new Random(rows, inner, columns);
        const draw = { random: () => random.uniform(), min: -9, max: 9 };
        const [left, right] = [Matrix.randInt(rows, inner, draw), Matrix.randInt(inner, columns, draw)];
        const flat = (matrix: Matrix) => Float64Array.from(matrix.to1DArray());
        const product = new Float64Array(rows * columns).fill(NaN);
        const shape = { rows, inner, columns, leftIsTransposed };
        multiply(product, flat(leftIsTransposed ? left.transpose() : left), flat(right), shape);
        expect(product).toEqual(flat(left.mmul(right)));
      }),
      { seed: 1 },
    );
  });
});

describe('the gradient', () => {
  function setUp(sizes: readonly number[], rows: number) {
    const random = new Random(rows, ...sizes);
    const batch: LabelledRows = {
      width: sizes[0],
      features: Float64Array.from({ length: rows * sizes[0] }, () => random.normal()),
      labels: Uint8Array.from({ length: rows }, () => random.index(2)),
    };
    return { batch, network: new TanhNetwork(drawLayers([...sizes, 1], random), rows) };
  }
  const gradientOf = (network: TanhNetwork) => network.parameters.map(({ gradient }) => [...gradient]);

  /** The largest difference from central differences, over every `stride`th parameter. */
  function largestError(sizes: readonly number[], rows: number, stride: number): number {
    const STEP = 1e-4;
    const { batch, network } = setUp(sizes, rows);
    network.backpropagate(batch, 0.05);
    const gradient = gradientOf(network);
    let largest = 0;
    network.parameters.forEach(({ values }, array) => {
      for (let index = 0; index < values.length; index += stride) {
        const [below, above] = [-STEP, 2 * STEP].map((change) => {
          values[index] += change;
          return network.backpropagate(batch, 0.05);
        });
        values[index] -= STEP;
        largest = Math.max(largest, Math.abs((above - below) / (2 * STEP) - gradient[array][index]));
      }
    });
    return largest;
  }

  it("agrees with finite differences in the paper's network", () => {
    expect(largestError([14, 50, 100, 50], 7, 23)).toBeLessThan(1e-6);
  });

  it('agrees with them in any small network', () => {
    fc.assert(
      fc.property(fc.array(size, { minLength: 2, maxLength: 4 }), size, (sizes, rows) => {
        expect(largestError(sizes, rows, 1)).toBeLessThan(1e-6);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('is the same on average when small errors are rounded at random', () => {
    const DRAWS = 4000;
    const batch = waves(40);
    const settings = { hidden: [5, 5], alpha: 0.05, learningRate: 0.03, mostEpochs: 30 };
    const network = new TanhNetwork(fitTanhNetwork(waves(1000), settings, new Random(1)).layers, 40);
    network.backpropagate(batch, 0.05);
    const exact = gradientOf(network).flat();

    const roundError = stochasticRounding(new Random(1));
    const draws = Array.from({ length: DRAWS }, () => {
      network.backpropagate(batch, 0.05, roundError);
      return gradientOf(network).flat();
    });
    const distance = (gradient: number[]) => Math.hypot(...gradient.map((value, index) => value - exact[index]));
    expect(distance(draws[0])).toBeGreaterThan(0.01);
    expect(distance(new Matrix(draws).mean('column'))).toBeLessThan(0.002);
  });
});

describe('fitting', () => {
  it('gives layers that classify single rows as they did in training', () => {
    const layers = drawLayers([3, 7, 11, 1], new Random(1));
    const row = { ...waves(1), labels: Uint8Array.of(1) };
    const loss = new TanhNetwork(layers, 1).backpropagate(row, 0);
    expect(tanhClassifier(layers)(row.features)).toBeCloseTo(Math.exp(-loss), 12);
  });

  it("stops at the loss of scikit-learn's MLPClassifier, which is 0.192 to 0.198 over five seeds", () => {
    const settings = { hidden: [10, 10], alpha: 0.05, learningRate: 0.01, mostEpochs: 3500 };
    const { losses, converged } = fitTanhNetwork(waves(2000), settings, new Random(1));
    expect(converged).toBe(true);
    expect(losses.at(-1)).toBeGreaterThan(0.19);
    expect(losses.at(-1)).toBeLessThan(0.202);
  });
});
