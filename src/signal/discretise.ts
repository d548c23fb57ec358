import { Matrix } from 'ml-matrix';

/** With a norm of at most 1/2, the terms beyond these are under the rounding error. */
const TAYLOR_TERMS = 16;

/** By scaling and squaring: exp(M) = exp(M / 2ˢ) ^ 2ˢ. */
export function matrixExponential(matrix: Matrix): Matrix {
  const squarings = Math.max(0, Math.ceil(Math.log2(matrix.norm())) + 1);
  const small = Matrix.div(matrix, 2 ** squarings);
  let term = Matrix.eye(matrix.rows);
  const total = Matrix.eye(matrix.rows);
  for (let order = 1; order <= TAYLOR_TERMS; order++) {
    term = term.mmul(small).div(order);
    total.add(term);
  }
  return total.mpow(2 ** squarings);
}

/** Staal 2019, eq. 3: the exact step of ẋ = A x + B u, for inputs that are constant through the step. */
export function discretise(a: Matrix, b: Matrix, stepMinutes: number): { transition: Matrix; input: Matrix } {
  const size = a.rows + b.columns;
  const joint = Matrix.zeros(size, size).setSubMatrix(a, 0, 0).setSubMatrix(b, 0, a.rows);
  const step = matrixExponential(joint.mul(stepMinutes));
  return {
    transition: step.subMatrix(0, a.rows - 1, 0, a.rows - 1),
    input: step.subMatrix(0, a.rows - 1, a.rows, size - 1),
  };
}
