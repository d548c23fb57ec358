import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { auditCorruptedDiaries } from '../../scripts/corrupt-diary';
import { audit } from '../../src/analyses/audit';
import { writeDiaryCsv, writeSegmentsCsv } from '../../src/assessment/audit/export';
import { defineDetector } from '../../src/detectors/define';
import { read } from '../../src/formats/read';
import { bumps, daily, datasetOf, type Trace } from '../detectors/traces';
import { describeShared, sharedFile } from '../shared';

const at = (day: number, hour: number) => 1440 * day + 60 * hour;
const meal = (time: number, grams = 50) => ({ time, grams });
const bolus = (time: number, units = 5) => [time, units] as const;

/** Breakfast and dinner for five days, with the sensor off from noon on the last. */
const eaten = daily(5, [8, 19]);
const anna: Trace = {
  id: 'anna',
  glucose: bumps(5, eaten).slice(0, 4.5 * 288),
  carbs: [
    ...[at(0, 8), at(0, 19), at(1, 8)].map((time) => meal(time)),
    // Dinner of day 1 is left out. Breakfast of day 2 is logged late, in two courses, and lunch never happened.
    ...[meal(at(2, 9.5), 30), meal(at(2, 9.75), 20), meal(at(2, 14)), meal(at(2, 19))],
    ...[meal(at(4, 8)), meal(at(4, 19))],
  ],
  boluses: eaten.filter((time) => time !== at(0, 19)).map((time) => bolus(time)),
  basal: [[0, 0.8]],
};
const mealsOf = (trace: Trace, options?: Parameters<typeof audit>[1]) =>
  audit(datasetOf(trace), options).people[0].meals;

