import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError } from '../../src/errors';
import { AmbiguityError } from '../../src/formats/ambiguity';
import type { Dataset } from '../../src/formats/dataset';
import { inspect } from '../../src/formats/inspect';
import { read } from '../../src/formats/read';
import { writeTidyCsv } from '../../src/formats/write-tidy';
import type { Readings, Recording } from '../../src/recording/recording';
import { formatTime } from '../../src/recording/time';
import { CLARITY_HEADER, LIBRE_HEADER, contentOf, minutes, workbook, zip } from './fixtures';

const SEEDED = { seed: 20_240_304, numRuns: 80 };
const START = minutes('2024-01-01T00:00');

interface Sample {
  readonly time: number;
  readonly glucose: number;
  readonly carbs?: number;
}

const samples = fc
  .tuple(
    fc.nat(365 * 288),
    fc.array(
      fc.tuple(
        fc.integer({ min: -40, max: 40 }),
        fc.option(fc.integer({ min: 10, max: 120 }), { nil: undefined, freq: 2 }),
      ),
      { minLength: 3, maxLength: 40 },
    ),
  )
  .map(([start, steps]) => {
    let tenths = 2000;
    return steps.map(([change, carbs], index): Sample => ({
      time: START + 5 * (start + index),
      glucose: (tenths += change) / 10,
      carbs,
    }));
  });

type Cell = string | number | { time: number };
const sparse = (width: number, cells: Record<number, Cell>): Cell[] =>
  Object.assign(Array<Cell>(width).fill(''), cells);
const meals = (all: Sample[]) => all.flatMap(({ time, carbs }) => (carbs ? [{ time, carbs }] : []));

const LAYOUTS: Record<string, (all: Sample[]) => Cell[][]> = {
  tidy: (all) => [
    ['time', 'glucose', 'carbs'],
    ...all.map(({ time, glucose, carbs }) => [{ time }, glucose, carbs ?? '']),
  ],
  Clarity: (all) => [
    CLARITY_HEADER.split(','),
    sparse(14, { 0: 1, 2: 'Alert', 3: 'High', 7: 250 }),
    ...all.map(({ time, glucose }, index) =>
      sparse(14, { 0: index, 1: { time }, 2: 'EGV', 7: glucose, 12: 300 * index }),
    ),
    ...meals(all).map(({ time, carbs }) => sparse(14, { 1: { time }, 2: 'Carbs', 9: carbs })),
  ],
  LibreView: (all) => [
    LIBRE_HEADER.split(','),
    ...all.map(({ time, glucose }) => sparse(19, { 0: 'Libre', 2: { time }, 3: 0, 4: glucose })),
    ...meals(all).map(({ time, carbs }) =>
      sparse(19, { 0: 'Libre', 2: { time }, 3: 5, 9: carbs, 13: 'crème; "brûlée",\n2' }),
    ),
  ],
};

const spelled = (pattern: string) => (time: number) =>
  formatTime(time).replace(/(\d\d(\d\d))-(..)-(..)T(.*):00/, pattern);
