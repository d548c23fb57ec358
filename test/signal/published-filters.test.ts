import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { discretise, matrixExponential } from '../../src/signal/discretise';
import { RateIncreaseFilter } from '../../src/signal/rate-increase-filter';
import { savitzkyGolay } from '../../src/signal/savitzky-golay';
import { TimeWarper, barycentre } from '../../src/signal/time-warping';

const close = (values: readonly number[], digits = 9) => values.map((value) => expect.closeTo(value, digits));

describe('savitzkyGolay', () => {
  it('has the weights that Savitzky and Golay tabulate', () => {
    const impulse = new Float64Array(15).fill(35, 7, 8);
    expect([...savitzkyGolay(5, 2)(impulse).subarray(5, 10)]).toEqual(close([-3, 12, 17, 12, -3]));
  });

  it('leaves a cubic of any length unchanged', () => {
    const filter = savitzkyGolay(25, 3);
    const coefficients = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(coefficients, fc.nat(60), (terms, length) => {
      const cubic = Array.from({ length }, (_, x) => terms.reduce((total, term) => (total * x) / 10 + term));
      expect([...filter(Float64Array.from(cubic))]).toEqual(close(cubic, 7));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('RateIncreaseFilter', () => {
  it('gives the slope of a parabola at uneven steps', () => {
    const filter = new RateIncreaseFilter(0, { spikeLimit: 50, timeConstant: 0 });
    filter.step(3 ** 2, 3);
    filter.step(10 ** 2, 7);
    expect(filter.rate).toBeCloseTo(20, 10);
  });

  it('clamps a spike', () => {
    const filter = new RateIncreaseFilter(100, { spikeLimit: 3, timeConstant: 0 });
    filter.step(200, 5);
    expect(filter.filtered).toBe(115);
  });
});

describe('TimeWarper', () => {
  /** Tries every warping path. */
  function bruteForce(a: number[], b: number[], i = 0, j = 0): number {
    if (i === a.length || j === b.length) return Infinity;
    const here = Math.abs(a[i] - b[j]);
    if (i === a.length - 1 && j === b.length - 1) return here;
    return here + Math.min(bruteForce(a, b, i + 1, j), bruteForce(a, b, i, j + 1), bruteForce(a, b, i + 1, j + 1));
  }
  const short = fc.array(fc.nat(9), { minLength: 1, maxLength: 6 });

  it('equals brute force in its cost, its path and its limit, however it was used before', () => {
    const property = fc.property(short, fc.array(short, { maxLength: 4 }), fc.nat(20), (template, many, limit) => {
      const warper = new TimeWarper(Float64Array.from(template));
      for (const values of many) {
        const series = Float64Array.from(values);
        const cost = bruteForce(values, template);
        expect(warper.cost(series, limit)).toBe(cost > limit ? Infinity : cost);
        expect(warper.cost(series)).toBe(cost);
        expect(warper.path(series).reduce((total, [i, j]) => total + Math.abs(values[i] - template[j]), 0)).toBe(cost);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('barycentre', () => {
  it('keeps a peak that a plain mean would flatten, whatever the order', () => {
    const peaks = [3, 4, 4, 5].map((at) => new Float64Array(9).fill(1, at, at + 1));
    expect([...barycentre(peaks)]).toEqual([0, 0, 0, 0, 1, 0, 0, 0, 0]);
    expect(barycentre(peaks.toReversed())).toEqual(barycentre(peaks));
  });
});

describe('matrixExponential', () => {
  it('turns a generator into its rotation', () => {
    const property = fc.property(fc.double({ min: -30, max: 30, noNaN: true }), (angle) => {
      const rotation = matrixExponential(Matrix.from1DArray(2, 2, [0, -angle, angle, 0]));
      expect(rotation.to1DArray()).toEqual(
        close([Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)]),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it('discretises a first-order lag exactly', () => {
    const { transition, input } = discretise(new Matrix([[-1 / 30]]), new Matrix([[1]]), 5);
    expect([transition.get(0, 0), input.get(0, 0)]).toEqual(close([Math.exp(-1 / 6), 30 * (1 - Math.exp(-1 / 6))]));
  });
});
