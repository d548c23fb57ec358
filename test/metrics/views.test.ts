import { describe, expect, it } from 'vitest';
import { metrics, toView } from '../../src/index';
import type { AgpBlock } from '../../src/views/format/agp';
import { parseView, type View } from '../../src/views/format/view';
import { rangeBar } from '../../src/views/metrics/range-bar';
import { bumps, daily, datasetOf, recordingOf } from '../detectors/traces';

const MEALS = daily(16, [8, 13, 19.5]);
const glucose = bumps(16, MEALS);
const carbs = MEALS.map((time) => ({ time, grams: 50 }));

const pageOf = ({ blocks }: View) => blocks.find((block): block is AgpBlock => block.type === 'agp');
const plain = (text: string) => text.replaceAll('\u00a0', ' ');

describe("a person's page", () => {
  it('has the logged mealtimes, without snacks and rescue carbohydrate, and the last 14 days', () => {
    const others = [
      ...daily(16, [3]).map((time) => ({ time, grams: 30, treatsHypo: true })),
      ...daily(16, [16]).map((time) => ({ time, grams: 10 })),
    ];
    const view = toView(metrics(datasetOf({ glucose, carbs: [...carbs, ...others].sort((a, b) => a.time - b.time) })));
    const { mealtimes, daily: lastDays } = pageOf(view);
    expect(mealtimes.caption).toBe('Usual mealtimes (logged)');
    expect(mealtimes.usual.map(({ label }) => label)).toEqual(['08:00', '13:00', '19:30']);
    expect([lastDays.days.length, lastDays.days[0].label]).toEqual([14, 'Sat 3 Jan']);
    expect(() => parseView(JSON.parse(JSON.stringify(view)))).not.toThrow();
  });

  it('says that the mealtimes are estimates if few meals were logged', () => {
    const { mealtimes } = pageOf(toView(metrics(datasetOf({ glucose, carbs: carbs.slice(0, 4) }))));
    expect(mealtimes.caption).toBe('Usual mealtimes (detected)');
  });

  it('leaves out the detections that were rejected in review', () => {
    const decisions = glucose.map((_, step) => ({ edit: 'reject', finding: 'detection', time: 5 * step }) as const);
    const recordings = [{ ...recordingOf({ glucose }), decisions }];
    expect(pageOf(toView(metrics({ ...datasetOf(), recordings }))).mealtimes.note).toBe('No meal was detected.');
  });

  it('shows the limits of the consensus in mmol/L, and the same shares', () => {
    const report = metrics(datasetOf({ glucose, carbs }));
    const [usual, millimolar] = [toView(report), toView(report, { unit: 'mmol/L' })].map(pageOf);
    expect(millimolar.limits.map(({ label }) => label)).toEqual(['3.0', '3.9', '10.0', '13.9']);
    expect(millimolar.ranges.map(({ percent }) => percent)).toEqual(usual.ranges.map(({ percent }) => percent));
    expect(plain(JSON.stringify(toView(report, { unit: 'mmol/L' })))).not.toContain('mg/dL');
  });

  it('has the ranges of pregnancy with its targets', () => {
    const { ranges } = pageOf(toView(metrics(datasetOf({ glucose, carbs }), { targets: 'pregnancy' })));
    expect(ranges.map(({ limits }) => plain(limits))).toEqual([
      '<54 mg/dL',
      '54–63 mg/dL',
      '63–140 mg/dL',
      '>140 mg/dL',
    ]);
  });

  it('counts the readings of a repeated hour, as the bar of Detect Meals does', () => {
    const recording = {
      ...recordingOf({ glucose: [100, 100, 100] }),
      overlapping: recordingOf({ glucose: [60] }).readings,
    };
    const view = toView(metrics({ ...datasetOf(), recordings: [recording] }));
    const shares = [0, 25, 75, 0, 0].map((percent) => ({ percent }));
    expect([pageOf(view), rangeBar([recording], {})]).toMatchObject([{ ranges: shares }, { ranges: shares }]);
    expect(JSON.stringify(view)).toContain('include 1 reading of repeated hours');
  });
});

it('a study shows a row a person, and the page of the one who is asked for', () => {
  const report = metrics(datasetOf({ id: 'a', glucose, carbs }, { id: 'b', glucose: [60, 60] }));
  const { rows } = toView(report).blocks.find((block) => block.type === 'table');
  expect(rows.map((row) => [row[0], row.at(-1)])).toEqual([
    ['a', 'yes'],
    ['b', 'no'],
  ]);
  expect(pageOf(toView(report, { person: 'b' })).heading).toBe('b, 1970-01-01');
  expect(toView(report, { person: 'b' }).findings).toMatch(/^b: Time in range is 0.0/);
  expect(() => toView(report, { person: 'c' })).toThrow('Unknown person "c"');
});