const DATES = {
  iso: formatTime,
  space: spelled('$1-$3-$4 $5'),
  dmy: spelled('$4/$3/$1 $5'),
  mdy: spelled('$3/$4/$2 $5:00'),
  dots: spelled('$4.$3.$1 $5'),
  words: (time: number) => new Date(time * 60_000).toUTCString().slice(5, 22),
  serial: (time: number) => (time / 1440 + 25_569).toFixed(8),
};
const ENCODINGS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\uFEFF${text}`),
  (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text: string) => Buffer.from(text, 'latin1'),
];

const styles = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  date: fc.constantFrom(...(Object.keys(DATES) as (keyof typeof DATES)[])),
  encode: fc.constantFrom(...ENCODINGS),
  recase: fc.constantFrom<(text: string) => string>(
    String,
    (text) => text.toUpperCase(),
    (text) => text.toLowerCase(),
  ),
  title: fc.constantFrom(
    [],
    [['Glucose report, spring'], []],
    [
      ['Exported', '2024-12-31'],
      ['Sensor', 'Glucose'],
    ],
  ),
  quoted: fc.boolean(),
  decimalComma: fc.boolean(),
  emptyRows: fc.boolean(),
  newestFirst: fc.boolean(),
});
type Style = typeof styles extends fc.Arbitrary<infer Value> ? Value : never;

function save([header, ...rows]: Cell[][], style: Style): Uint8Array {
  const text = (cell: Cell) => {
    if (typeof cell === 'object') return DATES[style.date](cell.time);
    return typeof cell === 'number' && style.decimalComma ? `${cell}`.replace('.', ',') : `${cell}`;
  };
  const body = (style.newestFirst ? rows.toReversed() : rows).flatMap((row) => [
    row.map(text),
    ...(style.emptyRows ? [row.map(() => '')] : []),
  ]);
  const { delimiter, lineEnd, quoted } = style;
  return style.encode(
    stringify([...style.title, header.map(text).map(style.recase), ...body], {
      delimiter,
      record_delimiter: lineEnd,
      quoted,
      quoted_match: /\n/,
    }),
  );
}

test.each(Object.keys(LAYOUTS))('a %s file saved another way reads the same, or names the ambiguity', (layout) => {
  fc.assert(
    fc.property(samples, styles, (all, style) => {
      const source = { name: 'a.csv', content: save(LAYOUTS[layout](all), style) };
      let dataset: Dataset;
      try {
        dataset = read([source]);
      } catch (error) {
        if (!(error instanceof AmbiguityError)) throw error;
        expect(error.option).toBe('dateOrder');
        dataset = read([source], { dateOrder: style.date });
      }
      expect(dataset.warnings).toEqual([]);
      expect(dataset.recordings).toMatchObject([
        {
          readings: {
            times: Float64Array.from(all, ({ time }) => time),
            values: Float64Array.from(all, ({ glucose }) => glucose),
          },
          carbs: meals(all).map(({ time, carbs }) => ({ time, grams: carbs })),
          breaks: [],
        },
      ]);
    }),
    SEEDED,
  );
});

const second = fc.nat(600).map((count) => (START * 60 + 20 * count) / 60);
const ascending = (a: number, b: number) => a - b;
const series = (value: fc.Arbitrary<number>, isStrict: boolean) =>
  fc.array(fc.tuple(second, value), { maxLength: 12 }).map((all) => {
    const points = (isStrict ? [...new Map(all)] : all).sort((a, b) => a[0] - b[0]);
    return {
      times: Float64Array.from(points, ([time]) => time),
      values: Float64Array.from(points, ([, amount]) => amount),
    };
  });
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const readings = series(between(45, 400), true).map((found): Readings => {
  const outOfRange = Int8Array.from(found.values, (value) => (value < 46 ? -1 : Number(value > 399)));
  return {
    ...found,
    fileIndices: new Uint16Array(),
    lines: new Uint32Array(),
    ...(outOfRange.some(Boolean) && { outOfRange }),
  };
});
const recordings: fc.Arbitrary<Recording> = fc.record({
  id: fc.constantFrom('=1+1', "'=1", '-7', 'a,"b"', '007', 'Zoë', "'t", '1', '2'),
  files: fc.constant([]),
  readings: readings.filter(({ times }) => times.length > 0),
  overlapping: readings.map((found) => (found.times.length > 0 ? found : undefined)),
  carbs: fc
    .array(
      fc.record(
        {
          time: second,
          grams: fc.constantFrom(20, 1.234, 283),
          treatsHypo: fc.constant(true),
          food: fc.constantFrom(
            'Toast',
            '=SUM(A1)',
            "'=a",
            'Total',
            'hypo treat',
            'Lunch',
            'a,"b"; c',
            '🌮',
            'no food',
            'fingerstick',
          ),
        },
        { requiredKeys: ['time'] },
      ),
    )
    .map((all) => all.sort((a, b) => a.time - b.time)),
  boluses: series(fc.constantFrom(0.025, 1.475, 12), false),
  basal: series(fc.constant(0), true).map(({ times }) => ({
    times,
    values: times.map((_, index) => (index % 3) * 0.625),
  })),
  calibrations: series(between(45, 400), false),
  breaks: fc.uniqueArray(second, { maxLength: 3 }).map((times) => times.sort(ascending)),
});

test('the tidy CSV reads back the same', () => {
  fc.assert(
    fc.property(fc.uniqueArray(recordings, { selector: ({ id }) => id, minLength: 1, maxLength: 3 }), (all) => {
      const dataset: Dataset = { kind: 'dataset', recordings: all, imports: [], warnings: [] };
      const content = writeTidyCsv(dataset);
      expect(content).toMatch(/^id,time,glucose,carbs,bolus,basal/);
      expect(content).not.toMatch(/^[=+-]/m);
      expect(contentOf(read([{ name: 'a.csv', content }], { plausibilityChecks: 'off' }))).toEqual(contentOf(dataset));
    }),
    { ...SEEDED, numRuns: 400 },
  );
});

const CONTAINERS: ((all: Sample[], style: Style) => Uint8Array)[] = [
  ...Object.values(LAYOUTS).map((layout) => (all: Sample[], style: Style) => save(layout(all), style)),
  (all, style) => zip({ 'a.csv': save(LAYOUTS.tidy(all), style) }),
  (all) =>
    workbook({
      a: [['time', 'glucose'], ...all.map(({ time, glucose }) => [{ date: time / 1440 + 25_569 }, glucose])],
    }),
  (all) =>
    Buffer.from(JSON.stringify(all.map(({ time, glucose }) => ({ date: time * 60_000, sgv: glucose, utcOffset: 60 })))),
  (all) =>
    Buffer.from(
      JSON.stringify(
        all.map(({ time }) => ({
          time: `${formatTime(time)}Z`,
          type: 'basal',
          rate: 1,
          duration: 6e4,
          timezoneOffset: 0,
        })),
      ),
    ),
  (all) =>
    Buffer.from(
      `<patient id="1"><glucose_level>${all.map(({ time }) => `<event ts="${DATES.dmy(time)}" value="99"/>`).join('')}</glucose_level></patient>`,
    ),
];
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.oneof(
      fc.constantFrom('"', ',', '\n', '9', '999', ']', '<', '-', 'e9', ''),
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
  ),
  { maxLength: 6 },
);

test('a truncated or mangled file gives a valid recording or a clear error', () => {
  fc.assert(
    fc.property(
      samples,
      styles,
      fc.constantFrom(...CONTAINERS),
      edits,
      fc.option(fc.nat(), { freq: 2 }),
      (all, style, write, changes, cut) => {
        let content = write(all, style);
        for (const [where, length, text] of changes) {
          const at = where % (content.length + 1);
          content = Buffer.concat([content.subarray(0, at), Buffer.from(text), content.subarray(at + length)]);
        }
        let dataset: Dataset;
        try {
          dataset = read([
            { name: 'a.csv', content: content.subarray(0, cut === null ? undefined : cut % (content.length + 1)) },
          ]);
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
          expect(error.message).toMatch(/^a\.csv.*: .*\.$/s);
          return;
        }
        expect(inspect(dataset).subjects).toHaveLength(dataset.recordings.length);
        for (const { times, values } of dataset.recordings.map((recording) => recording.readings)) {
          expect(times.every((time, index) => index === 0 || time > times[index - 1])).toBe(true);
          expect(values.every((value) => value >= 20 && value <= 700)).toBe(true);
        }
      },
    ),
    { ...SEEDED, numRuns: 600 },
  );
});
