import { readFileSync, readdirSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { sum } from 'simple-statistics';
import { expect, test } from 'vitest';
import { inspect, type SubjectSummary } from '../../src/formats/inspect';
import { read } from '../../src/formats/read';
import { writeTidyCsv } from '../../src/formats/write-tidy';
import { toGrid } from '../../src/recording/grid';
import type { Recording } from '../../src/recording/recording';
import { describeShared, hasShared, sharedFile, sharedFolder, sharedPath } from '../shared';
import { contentOf } from './fixtures';

type Expected = Record<string, string>;

const EXPECTED = hasShared
  ? parse<Expected>(readFileSync(sharedPath('data/exports/expected.tsv')), { delimiter: '\t', columns: true })
  : [];
const exported = (name: string) => sharedFile(`data/exports/${name}`);

/** The expected mean is over distinct times, and takes the first row of each. */
function firstValueOfEachTime({ readings, overlapping }: Recording): number[] {
  const rows = [readings, overlapping ?? []]
    .flat()
    .flatMap(({ times, values, lines }) =>
      Array.from(times, (time, index) => ({ time, value: values[index], line: lines[index] })),
    );
  return [...new Map(rows.sort((a, b) => b.line - a.line).map(({ time, value }) => [time, value])).values()];
}

describeShared('vendor exports', () => {
  test.each(EXPECTED)('$file gives its expected values and survives conversion', (expected) => {
    const dataset = read([exported(expected.file)]);
    const { subjects } = inspect(dataset);
    const total = (value: (subject: SubjectSummary) => number) => sum(subjects.map(value));
    const readings = total((subject) => subject.readings);

    expect(readings).toBe(Number(expected.reading_rows));
    expect(subjects.map(({ first }) => first ?? '').sort()[0]).toBe(expected.first);
    expect(
      subjects
        .map(({ last }) => last ?? '')
        .sort()
        .at(-1),
    ).toBe(expected.last);
    const distinct = dataset.recordings.flatMap(firstValueOfEachTime);
    expect(distinct).toHaveLength(Number(expected.readings));
    expect(sum(distinct) / (distinct.length || 1)).toBeCloseTo(Number(expected.mean_mgdl), 2);
    expect(total((subject) => subject.carbEntries)).toBe(Number(expected.carb_entries));
    expect(total((subject) => subject.carbGrams)).toBeCloseTo(Number(expected.carb_grams), 1);
    expect(total((subject) => subject.boluses)).toBe(Number(expected.boluses));
    expect(total((subject) => subject.bolusUnits)).toBeCloseTo(Number(expected.bolus_units), 2);

    if (dataset.imports.some(({ span }) => span)) {
      expect(contentOf(read([{ name: 'tidy.csv', content: writeTidyCsv(dataset) }]))).toEqual(contentOf(dataset));
    }
  });

  test.each(['en_mgdl_g6_carbs_low_high.csv', 'en_mgdl_g6_clock_set_back.csv'])(
    'the repeated hour of %s is untangled with and without the transmitter time',
    (name) => {
      const file = exported(`dexcom_clarity/${name}`);
      const rows = parse(file.content, { bom: true, relax_column_count: true });
      const [whole] = read([file]).recordings;
      const [cut] = read([{ name, content: rows.map((cells) => cells.slice(0, 12).join(';')).join('\n') }]).recordings;
      expect(whole.overlapping?.times).toHaveLength(12);
      expect(whole.breaks).toHaveLength(1);
      // Where the two segments cross, values alone cannot say which is which. Either way the trace is smooth.
      const errors = cut.readings.values.map((value, index) => Math.abs(value - whole.readings.values[index]));
      expect(Math.max(...errors)).toBeLessThan(15);
      expect(toGrid(cut).runs).toEqual(toGrid(whole).runs);
    },
  );

  test('a folder of Nightscout files pairs entries with treatments', () => {
    const names = ['iaps_entries', 'iaps_treatments', 'loop_entries', 'loop_treatments'];
    expect(inspect(read(names.map((name) => exported(`nightscout/${name}.json`)))).subjects).toMatchObject([
      { id: 'iaps', readings: 1000, carbEntries: 9 },
      { id: 'loop', readings: 222, carbEntries: 19 },
    ]);
  });

  test.each(['dexcom_clarity', 'libreview', 'carelink', 'simglucose'])('the files of %s stay apart', (folder) => {
    const files = sharedFolder(`data/exports/${folder}`);
    expect(read(files).recordings).toHaveLength(files.length);
  });

  test("of Tidepool's files, only the two of the demo account are one person", () => {
    // The 976 readings of the one are all among the 1,282 of the other.
    expect(inspect(read(sharedFolder('data/exports/tidepool'))).subjects).toMatchObject([
      { readings: 1282, carbEntries: 28, boluses: 214 },
      { readings: 2 },
      { readings: 1595 },
    ]);
  });
});

describeShared('research data', () => {
  test('the cohort is read exactly as it stands', () => {
    for (const name of readdirSync(sharedPath('data/cohort'))) {
      const file = sharedFile(`data/cohort/${name}`);
      const rows = file.content
        .toString()
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(','));
      const points = (column: number) =>
        rows
          .filter((cells) => cells[column])
          .map((cells) => `${Date.parse(`${cells[1]}Z`) / 60_000} ${Number(cells[column])}`);
      const { recordings, warnings } = read([file]);
      const [{ readings, carbs, breaks }] = recordings;
      expect(Array.from(readings.times, (time, index) => `${time} ${readings.values[index]}`).join()).toBe(
        points(2).join(),
      );
      expect(carbs.map(({ time, grams }) => `${time} ${grams}`)).toEqual(points(3));
      expect([breaks, warnings]).toEqual([[], []]);
    }
  });

  test('AZT1D counts a repeated row once, and grams from CarbSize', () => {
    const files = sharedFolder('data/research/azt1d');
    const { subjects, format } = inspect(read(files));
    expect(format).toBe('AZT1D');
    files.forEach(({ content }, index) => {
      const rows = parse<Expected>(content, { columns: true }).filter((row) => Number(row.CarbSize) > 0);
      const meals = new Map(rows.map((row) => [`${row.EventDateTime} ${row.CarbSize}`, Number(row.CarbSize)]));
      expect(subjects[index]).toMatchObject({ carbEntries: meals.size, carbGrams: sum([...meals.values()]) });
      expect(subjects[index].readings).toBeGreaterThan(10_000);
    });
  });

  test('T1D-UOM joins the streams of each person and leaves long-acting insulin out', () => {
    const { subjects } = inspect(read(sharedFolder('data/research/t1d-uom')));
    expect(subjects.toSorted((a, b) => Number(a.id) - Number(b.id))).toMatchObject([
      { id: '2302', first: '2023-09-04T00:03:00', basalRates: 0 },
      { id: '2307', first: '2023-11-06T00:01:00', carbEntries: 233 },
    ]);
    for (const { meanGlucose } of subjects) expect(meanGlucose).toBeGreaterThan(100);
  });

  test('HUPA-UCM tells servings from grams, and basal amounts from rates', () => {
    const { recordings, warnings } = read(sharedFolder('data/research/hupa-ucm'));
    expect(recordings.map(({ carbs }) => Math.max(...carbs.map(({ grams = 0 }) => grams)))).toEqual([40, 130]);
    expect(recordings[0].basal.values[0]).toBeCloseTo(1.1);
    expect(warnings.filter((warning) => warning.includes('servings'))).toEqual([expect.stringContaining('HUPA0001P')]);
  });
});
