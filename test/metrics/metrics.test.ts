import { describe, expect, it } from 'vitest';
import { metrics, read, toMarkdown, toView, writeMetricsCsv, writeTidyCsv } from '../../src/index';
import { datasetOf, type Trace } from '../detectors/traces';
import { every, file } from '../formats/fixtures';

const DAY = 288;

/** From pairs of a glucose level and how many readings it lasts. */
const levels = (...stretches: [glucose: number, readings: number][]) =>
  stretches.flatMap(([glucose, readings]) => Array<number>(readings).fill(glucose));
const subjectOf = (trace: Trace, options = {}) => metrics(datasetOf(trace), options).subjects[0];
const table = (header: string, values: readonly (number | string)[]) =>
  read([
    file(
      'p.csv',
      header,
      every(5, '2024-03-04T08:00', values.length, (time, at) => `${time},${values[at]}`),
    ),
  ]);

describe('the ranges', () => {
  // One value on each side of every limit, and one on it.
  const MG_PER_DL = [53, 54, 69, 70, 140, 141, 180, 181, 250, 251];
  const MMOL_PER_L = [2.9, 3, 3.8, 3.9, 7.8, 7.9, 10, 10.1, 13.9, 14];
  const SHARES = {
    timeBelow54: 10,
    timeBelow70: 30,
    timeInTightRange: 20,
    timeInRange: 40,
    timeAbove180: 30,
    timeAbove250: 10,
  };
  const millimolar = (values: readonly (number | string)[]) => table('time,glucose (mmol/L)', values);

  it('include their limits in mg/dL', () => {
    expect(subjectOf({ glucose: MG_PER_DL })).toMatchObject({ ...SHARES, gri: 100 });
  });

  it('have their own limits in mmol/L, also after the tidy CSV', () => {
    const tidy = read([{ name: 'tidy.csv', content: writeTidyCsv(millimolar(MMOL_PER_L)) }]);
    for (const data of [millimolar(MMOL_PER_L), tidy]) expect(metrics(data).subjects[0]).toMatchObject(SHARES);
  });

  it.each([18, 18.01559])('are those in mg/dL if whole mg/dL were stored as mmol/L by the factor %d', (factor) => {
    const stored = millimolar(MG_PER_DL.map((value) => (value / factor).toFixed(5)));
    expect(metrics(stored).subjects[0]).toMatchObject(SHARES);
  });

  it('do not take a decimal in mg/dL for a converted value', () => {
    expect(subjectOf({ glucose: [180.1, 70.1, 140.5, 100] })).toMatchObject({ timeInRange: 75, timeInTightRange: 50 });
  });

  it('start no episode at 10.0 or 3.9 mmol/L', () => {
    const [subject] = metrics(millimolar(levels([10, 6], [3.9, 6], [10.1, 6]))).subjects;
    expect(subject).toMatchObject({ hyperLevel1Episodes: 1, hyperLevel1MeanMinutes: 30, hypoLevel1Episodes: 0 });
  });

  it('are given for the night until 06:00, and for the day', () => {
    expect(subjectOf({ glucose: levels([60, 72], [200, 216]) })).toMatchObject({
      nightMeanGlucose: 60,
      nightTimeBelow70: 100,
      dayMeanGlucose: 200,
      dayTimeAbove180: 100,
      timeBelow70: 25,
    });
  });
});

describe('the targets', () => {
  const verdicts = (glucose: number[], targets = 'standard') =>
    Object.fromEntries(subjectOf({ glucose }, { targets }).targets.map(({ metric, isMet }) => [metric, isMet]));

  it('are missed by a figure that equals them', () => {
    expect(verdicts(levels([50, 1], [60, 3], [120, 70], [200, 21], [260, 5]))).toMatchObject({
      timeBelow54: false,
      timeBelow70: false,
      timeInRange: false,
      timeAbove250: false,
    });
  });

  it('differ by group', () => {
    const glucose = levels([65, 2], [120, 58], [150, 5], [200, 35]);
    expect(verdicts(glucose)).toMatchObject({ timeBelow70: true, timeInRange: false });
    expect(verdicts(glucose, 'high-risk')).toEqual({ timeBelow70: false, timeInRange: true, timeAbove250: true });
    expect(verdicts(glucose, 'pregnancy')).toEqual({
      timeBelow54: true,
      timeBelow63: true,
      timeInPregnancyRange: false,
      timeAbove140: false,
    });
  });
});

describe('an episode', () => {
  it('takes 15 min, and lasts through a shorter recovery', () => {
    const glucose = levels([60, 2], [100, 5], [60, 3], [75, 2], [50, 3], [100, 3], [65, 4], [100, 3]);
    expect(subjectOf({ glucose })).toMatchObject({
      hypoLevel1Episodes: 2,
      hypoLevel1MeanMinutes: (40 + 20) / 2,
      hypoLevel2Episodes: 1,
      hypoLevel1OnlyEpisodes: 1,
      hyperLevel1MeanMinutes: null,
    });
  });

  it('goes on through a gap of 45 min, and ends at a longer one', () => {
    const count = (missing: number) =>
      subjectOf({ glucose: levels([60, 6], [NaN, missing], [60, 6]) }).hypoLevel1Episodes;
    expect([count(8), count(9)]).toEqual([1, 2]);
  });

  it('is extended after more than 2 h of low glucose', () => {
    expect([24, 25].map((steps) => subjectOf({ glucose: levels([60, steps]) }).hypoExtendedEpisodes)).toEqual([0, 1]);
  });
});

