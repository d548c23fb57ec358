import fc from 'fast-check';
import { mean, standardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { forestClassifier } from '../../src/learning/forest-classifier';
import type { LabelledRows } from '../../src/learning/labelled-rows';
import { fitLogisticRegression, logisticProbability } from '../../src/learning/logistic-regression';
import { fitRandomForest, type DecisionTree } from '../../src/learning/random-forest';
import { fitScaling, standardise } from '../../src/learning/standardise';
import { Random } from '../../src/signal/random';
import { rowAt, waves } from './waves';

const column = (values: readonly number[], labels: readonly number[]): LabelledRows => ({
  width: 1,
  features: Float64Array.from(values),
  labels: Uint8Array.from(labels),
});

describe('standardising', () => {
  it('gives mean 0 and deviation 1, or all 0 where nothing varies', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -400, max: 400 }), { minLength: 1 }), (values) => {
        const rows = column(values, values);
        const scaled = [...standardise(rows.features, fitScaling(rows))];
        expect(mean(scaled)).toBeCloseTo(0, 9);
        expect(standardDeviation(scaled)).toBeCloseTo(new Set(values).size > 1 ? 1 : 0, 9);
      }),
      { seed: 1 },
    );
  });
});

describe('logistic regression', () => {
  it("finds the coefficients of scikit-learn 1.2's newton-cg", () => {
    const { weights, bias } = fitLogisticRegression(waves(300), 1.6237);
    [1.647226926, 0.078364211, 0.074124175].forEach((weight, index) => expect(weights[index]).toBeCloseTo(weight, 6));
    expect(bias).toBeCloseTo(-0.38519913, 6);
  });

  it('stays finite on classes that a line separates', () => {
    const model = fitLogisticRegression(column([-2, -1, 1, 50], [0, 0, 1, 1]), 1e4);
    expect(model.weights[0]).toBeLessThan(20);
    expect(logisticProbability(model, Float64Array.of(1))).toBeGreaterThan(0.99);
  });
});

describe('the random forest', () => {
  const PAPER = { trees: 48, depth: 4, smallestLeaf: 2 };
  const depthOf = (tree: DecisionTree): number =>
    typeof tree === 'number' ? 0 : 1 + Math.max(depthOf(tree.below), depthOf(tree.above));

  it("has the log loss of scikit-learn's on fresh rows, which is 0.42 to 0.45 over six seeds", () => {
    const forest = fitRandomForest(waves(2000), PAPER, new Random(1));
    const fresh = waves(2000, 2000);
    const classify = forestClassifier(forest, fresh.width);
    const losses = Array.from(fresh.labels, (label, index) => {
      const probability = classify(rowAt(fresh, index));
      return -Math.log(label ? probability : 1 - probability);
    });
    expect(mean(losses)).toBeGreaterThan(0.41);
    expect(mean(losses)).toBeLessThan(0.46);
    expect(Math.max(...forest.map(depthOf))).toBe(4);
  });

  it('classifies as a walk down each tree does, whatever their depths', () => {
    const value = fc.integer({ min: 0, max: 3 });
    const { tree } = fc.letrec<{ tree: DecisionTree }>((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.nat(100),
        fc.record({ feature: fc.nat(2), threshold: value, below: tie('tree'), above: tie('tree') }),
      ),
    }));
    fc.assert(
      fc.property(fc.array(tree, { minLength: 1 }), fc.tuple(value, value, value), (trees, row) => {
        const walk = (node: DecisionTree): number =>
          typeof node === 'number' ? node : walk(row[node.feature] <= node.threshold ? node.below : node.above);
        expect(forestClassifier(trees, 3)(Float64Array.from(row))).toBeCloseTo(mean(trees.map(walk)), 9);
      }),
      { seed: 1 },
    );
  });

  it('splits on a feature that is nearly always 0, unless the leaf would be too small', () => {
    const labels = Array.from({ length: 5000 }, (_, index) => Number(index < 10));
    const fit = (smallestLeaf: number) =>
      fitRandomForest(column(labels, labels), { ...PAPER, smallestLeaf }, new Random(1));
    expect(forestClassifier(fit(2), 1)(Float64Array.of(1))).toBeGreaterThan(0.95);
    expect(forestClassifier(fit(2), 1)(Float64Array.of(0))).toBeLessThan(0.001);
    expect(Math.max(...fit(50).map(depthOf))).toBe(0);
  });
});
