import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { RateFilter } from '../../src/signal/rate-filter';
import {
  DisturbanceEstimator,
  SuperTwistingObserver,
  levantGains,
  printedGains,
} from '../../src/signal/super-twisting-observer';

const trace = fc.array(fc.integer({ min: 40, max: 400 }), { minLength: 2, maxLength: 60 });

describe('the implicit super-twisting observer', () => {
  it('solves the implicit equations, eq. 4, on any trace', () => {
    const property = fc.property(
      trace,
      fc.double({ min: 0.001, max: 2, noNaN: true }),
      fc.boolean(),
      ([first, ...rest], bound, printed) => {
        const { k1, k2 } = (printed ? printedGains : levantGains)(bound);
        const observer = new SuperTwistingObserver(first, 5);
        let [estimate, u] = [first, 0];
        for (const glucose of rest) {
          observer.step(glucose, { k1, k2 });
          const { residual, injection } = observer;
          const lambda = injection / k2;
          if (residual === 0) expect(Math.abs(lambda)).toBeLessThanOrEqual(1 + 1e-12);
          else expect(lambda).toBeCloseTo(Math.sign(residual), 12);
          u += 5 * k2 * lambda;
          expect(glucose - residual - estimate).toBeCloseTo(5 * u + 5 * k1 * Math.sqrt(Math.abs(residual)) * lambda, 6);
          estimate = glucose - residual;
        }
      },
    );
    fc.assert(property, { seed: 2 });
  });

  it("estimates a parabola's second derivative as the disturbance", () => {
    const estimator = new DisturbanceEstimator(100, 5);
    for (let minutes = 5; minutes <= 60; minutes += 5) estimator.step(100 + (0.04 / 2) * minutes ** 2);
    expect(estimator.disturbance).toBeCloseTo(0.04, 9);
  });
});

describe('the Kalman rate', () => {
  it('equals the matrix form, eq. 10', () => {
    const A = new Matrix([
      [1, 1, 0],
      [0, 1, 1],
      [0, 0, 1],
    ]);
    const G = Matrix.rowVector([1, 0, 0]);
    const property = fc.property(trace, ([first, ...rest]) => {
      const filter = new RateFilter(first, 5);
      let [x, P] = [Matrix.columnVector([first, 0, 0]), Matrix.diag([4, 4, 1])];
      for (const glucose of rest) {
        filter.step(glucose);
        [x, P] = [
          A.mmul(x),
          A.mmul(P)
            .mmul(A.transpose())
            .add(Matrix.diag([0, 0, 0.01])),
        ];
        const K = P.mmul(G.transpose()).div(P.get(0, 0) + 4);
        [x, P] = [Matrix.add(x, Matrix.mul(K, glucose - x.get(0, 0))), Matrix.eye(3).sub(K.mmul(G)).mmul(P)];
        expect(filter.rate).toBeCloseTo(x.get(1, 0) / 5, 8);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
