import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { detect } from '../../src/detectors/detect';
import { trainDtw } from '../../src/training/dtw';
import { SHIPPED_TEMPLATES, checkTemplates } from '../../src/detectors/dtw/templates';
import type { Dataset } from '../../src/formats/dataset';
import { read } from '../../src/formats/read';
import { Random } from '../../src/signal/random';
import { describeShared, sharedFile, sharedFolder } from '../shared';
import { bumps, daily, datasetOf } from './traces';

const person = (glucose: number[], ...rest: [id: string, options?: Parameters<typeof detect>[2]]) =>
  detect(datasetOf({ glucose }), ...rest).people[0];
const timesOf = (...args: Parameters<typeof person>) => person(...args).detections.map(({ time }) => time);
const starts = daily(4, [8, 13, 19]);

describe('grid', () => {
  const vector = [110, 110, 110, 112, 118, 128, 140, 153, 166, 178, 188, 195, 199];

  it("follows Harvey's worked example", () => {
    const { signals, detections } = person(vector, 'grid', { preset: 'harvey' });
    expect(signals.filtered[7]).toBeCloseTo(140.09, 2);
    expect([...signals.rate.subarray(5, 8)]).toEqual([1.569, 2.037, 2.339].map((rate) => expect.closeTo(rate, 3)));
    expect(detections).toEqual([{ time: 35 }]);
  });

  it("has Harvey's gate, which the variant lacks", () => {
    const low = vector.map((glucose) => glucose - 70);
    expect(timesOf(low, 'grid', { preset: 'harvey' })).toEqual([]);
    expect(timesOf(low, 'grid', { preset: 'paper' })).toEqual([35]);
  });

  it("has the variant's pause, which Harvey's lacks", () => {
    const twice = [...vector, ...vector.map((glucose) => glucose + 89)];
    expect(timesOf(twice, 'grid', { preset: 'harvey' })).toHaveLength(2);
    expect(timesOf(twice, 'grid', { preset: 'paper' })).toHaveLength(1);
  });
});

describe.each(['heuristic', 'dtw'])('%s', (id) => {
  it.each([1, 3])('dates clear meals within half an hour, from a reading every %i steps', (every) => {
    const glucose = bumps(4, starts).map((value, index) => (index % every === 0 ? value : NaN));
    const found = timesOf(glucose, id);
    expect(found).toHaveLength(starts.length);
    expect(Math.max(...found.map((time, index) => Math.abs(time - starts[index])))).toBeLessThanOrEqual(30);
  });

  it('finds nothing in a ripple, a level trace or a single reading', () => {
    for (const glucose of [bumps(4, starts, 5), bumps(1, []), [100]]) expect(timesOf(glucose, id)).toEqual([]);
  });
});

describe.each(['grid', 'chp'])('%s', (id) => {
  it('raises the same alarms however soon the record ends', () => {
    const random = new Random(1);
    const glucose = bumps(4, starts).map((value) => (random.uniform() < 0.2 ? NaN : value + random.normal(0, 3)));
    const whole = timesOf(glucose, id);
    expect(whole.length).toBeGreaterThanOrEqual(starts.length);
    const property = fc.property(fc.integer({ min: 10, max: glucose.length }), (count) => {
      expect(timesOf(glucose.slice(0, count), id)).toEqual(whole.filter((time) => time < 5 * count));
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('trainDtw', () => {
  const diary = (times: number[]) => datasetOf({ glucose: bumps(4, starts), carbs: times.map((time) => ({ time })) });

  it('makes a model that survives JSON and suits its own data better than the shipped one', () => {
    const learned = trainDtw(diary(starts));
    expect(learned.model.templates).toMatchObject({
      breakfast: { meals: 4 },
      lunch: { meals: 4 },
      dinner: { meals: 4 },
    });
    const nearest = (model?: unknown) =>
      Math.min(...person(bumps(2, [1140]), 'dtw', { preset: 'paper', model }).signals.distance.filter(isFinite));
    expect(nearest(JSON.parse(JSON.stringify(learned.model)))).toBe(nearest(learned));
    expect(nearest(learned)).toBeLessThan(nearest());
  });

  it('ships valid templates', () => {
    expect(checkTemplates(SHIPPED_TEMPLATES)).toEqual(SHIPPED_TEMPLATES);
  });

  it('keeps a shipped template where meals are scarce, and fails with none', () => {
    const { model, warnings } = trainDtw(diary(daily(4, [8, 19])));
    expect(model.templates.lunch).toEqual(SHIPPED_TEMPLATES.templates.lunch);
    expect(warnings).toEqual([expect.stringContaining('shipped lunch template')]);
    expect(() => trainDtw(diary([]))).toThrow(/needs 3 logged meals/);
  });

  it.each([
    [{ ...SHIPPED_TEMPLATES, detector: 'ensemble' }, /for ensemble, not for dtw/],
    [{ ...SHIPPED_TEMPLATES, version: 2 }, /newer Prandial/],
    [{ ...SHIPPED_TEMPLATES, templates: {} }, /damaged at templates.breakfast/],
    ['text', /not a Prandial model/],
  ])('refuses bad model %#', (model, message) => {
    expect(() => person([100], 'dtw', { model })).toThrow(message);
  });
});

describeShared('against outside data', () => {
  it.each([
    ['grid', 'filtered', 'grid_filtered'],
    ['grid', 'rate', 'grid_rate'],
    ['heuristic', 'smoothed', 'savitzky_golay'],
  ])("%s's %s equals the golden signal", (id, signal, column) => {
    const rows = parse<Record<string, string>>(sharedFile('data/golden/signals.csv').content, { columns: true });
    const { signals } = person(
      rows.map((row) => Number(row.glucose)),
      id,
      { preset: 'paper' },
    );
    const expected = rows.map((row) => (row[column] === '' ? NaN : expect.closeTo(Number(row[column]), 5.7)));
    expect([...signals[signal]]).toEqual(expected);
  });
});

describeShared('on the cohort', () => {
  let cohort: Dataset;
  beforeAll(() => void (cohort = read(sharedFolder('data/cohort'))), 120_000);

  it('dtw learns the templates that it ships', () => {
    expect(trainDtw(cohort).model.templates).toEqual(SHIPPED_TEMPLATES.templates);
  });

  it('super-twisting-2019 scores as well as the tuned prototype of its successor', () => {
    expect(evaluate(detect(cohort, 'super-twisting-2019')).pooled.f1).toBeGreaterThan(47.5);
  });
});
