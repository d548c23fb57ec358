import { describe, expect, it } from 'vitest';
import { intervalOf, resample } from '../../src/assessment/comparison/bootstrap';
import { compare } from '../../src/analyses/compare';
import { holm } from '../../src/assessment/comparison/ranking';
import { defineDetector } from '../../src/detectors/define';
import { bumps, daily, datasetOf } from '../detectors/traces';

/** Three logged meals a day. Dinner is small, and shows only on the first `clearDays`. */
function person(id: string, days: number, clearDays: number) {
  const carbs = daily(days, [7, 11.5, 17]).map((time, index) => ({ time, grams: index % 3 === 2 ? 25 : 70 }));
  return { id, carbs, glucose: bumps(days, [...daily(days, [7, 11.5]), ...daily(clearDays, [17])]) };
}
const cohort = datasetOf(...Array.from({ length: 8 }, (_, index) => person(`p${index}`, 4, index % 2 === 0 ? 4 : 0)));
const mornings = defineDetector({ id: 'mornings', start: () => (sample) => sample.time % 1440 === 450 });

describe('compare', () => {
  const comparison = compare(cohort, ['heuristic', mornings, 'grid']);
  const [grid, morning, heuristic] = comparison.rows;

  it('ranks online and retrospective detectors apart', () => {
    expect(comparison.rows.map(({ label, timing, isBest }) => [label, timing, isBest])).toEqual([
      ['grid', 'online', true],
      ['mornings', 'online', false],
      ['heuristic', 'retrospective', true],
    ]);
    expect([grid.againstBest, heuristic.againstBest]).toEqual([null, null]);
  });

  it('pairs each detector with the best, over people', () => {
    expect(comparison.over).toBe('people');
    // All eight people do worse, and two of the 2⁸ patterns of signs are that extreme.
    expect(morning.againstBest).toMatchObject({
      best: 'grid',
      pairs: 8,
      p: 2 / 256,
      meanDifference: -40,
      isSignificant: true,
    });
    expect(morning.againstBest?.differenceInterval?.high).toBeLessThan(0);
  });

  it('has wide intervals only where people differ', () => {
    expect(morning.intervals?.f1).toEqual({ low: 50, high: 50 });
    expect(grid.intervals?.recall?.low).toBeLessThan(80);
    expect(grid.intervals?.recall?.high).toBeGreaterThan(87);
  });

  it('breaks recall down by size and hour, and lists the delays', () => {
    expect(grid.recallBySize.map(({ recall }) => recall)).toEqual([null, 50, null, 100, null]);
    expect(morning.recallByHour.map(({ recall }) => recall)).toEqual([null, null, 100, 0, null, 0, null, null]);
    expect(morning.delays).toEqual(new Array(32).fill(30));
  });

  it('sweeps the thresholds, where there are any', () => {
    // The bumps rise by at most 2.4 mg/dL/min, which is under twice the paper's 1.7.
    const [{ operatingCurve, evaluation }] = compare(cohort, ['grid'], { preset: 'paper' }).rows;
    expect(operatingCurve[2]).toMatchObject({ factor: 1, recall: evaluation.pooled.recall });
    expect(operatingCurve[0].recall).toBeGreaterThan(80);
    expect(operatingCurve[4]).toMatchObject({ factor: 2, recall: 0 });
    expect(morning.operatingCurve).toHaveLength(1);
  });

  it('goes over days for one person, and says when it cannot', () => {
    const week = compare(datasetOf(person('a', 7, 3)), ['grid', mornings], { sweep: false });
    expect(week).toMatchObject({ over: 'days', warnings: [expect.stringContaining('resample days')] });
    expect(week.rows[1].againstBest?.pairs).toBe(7);
    expect(compare(datasetOf(person('a', 2, 2)), ['grid', mornings])).toMatchObject({
      over: null,
      rows: [{ intervals: null }, { intervals: null, againstBest: null }],
      warnings: [expect.stringContaining('no confidence intervals')],
    });
  });

  it('tells variants of one detector apart', () => {
    const entrants = [
      'grid',
      { detector: 'grid', preset: 'harvey' },
      { detector: 'grid', settings: { pause: 30 } },
      'clock',
    ];
    const steps: number[] = [];
    const { rows } = compare(cohort, entrants, {
      preset: 'paper',
      sweep: false,
      onProgress: (done, total) => steps.push(done / total),
    });
    expect(rows.map(({ label }) => label).sort()).toEqual([
      'clock',
      'grid (harvey)',
      'grid (paper)',
      'grid (paper, pause 30)',
    ]);
    const runs = entrants.length * cohort.recordings.length;
    expect(steps).toEqual(Array.from({ length: runs }, (_, done) => done / runs));
  });

  it.each([
    [['data'], /await load/],
    [[cohort, 'grid'], /a list of detectors/],
    [[cohort, []], /a list of detectors/],
    [[cohort, [7]], /Name a detector/],
    [[cohort, ['gird']], /Unknown detector "gird"/],
    [[cohort, ['grid'], { preset: 'papr' }], /has a preset "papr"/],
    [[cohort, ['grid'], { seed: 'x' }], /whole number/],
    [[cohort, ['grid'], { sweep: 'no' }], /sweep` must be true or false/],
  ])('refuses bad call %#', (args, message) => {
    expect(() => Reflect.apply(compare, undefined, args)).toThrow(message);
  });
});

describe('the bootstrap', () => {
  it('gives the binomial interval for units of one meal', () => {
    const units = Array.from({ length: 400 }, (_, index) => ({ tp: index % 2, fn: 1 - (index % 2), fp: 0, days: 1 }));
    const interval = intervalOf(resample(units, 1).map(({ recall }) => recall));
    expect(interval).toEqual({ low: expect.closeTo(50 - 1.96 * 2.5, 0), high: expect.closeTo(50 + 1.96 * 2.5, 0) });
  });
});

describe('holm', () => {
  it('steps down, and never lets a larger p overtake a smaller', () => {
    const family = [0.01, 0.04, 0.03, 0.005];
    expect(family.map((p) => holm(p, family))).toEqual([0.03, 0.06, 0.06, 0.02]);
  });
});
