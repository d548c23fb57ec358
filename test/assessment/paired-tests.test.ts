import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shapiroWilk } from '../../src/assessment/normality';
import { pairedT, pairedTest, wilcoxonSignedRank } from '../../src/assessment/paired-tests';

// Expected values are from scipy.stats 1.10.1.
const first = [148, 154, 158, 160, 161, 162, 166, 170, 182, 195, 236, 151, 173, 140];
const second = [150, 147, 149, 163, 150, 158, 151, 165, 160, 176, 170, 157, 172, 132];
const tied = [1, 1, -1, 2, 2, 0, 3, -3, 3, 4, 5, 0, 5];
const zeros = (values: number[]) => values.map(() => 0);

describe('shapiroWilk', () => {
  it.each([
    [3, 0.986842, 0.78044],
    [4, 0.945631, 0.688937],
    [5, 0.902281, 0.422619],
    [6, 0.881669, 0.276811],
    [11, 0.788815, 0.006704],
    [12, 0.778962, 0.005455],
    [14, 0.832175, 0.012835],
  ])('equals SciPy on %i values', (count, w, p) => {
    expect(shapiroWilk(first.slice(0, count))).toEqual({ w: expect.closeTo(w, 5), p: expect.closeTo(p, 4) });
  });

  it('has no answer for two values, or equal ones', () => {
    expect([shapiroWilk([1, 2]), shapiroWilk([3, 3, 3, 3])]).toEqual([null, null]);
  });
});

describe('pairedT', () => {
  it('equals SciPy', () => {
    expect(pairedT(first, second)).toMatchObject({
      statistic: expect.closeTo(2.349489413, 8),
      p: expect.closeTo(0.03525962, 7),
    });
  });

  it('copes with differences that do not vary', () => {
    expect([pairedT([1, 2], [1, 2]).p, pairedT([2, 3], [1, 2]).p]).toEqual([1, 0]);
  });
});

describe('wilcoxonSignedRank', () => {
  it("equals SciPy's exact test", () => {
    expect(wilcoxonSignedRank(first, second)).toMatchObject({ statistic: 11, p: 0.0067138671875 });
  });

  it('handles ties and zeros as a full permutation test does', () => {
    expect(wilcoxonSignedRank(tied, zeros(tied))).toMatchObject({ statistic: 9, p: 0.03515625 });
  });

  it('approximates beyond 50 pairs', () => {
    const many = Array.from({ length: 80 }, (_, index) => ((index * 7) % 23) - 9);
    expect(wilcoxonSignedRank(many, zeros(many))).toMatchObject({
      statistic: 1048.5,
      p: expect.closeTo(0.02132994, 7),
    });
  });
});

describe('pairedTest', () => {
  it('takes t for normal differences, and Wilcoxon where one stands out', () => {
    expect(pairedTest(first.slice(0, 10), second.slice(0, 10))).toMatchObject({
      test: 'paired t',
      p: expect.closeTo(0.008943251, 7),
    });
    expect(pairedTest(first, second)?.test).toBe('Wilcoxon signed-rank');
  });

  it('gives the same probability whichever list comes first', () => {
    const pairs = fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { minLength: 2, maxLength: 60 });
    const property = fc.property(pairs, (values) => {
      const [a, b] = [0, 1].map((side) => values.map((pair) => pair[side]));
      const p = pairedTest(a, b)?.p ?? NaN;
      expect(p).toBeLessThanOrEqual(1);
      expect(pairedTest(b, a)?.p).toBeCloseTo(p, 10);
    });
    fc.assert(property, { seed: 1 });
  });

  it('has no answer for one pair, and refuses unequal lists', () => {
    expect(pairedTest([1], [2])).toBeNull();
    expect(() => pairedTest([1, 2], [1, 2, 3])).toThrow(/one length/);
  });
});
