import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromDateText, downsample, toDateText, valueAt } from '../../renderers/trace/series';

const seriesOf = (values: number[]) => ({ times: Float64Array.from(values.keys()), values: Float64Array.from(values) });

it('downsamples any window without losing a peak or a low, or bridging a gap', () => {
  const BUCKETS = 30;
  const gap = fc.record({ pause: fc.integer({ min: 5, max: 900 }), value: fc.constant(NaN) });
  const reading = fc.record({ pause: fc.integer({ min: 1, max: 15 }), value: fc.integer({ min: 40, max: 400 }) });
  const points = fc.array(fc.oneof({ arbitrary: reading, weight: 30 }, gap), { minLength: 300, maxLength: 900 });
  const property = fc.property(points, fc.nat(1000), fc.integer({ min: 50, max: 9000 }), (all, from, length) => {
    let clock = 0;
    const times = Float64Array.from(all, ({ pause }) => (clock += pause) - pause);
    const values = Float64Array.from(all, ({ value }) => value);
    const kept = downsample({ times, values }, { from, to: from + length }, BUCKETS);
    expect(kept.length).toBeLessThanOrEqual(3 * (BUCKETS + 3));
    expect(kept).toEqual(kept.toSorted((a, b) => a - b));

    const lost = [...times.keys()].filter((index) => {
      if (times[index] < from || times[index] > from + length) return false;
      const near = kept.filter((other) => Math.abs(times[other] - times[index]) <= length / BUCKETS);
      if (Number.isNaN(values[index])) return !near.some((other) => other >= index && Number.isNaN(values[other]));
      return (
        !near.some((other) => values[other] >= values[index]) || !near.some((other) => values[other] <= values[index])
      );
    });
    expect(lost).toEqual([]);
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
