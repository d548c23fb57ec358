// R iglu 4.3.0 made the golden values. The tolerances were settled with them, before this code was written.
import { parse } from 'csv-parse/sync';
import { mean } from 'simple-statistics';
import { beforeAll, expect, it } from 'vitest';
import { metrics, read, writeAgpCsv, type SubjectMetrics } from '../../src/index';
import { regularTrace } from '../../src/metrics/subject';
import { describeShared, sharedFile } from '../shared';

type Row = Record<string, string>;

const rowsOf = (csv: string | Buffer): Row[] => parse(csv, { columns: true });
const metricsOf = (file: string) => metrics(read([sharedFile(`data/${file}`)]));

const EPISODES = {
  hypo_lv1: 'hypoLevel1',
  hypo_lv1_excl: 'hypoLevel1Only',
  hypo_lv2: 'hypoLevel2',
  hypo_extended: 'hypoExtended',
  hyper_lv1: 'hyperLevel1',
  hyper_lv1_excl: 'hyperLevel1Only',
  hyper_lv2: 'hyperLevel2',
  hyper_extended: 'hyperExtended',
};
/** Our names, where they differ. */
const NAMES: Row = {
  mean: 'meanGlucose',
  median: 'medianGlucose',
  below54: 'timeBelow54',
  below70: 'timeBelow70',
  in70_180: 'timeInRange',
  in70_140: 'timeInTightRange',
  above180: 'timeAbove180',
  above250: 'timeAbove250',
  active_percent: 'wear',
  mage_plus: 'mageRises',
  mage_minus: 'mageFalls',
  night_mean: 'nightMeanGlucose',
  night_below70: 'nightTimeBelow70',
  night_in70_180: 'nightTimeInRange',
  night_above180: 'nightTimeAbove180',
  day_mean: 'dayMeanGlucose',
  day_below70: 'dayTimeBelow70',
  day_in70_180: 'dayTimeInRange',
  day_above180: 'dayTimeAbove180',
  ...Object.fromEntries(
    Object.entries(EPISODES).flatMap(([theirs, ours]) => [
      [`${theirs}_count`, `${ours}Episodes`],
      [`${theirs}_per_day`, `${ours}PerDay`],
      [`${theirs}_mean_minutes`, `${ours}MeanMinutes`],
    ]),
  ),
};
/** The others have 0.001. iglu rounds the days to a tenth. */
const TOLERANCES = { active_percent: 0.01, mage: 0.01, mage_plus: 0.01, mage_minus: 0.01, days: 0.05 };

function valueOf(subject: SubjectMetrics, metric: string): number {
  const value = subject[NAMES[metric] ?? metric];
  // iglu gives 0 for the mean length of no episodes.
  return value === null && metric.endsWith('_mean_minutes') ? 0 : (value ?? NaN);
}

describeShared("R iglu's metrics", () => {
  it.each([
    ['exports/iglu/five_subjects.csv', 5],
    ['cohort/az01.csv', 1],
    ['cohort/uom2302.csv', 1],
  ])('are ours for %s', (file, people) => {
    const golden = rowsOf(sharedFile('data/golden/metrics.csv').content).filter((row) => row.file === file);
    const { subjects, recordings } = metricsOf(file);
    const differences = subjects.flatMap((subject, index) => {
      const { stepMinutes, times } = regularTrace(recordings[index], subject);
      const all = { ...subject, grid_step: stepMinutes, grid_points: times.length };
      return golden
        .filter(({ id, value }) => id === subject.id && value !== 'NA')
        .map(({ id, metric, value }) => ({ id, metric, difference: Math.abs(valueOf(all, metric) - Number(value)) }));
    });
    expect(differences.length).toBeGreaterThanOrEqual(56 * people);
    expect(differences.filter(({ metric, difference }) => !(difference <= (TOLERANCES[metric] ?? 0.001)))).toEqual([]);
  });
});

describeShared("R iglu's ambulatory glucose profile", () => {
  let pairs: [theirs: Row, ours: Row][];
  const differences = (column: string) => pairs.map(([theirs, ours]) => Math.abs(+theirs[column] - +ours[column]));

  beforeAll(() => {
    const ours = rowsOf(writeAgpCsv(metricsOf('cohort/az01.csv')));
    const theirs = rowsOf(sharedFile('data/golden/agp.csv').content);
    pairs = theirs.map((row) => [row, ours.find(({ minute }) => +minute === +row.minute % 1440)]);
  });

  it('has our days and percentiles at every time of day', () => {
    expect(pairs).toHaveLength(288);
    expect(pairs.filter(([theirs, ours]) => theirs.n !== ours.days)).toEqual([]);
    expect(Math.max(...['p5', 'p25', 'p50', 'p75', 'p95'].flatMap(differences))).toBeLessThanOrEqual(0.001);
  });

  it.each([
    ['p5', 6, 18],
    ['p25', 2, 12],
    ['p50', 2, 12],
    ['p75', 2, 12],
    ['p95', 6, 18],
  ])('is smoothed by loess, which our %s follows within %d mg/dL on average and %d at worst', (name, usual, worst) => {
    expect(mean(differences(`${name}_smooth`))).toBeLessThanOrEqual(usual);
    expect(Math.max(...differences(`${name}_smooth`))).toBeLessThanOrEqual(worst);
  });
});
