import { expect, test } from 'vitest';
import type { SourceFile } from '../../src/formats/dataset';
import { read } from '../../src/formats/read';
import { every, file, workbook, zip } from './fixtures';

const glucose = (day = '04') => ['time,glucose', ...every(5, `2024-03-${day}T08:00`, 20, (time) => `${time},100`)];
const MEALS = ['time,carbs', '2024-03-04 08:30,40'];
const SETTINGS = ['time,basal,bolus', '00:00,0.8,1', '06:00,0.9,2'];

const book = (name: string, sheets: Record<string, string[]>): SourceFile => ({
  name,
  content: workbook(
    Object.fromEntries(Object.entries(sheets).map(([sheet, rows]) => [sheet, rows.map((row) => row.split(','))])),
  ),
});
const people = (files: SourceFile[]) =>
  read(files).recordings.map(
    ({ id, readings, carbs, boluses }) => `${id} ${readings.times.length} ${carbs.length + boluses.times.length}`,
  );

test.each<[string, SourceFile[], string[]]>([
  ['a sheet for each stream', [book('ann.xlsx', { Glukosewerte: glucose(), Mahlzeiten: MEALS })], ['ann 20 1']],
  ['sheets with default names', [book('ann.xlsx', { Sheet1: glucose(), Sheet2: MEALS })], ['ann 20 1']],
  ['a sheet for each week', [book('ann.xlsx', { 'Week 1': glucose(), 'Week 2': glucose('11') })], ['ann 40 0']],
  ['a sheet of settings', [book('ann.xlsx', { CGM: glucose(), 'Pump settings': SETTINGS })], ['ann 20 0']],
  ['a sheet for each person', [book('study.xlsx', { ann: glucose(), bob: glucose('05') })], ['ann 20 0', 'bob 20 0']],
  [
    'two traces with default names',
    [book('study.xlsx', { Sheet1: glucose(), Sheet2: glucose() })],
    ['Sheet1 20 0', 'Sheet2 20 0'],
  ],
  [
    'sheets for people and streams',
    [book('study.xlsx', { 'P1 CGM': glucose(), 'P2 CGM': glucose(), 'P2 meals': MEALS })],
    ['P1 CGM 20 0', 'P2 20 1'],
  ],
  [
    'a folder for each person and a workbook for each stream',
    ['p1', 'p2'].flatMap((id) => [
      book(`${id}/Glucose.xlsx`, { Sheet1: glucose(), Sheet2: SETTINGS.slice(0, 1) }),
      book(`${id}/Carbohidrates.xlsx`, { Sheet1: MEALS }),
    ]),
    ['p1 20 1', 'p2 20 1'],
  ],
  [
    'workbooks in an archive',
    [
      {
        name: 'study.zip',
        content: zip({
          'ann_cgm.xlsx': book('', { Sheet1: glucose() }).content,
          'bob_cgm.xlsx': book('', { Sheet1: glucose() }).content,
          'bob_meals.xlsx': book('', { Sheet1: MEALS }).content,
        }),
      },
    ],
    ['ann_cgm 20 0', 'bob 20 1'],
  ],
  [
    'numbers joined to the stream',
    [file('cgm01.csv', glucose()), file('cgm02.csv', glucose()), file('meals02.csv', MEALS)],
    ['cgm01 20 0', '02 20 1'],
  ],
  [
    'streams in another language',
    [file('ana_glucosa.csv', glucose()), file('eva_glucosa.csv', glucose()), file('eva_comidas.csv', MEALS)],
    ['ana_glucosa 20 0', 'eva 20 1'],
  ],
])('%s', (_, files, expected) => {
  expect(people(files)).toEqual(expected);
});

test('a file of settings in a folder is skipped with a warning', () => {
  const files = [file('cgm.csv', glucose()), { ...file('pump_settings.csv', SETTINGS), optional: true }];
  expect(people(files)).toEqual(['cgm 20 0']);
  expect(read(files).warnings).toEqual([expect.stringContaining('device settings')]);
});