describe('wear', () => {
  it('is sufficient from 14 days with 70 %', () => {
    const worn = (days: number, missingDays: number) =>
      subjectOf({ glucose: levels([100, DAY], [NaN, missingDays * DAY], [100, (days - 1 - missingDays) * DAY]) });
    expect([worn(14, 4), worn(14, 5), worn(13, 0)]).toMatchObject([
      { wear: expect.closeTo((100 * 10) / 14), isSufficient: true },
      { wear: expect.closeTo((100 * 9) / 14), isSufficient: false },
      { wear: 100, isSufficient: false },
    ]);
  });

  it('is whole for a 15-min sensor that is scanned so often that most intervals are shorter', () => {
    const isScan = (minute: number) => minute % 30 === 1 + (Math.floor(minute / 30) % 7);
    const glucose = Array.from({ length: 1441 }, (_, minute) => (minute % 15 === 0 || isScan(minute) ? 100 : NaN));
    expect(subjectOf({ glucose, stepMinutes: 1 })).toMatchObject({ intervalMinutes: 15, wear: 100 });
  });

  it('is whole after a change from a 15-min sensor to a 5-min one, with a warning about the weights', () => {
    const glucose = levels([100, 20 * DAY]).map((value, step) => (step < 10 * DAY && step % 3 > 0 ? NaN : value));
    const { subjects, warnings } = metrics(datasetOf({ glucose }));
    expect(subjects[0]).toMatchObject({ intervalMinutes: 5, wear: 100, daysAtOtherInterval: 10 });
    expect(warnings).toEqual([expect.stringContaining('usually 5 min apart, but 10.0 days have another interval')]);
  });
});

describe('the period', () => {
  const glucose = levels([100, 3 * DAY], [200, 2 * DAY], [300, DAY]);

  it('is the last days, up to the end of a date', () => {
    expect(subjectOf({ glucose }, { lastDays: 2, until: '1970-01-05' })).toMatchObject({
      first: '1970-01-04T00:00:00',
      last: '1970-01-05T23:55:00',
      days: 2,
      meanGlucose: 200,
    });
  });

  it('counts a gap at its start against wear', () => {
    const late = levels([100, DAY], [NaN, 2 * DAY], [100, DAY + 1]);
    expect(subjectOf({ glucose: late }, { lastDays: 2 })).toMatchObject({ days: 2, wear: expect.closeTo(50, 0) });
  });

  it('must exist, and hold a reading', () => {
    expect(() => subjectOf({ glucose }, { until: '1970-02-30' })).toThrow('There is no date 1970-02-30.');
    expect(() => subjectOf({ glucose }, { until: '1969-12-31' })).toThrow('no glucose readings in the period');
  });
});

describe('little data', () => {
  const NEEDS_SENSOR = { wear: null, mage: null, modd: null, conga1: null, hypoLevel1Episodes: null };
  const reportOf = (trace: Trace) => {
    const report = metrics(datasetOf(trace));
    const text = toMarkdown(toView(report));
    expect(text + writeMetricsCsv(report)).not.toMatch(/NaN|Infinity|undefined|null/);
    return { subject: report.subjects[0], text };
  };

  it('one reading has a mean and a range, and nothing that needs two', () => {
    const { subject, text } = reportOf({ glucose: [60] });
    expect(subject).toMatchObject({ ...NEEDS_SENSOR, meanGlucose: 60, timeBelow70: 100, sd: null, cv: null });
    expect(text).toContain('There is only one reading');
  });

  it('readings that are all hours apart are not taken for those of a sensor', () => {
    const { subject, text } = reportOf({ glucose: levels([60, 20], [120, 20]), stepMinutes: 180 });
    expect(subject).toMatchObject({ ...NEEDS_SENSOR, meanGlucose: 90, timeInRange: 50 });
    expect(text).toContain('The readings are usually 180 min apart.');
  });

  it('under a day has no figure that compares days', () => {
    const { subject, text } = reportOf({ glucose: levels([100, 30], [200, 30]) });
    expect(subject).toMatchObject({ wear: 100, hyperLevel1Episodes: 1, modd: null, conga24: null });
    expect(subject).toMatchObject({ dayMeanGlucose: null, agp: Array(24).fill(null) });
    expect(text).toContain('The readings cover less than a day.');
  });

  it('no reading is an error, or in a study a warning', () => {
    const empty = { id: 'empty', glucose: [NaN, NaN], carbs: [{ time: 0, grams: 40 }] };
    expect(() => metrics(datasetOf(empty))).toThrow('There are no glucose readings');
    const { subjects, warnings } = metrics(datasetOf(empty, { id: 'other', glucose: [100] }));
    expect(subjects.map(({ id }) => id)).toEqual(['other']);
    expect(warnings).toContain('These people have no glucose readings, and are left out: empty.');
  });
});

describe('a study', () => {
  const people = [100, 120, 140, 240].map((level, index) => ({
    id: `=p${index}`,
    glucose: levels([level, 1 + index]),
  }));

  it('gives each person the same weight, and leaves out those without a value', () => {
    const { spread } = metrics(datasetOf(...people));
    expect(spread.meanGlucose).toMatchObject({ people: 4, mean: 150, lowest: 100, q1: 115, median: 130, q3: 165 });
    expect([spread.sd?.people, spread.modd]).toEqual([3, null]);
  });

  it('has one row a person in CSV, where a missing figure is empty and an id is no formula', () => {
    const [columns, ...rows] = writeMetricsCsv(metrics(datasetOf(...people)))
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const column = (name: string) => rows.map((row) => row[columns.indexOf(name)]);
    expect(column('id')).toEqual(["'=p0", "'=p1", "'=p2", "'=p3"]);
    expect(column('time_above_180')).toEqual(['0', '0', '0', '100']);
    expect(column('sd')).toEqual(['', '0', '0', '0']);
  });
});
