import { Matrix, solve } from 'ml-matrix';
import { crossEntropy, sigmoid } from './activations';
import type { LabelledRows } from './labelled-rows';

const MAX_STEPS = 100;
const SMALLEST_STEP = 1e-8;

export interface LogisticRegression {
  readonly weights: readonly number[];
  readonly bias: number;
}

export function logisticProbability({ weights, bias }: LogisticRegression, row: Float64Array): number {
  return sigmoid(bias + dot(weights, row, row.length));
}

/**
 * Minimises ½ wᵀw + C Σ log loss (Ibrahim 2024, eq. 8) by Newton's method, which needs about ten passes over the
 * rows. `inverseStrength` is C. Both classes must occur. Each row counts once, unless `rowWeights` is given.
 */
export function fitLogisticRegression(
  rows: LabelledRows,
  inverseStrength: number,
  rowWeights?: Float64Array,
): LogisticRegression {
  const { width } = rows;
  // The weights, then the bias.
  let point = new Array<number>(width + 1).fill(0);
  let current = costAndDerivatives(rows, point, inverseStrength, rowWeights);
  for (let count = 0; count < MAX_STEPS; count++) {
    const step = solve(current.hessian, Matrix.columnVector(current.gradient));
    const start = point;
    const { cost } = current;
    // Far from the minimum a whole step can overshoot.
    for (; ; step.div(2)) {
      if (!(step.norm() > SMALLEST_STEP)) return { weights: point.slice(0, width), bias: point[width] };
      point = start.map((value, index) => value - step.get(index, 0));
      current = costAndDerivatives(rows, point, inverseStrength, rowWeights);
      if (current.cost <= cost) break;
    }
  }
  return { weights: point.slice(0, width), bias: point[width] };
}

/** The cost at `point`, divided by C, with its first and second derivatives. */
function costAndDerivatives(
  { width, features, labels }: LabelledRows,
  point: readonly number[],
  inverseStrength: number,
  rowWeights: Float64Array | undefined,
): { cost: number; gradient: number[]; hessian: Matrix } {
  const penalties = point.map((_, index) => (index < width ? 1 / inverseStrength : 0));
  const gradient = point.map((value, index) => penalties[index] * value);
  const lower = penalties.map((penalty, index) => new Float64Array(index + 1).fill(penalty, index));
  let cost = dot(point, gradient, width) / 2;

  const row = new Float64Array(width + 1).fill(1);
  labels.forEach((label, index) => {
    for (let feature = 0; feature < width; feature++) row[feature] = features[index * width + feature];
    const logOdds = dot(point, row, row.length);
    const probability = sigmoid(logOdds);
    const weight = rowWeights?.[index] ?? 1;
    cost += weight * crossEntropy(logOdds, label);
    for (let first = 0; first <= width; first++) {
      gradient[first] += weight * (probability - label) * row[first];
      const curvature = weight * probability * (1 - probability) * row[first];
      for (let second = 0; second <= first; second++) lower[first][second] += curvature * row[second];
    }
  });
  const hessian = lower.map((_, first) =>
    lower.map((_, second) => lower[Math.max(first, second)][Math.min(first, second)]),
  );
  return { cost, gradient, hessian: new Matrix(hessian) };
}

function dot(left: ArrayLike<number>, right: ArrayLike<number>, length: number): number {
  let sum = 0;
  for (let index = 0; index < length; index++) sum += left[index] * right[index];
  return sum;
}
