import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromDateText, thin, toDateText, valueAt } from '../../renderers/trace/series';

const seriesOf = (values: number[]) => ({ times: Float64Array.from(values.keys()), values: Float64Array.from(values) });

it('thins a trace without losing its peak, its low or a gap', () => {
  const values = fc.array(fc.oneof({ arbitrary: fc.integer({ min: 40, max: 400 }), weight: 200 }, fc.constant(NaN)), {
    minLength: 200,
    maxLength: 900,
  });
  const property = fc.property(values, (all) => {
    const kept = thin(seriesOf(all), { from: 0, to: all.length }, 20).map((index) => all[index]);
    const extremes = (some: number[]) => [Math.min, Math.max].map((pick) => pick(...some.filter(Number.isFinite)));
    expect(kept.length).toBeLessThanOrEqual(66);
    expect(extremes(kept)).toEqual(extremes(all));
    expect(kept.some(Number.isNaN)).toBe(all.some(Number.isNaN));
  });
  fc.assert(property, { seed: 5 });
});

it('reads a value off the line, but none in a gap or beyond the ends', () => {
  expect([0.25, 1.5, 3, 3.5].map((time) => valueAt(seriesOf([100, 120, NaN, 90]), time))).toEqual([105, NaN, 90, NaN]);
});

it('reads the shortened dates that Plotly gives after a drag', () => {
  expect(['2024-03-04', '2024-03-04 08', '2024-03-04 08:05:30.1234'].map(fromDateText).map(toDateText)).toEqual([
    '2024-03-04 00:00:00',
    '2024-03-04 08:00:00',
    '2024-03-04 08:05:30',
  ]);
});
