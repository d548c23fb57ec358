import { expect, it } from 'vitest';
import { compare, defineDetector, toView } from '../../src/index';
import { parseView } from '../../src/views/format/view';
import { bumps, daily, datasetOf } from '../detectors/traces';

const meals = daily(2, [7, 12, 17]);
const data = datasetOf({ glucose: bumps(2, meals), carbs: meals.map((time) => ({ time, grams: 50 })) });
const silent = defineDetector({ id: 'silent', start: () => () => false });

/** The charts of recall, as they come back from a saved notebook. */
function recallCharts(comparison: ReturnType<typeof compare>) {
  const { version, blocks } = parseView(JSON.parse(JSON.stringify(toView(comparison))));
  expect(version).toBe(1);
  return blocks.filter((block) => block.type === 'charts')[1];
}

it("of many detectors, the charts start with the best few, the clock and the user's own, and hold them all", () => {
  const specs = [silent, 'clock', 'grid', 'loop', 'oref0', 'dassau', 'samadi', 'heuristic', 'dtw'];
  const comparison = compare(data, specs, { sweep: false });
  const labels = comparison.rows.map(({ label }) => label);
  const { choice, charts } = recallCharts(comparison);
  const expected = [...labels.slice(0, 3), 'clock', 'silent', labels[7]];
  expect(choice?.series.map(({ name }) => name)).toEqual(labels);
  expect(choice?.series.filter(({ shown }) => shown).map(({ name }) => name)).toEqual(expect.arrayContaining(expected));
  expect(choice?.series.filter(({ shown }) => !shown)).toHaveLength(3);
  for (const { series } of charts) expect(series.map(({ name }) => name)).toEqual(expect.arrayContaining(labels));
});

it('a few detectors are all drawn', () => {
  expect(
    recallCharts(compare(data, ['grid', 'loop', 'oref0', 'dassau', 'clock'], { sweep: false })).choice,
  ).toBeUndefined();
});
