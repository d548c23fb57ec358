import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AmbiguityError } from '../../src/formats/ambiguity';
import type { SourceFile } from '../../src/formats/dataset';
import { read } from '../../src/formats/read';
import { formatTime } from '../../src/recording/time';
import { brief, file, minutes, workbook } from './fixtures';

const SEEDED = { seed: 20_240_304, numRuns: 60 };
const START = minutes('2024-03-04T06:00');
const ROWS = 72;

type Cell = string | number;
/** The cell of a row, given a random number from 0 to 1. */
type Values = (row: number, random: number) => Cell;

const smooth =
  (level: number, swing: number): Values =>
  (row) =>
    Number((level + swing * Math.sin(row / 5)).toFixed(1));
const occasional =
  (least: number, most: number): Values =>
  (row, random) =>
    [3, 20, 47, 70].includes(row) ? Math.round(least + random * (most - least)) : '';

/** What is not sensor glucose, carbs, boluses or basal: the names that it goes by, its unit and its values. */
const DECOYS: readonly { names: string[]; unit?: string; values: Values }[] = [
  { names: ['Sugar', 'Zucker', 'Added sugars'], unit: 'g', values: occasional(3, 25) },
  { names: ['Protein', 'Fett', 'Dietary fiber'], unit: 'g', values: occasional(5, 60) },
  { names: ['Heart rate', 'HR', 'Puls', 'Fréquence cardiaque'], unit: 'bpm', values: smooth(95, 12) },
  { names: ['Steps', 'Schritte', 'pasos'], values: (_, random) => (random < 0.4 ? 0 : Math.round(300 * random)) },
  { names: ['Calories burned', 'Energy'], unit: 'kcal', values: smooth(7, 1) },
  { names: ['Row', 'Index', 'No'], values: (row) => row + 100 },
  { names: ['Glucose target', 'Insulin sensitivity', 'Carb ratio', 'Pump settings'], values: () => 110 },
  { names: ['Fingerstick', 'SMBG', 'Meter glucose', 'Blutzucker', 'BG'], unit: 'mg/dL', values: occasional(80, 250) },
  {
    names: ['Lantus', 'Long-acting insulin', 'Basal injection', 'Insuline lente'],
    unit: 'U',
    values: occasional(4, 24),
  },
  { names: ['Insulin on board', 'Plasma insulin', 'Carbs on board'], values: smooth(6, 1) },
  { names: ['Ketones', 'Lactate'], unit: 'mmol/L', values: smooth(5, 1) },
  { names: ['Priming', 'Total daily insulin', 'Recommended bolus'], unit: 'U', values: occasional(1, 12) },
];

const decoy = fc
  .record({
    kind: fc.constantFrom(...DECOYS),
    pick: fc.nat(),
    hasUnit: fc.boolean(),
    isLabelled: fc.boolean(),
    randoms: fc.array(fc.nat(100), { minLength: ROWS, maxLength: ROWS }),
  })
  .map(({ kind: { names, unit, values }, pick, hasUnit, isLabelled, randoms }) => {
    const name = names[pick % names.length];
    const suffix = unit && hasUnit ? ` (${unit})` : '';
    const cells = randoms.map((random, row) => values(row, random / 100));
    return { name, label: name + suffix, ownLabel: (isLabelled ? name : 'value') + suffix, cells };
  });
const decoys = fc.uniqueArray(decoy, { minLength: 1, maxLength: 3, selector: ({ name }) => name });
const labels = fc.constantFrom(
  ['time', 'glucose', 'carbs', 'bolus'],
  ['Zeit', 'Glukose (mg/dl)', 'KH (g)', 'Insulin'],
  ['timestamp', 'CGM', 'Carbohydrate', 'Rapid insulin (U)'],
);

const timeOf = (row: number) => formatTime(START + 5 * row);
const KNOWN: Cell[][] = Array.from({ length: ROWS }, (_, row) => [
  timeOf(row),
  Math.round(140 + 30 * Math.sin(row / 7)),
  row % 30 === 10 ? 45 : '',
  row % 30 === 9 ? 4.5 : '',
]);
const asFile = (name: string, rows: Cell[][]) =>
  file(
    name,
    rows.map((cells) => cells.join()),
  );
const ownTable = (label: string, cells: Cell[]): Cell[][] => [
  ['time', label],
  ...cells.flatMap((cell, row) => (cell === '' ? [] : [[timeOf(row), cell]])),
];
const contentOf = (files: SourceFile[]) => read(files).recordings.map((recording) => ({ ...brief(recording), id: '' }));

/** Asking is allowed, but a reader that often asked would be of no use. */
function expectUnchanged<Case>(cases: fc.Arbitrary<Case>, toFiles: (each: Case) => SourceFile[]): void {
  const expected = contentOf([asFile('p1.csv', [['time', 'glucose', 'carbs', 'bolus'], ...KNOWN])]);
  expect(expected).toMatchObject([{ readings: { length: ROWS }, carbs: { length: 3 }, boluses: { length: 3 } }]);
  let questions = 0;
  const property = fc.property(cases, (each) => {
    try {
      expect(contentOf(toFiles(each))).toEqual(expected);
    } catch (error) {
      if (!(error instanceof AmbiguityError)) throw error;
      questions++;
    }
  });
  fc.assert(property, SEEDED);
  expect(questions).toBeLessThan(SEEDED.numRuns / 3);
}

test('decoy columns change nothing', () => {
  expectUnchanged(fc.tuple(labels, decoys, fc.nat(4)), ([header, added, place]) => [
    asFile('p1.csv', [
      header.toSpliced(place, 0, ...added.map(({ label }) => label)),
      ...KNOWN.map((cells, row) => cells.toSpliced(place, 0, ...added.map((each) => each.cells[row]))),
    ]),
  ]);
});

test('decoy files in the folder change nothing', () => {
  expectUnchanged(fc.tuple(labels, decoys), ([header, added]) =>
    [
      asFile('study/p1.csv', [header, ...KNOWN]),
      ...added.map(({ name, ownLabel, cells }) => asFile(`study/${name}.csv`, ownTable(ownLabel, cells))),
    ].map((source) => ({ ...source, optional: true })),
  );
});

test('decoy sheets change nothing', () => {
  expectUnchanged(fc.tuple(labels, decoys), ([header, added]) => {
    const sheets = Object.fromEntries(added.map(({ name, ownLabel, cells }) => [name, ownTable(ownLabel, cells)]));
    return [{ name: 'p1.xlsx', content: workbook({ ...sheets, Data: [header, ...KNOWN] }) }];
  });
});

test('decoy rows in a long table change nothing', () => {
  const known = KNOWN.flatMap(([time, ...values]) =>
    values.map((value, index) => [time, ['CGM', 'Carbs', 'Bolus'][index], value]),
  );
  expectUnchanged(decoys, (added) => {
    const rows = added.flatMap(({ label, cells }) => cells.map((cell, row) => [timeOf(row), label, cell]));
    return [
      asFile('p1.csv', [['time', 'type', 'value'], ...[...known, ...rows].filter(([, , value]) => value !== '')]),
    ];
  });
});