describe('audit', () => {
  const audited = audit(datasetOf(anna));
  const [{ meals, days, segments }] = audited.people;

  it('gives every meal its verdict', () => {
    expect(meals.map(({ time, verdict }) => [time, verdict])).toEqual([
      [at(0, 8), 'confirmed'],
      [at(0, 19), 'confirmed'],
      [at(1, 8), 'confirmed'],
      [at(1, 19), 'unlogged'],
      [at(2, 9.5), 'mistimed'],
      [at(2, 14), 'no-response'],
      [at(2, 19), 'confirmed'],
      [at(3, 8), 'unlogged'],
      [at(3, 19), 'unlogged'],
      [at(4, 8), 'confirmed'],
      [at(4, 19), 'confirmed'],
    ]);
    expect(meals[4].suggestedTime).toBe(at(2, 8));
    expect(meals.filter(({ lacksBolus }) => lacksBolus).map(({ time }) => time)).toEqual([at(0, 19)]);
    expect(audited.summary).toMatchObject({ verdicts: { confirmed: 6, unlogged: 3 }, lackingBolus: 1 });
  });

  it('grades the days', () => {
    expect(days.map(({ grade }) => grade)).toEqual(['trusted', 'doubtful', 'unreliable', 'unreliable', 'unknown']);
  });

  it('keeps the long stretches that no fault touches', () => {
    expect(segments).toEqual([
      { from: 0, to: at(1, 18.5) },
      { from: at(1, 23), to: at(2, 7.5) },
      { from: at(2, 18), to: at(3, 0) },
      { from: at(4, 0), to: at(4, 12) },
    ]);
    expect(audited.summary.trustworthyPercent).toBeCloseTo((100 * 69) / 108, 9);
    expect(audit(datasetOf(anna), { shortestSegment: 720 }).people[0].segments).toHaveLength(2);
  });

  it.each([undefined, 'super-twisting', 'chp'])('works on glucose alone, with detector %s', (detector) => {
    const { people, summary, warnings } = audit(datasetOf({ ...anna, boluses: [] }), { detector });
    expect(summary).toMatchObject({ verdicts: { unlogged: 3, mistimed: 1, unverified: 1 }, lackingBolus: 0 });
    expect(Math.abs((people[0].meals[4].suggestedTime ?? NaN) - at(2, 8))).toBeLessThanOrEqual(20);
    expect(warnings).toEqual([
      'These people have no boluses in their files, so the audit used only their glucose: anna.',
    ]);
  });

  it('takes a meal-sized bolus for a meal, but not a small one, or one at very high glucose', () => {
    const flat = (level: number): Trace => ({
      glucose: new Array(288).fill(level),
      carbs: [meal(at(0, 8))],
      boluses: [bolus(at(0, 8)), bolus(at(0, 13), 1), bolus(at(0, 19))],
    });
    expect(mealsOf(flat(120))).toMatchObject([{ verdict: 'no-response' }, { verdict: 'unlogged', time: at(0, 19) }]);
    // A flat trace after a meal with its bolus is no fault.
    expect(audit(datasetOf(flat(300))).people[0].days).toMatchObject([{ grade: 'trusted' }]);
  });

  it('expects nothing of a snack or the treatment of a low', () => {
    const carbs = [meal(at(0, 8), 10), { ...meal(at(0, 14)), treatsHypo: true }];
    expect(mealsOf({ glucose: bumps(1, []), carbs }).map(({ verdict }) => verdict)).toEqual([
      'unverified',
      'unverified',
    ]);
  });

  it("takes the user's detector and criteria", () => {
    const blind = defineDetector({ id: 'blind', find: () => [] });
    const verdicts = (options: Parameters<typeof audit>[1]) =>
      mealsOf({ ...anna, boluses: [] }, options).map(({ verdict }) => verdict);
    expect(verdicts({ detector: blind })).not.toContain('confirmed');
    expect(verdicts({ tolerance: 120 })).not.toContain('mistimed');
    expect(verdicts({ smallestRise: 100 })).not.toContain('unlogged');
  });

  it('refuses bad calls', () => {
    expect(() => audit(datasetOf({ glucose: [100] }))).toThrow(/no diary to audit/);
    expect(() => audit(datasetOf(anna), { tolerance: 0 })).toThrow(/tolerance` must be a number from 10 to 120 min/);
    expect(() => Reflect.apply(writeDiaryCsv, undefined, [datasetOf(anna)])).toThrow(/the result of audit\(\)/);
  });

  it('writes a diary that keeps every entry and marks every change', () => {
    const rows = parse<Record<string, string>>(writeDiaryCsv(audited), { columns: true });
    expect(rows.filter((row) => row.logged_time !== '')).toHaveLength(9);
    expect(
      rows
        .filter((row) => row.change !== '')
        .slice(0, 4)
        .map((row) => Object.values(row).join()),
    ).toEqual([
      'anna,1970-01-02T19:00:00,,added,,rise of 90 mg/dL and bolus of 5 U',
      'anna,1970-01-03T08:00:00,30,moved,1970-01-03T09:30:00,rise of 90 mg/dL and bolus of 5 U',
      'anna,1970-01-03T08:15:00,20,moved,1970-01-03T09:45:00,rise of 90 mg/dL and bolus of 5 U',
      'anna,1970-01-03T14:00:00,50,doubted,1970-01-03T14:00:00,rise of 0 mg/dL',
    ]);
  });

  it('writes segments that read back, each with its meals and the basal rate in force', () => {
    const { recordings } = read([{ name: 'segments.csv', content: writeSegmentsCsv(audited) }]);
    expect(
      recordings.map(({ id, readings, carbs, basal }) => [
        id,
        readings.times.length / 12,
        carbs.length,
        ...basal.values,
      ]),
    ).toEqual([
      ['anna-1', 42.5, 3, 0.8],
      ['anna-2', 8.5, 0, 0.8],
      ['anna-3', 6, 1, 0.8],
      ['anna-4', 12, 1, 0.8],
    ]);
  });
});

describeShared('audit of simulated adults', () => {
  it('finds deleted and moved meals of 30 g or more with 70 % precision and recall', () => {
    const { deleted, moved } = auditCorruptedDiaries(read([sharedFile('data/simulated/adults.csv')]), [1, 2, 3, 4, 5]);
    for (const { meals, precision, recall } of [deleted, moved]) {
      expect(meals).toBeGreaterThan(400);
      expect(precision).toBeGreaterThanOrEqual(70);
      expect(recall).toBeGreaterThanOrEqual(70);
    }
  });
});
