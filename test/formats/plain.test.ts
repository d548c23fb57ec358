import { describe, expect, test } from 'vitest';
import { UsageError } from '../../src/errors';
import { inspect } from '../../src/formats/inspect';
import { read } from '../../src/formats/read';
import { every, file, lines, questionOf, readOne } from './fixtures';

describe('times', () => {
  test.each([
    '2024-03-14T20:05',
    '2024-03-14 20:05:00.250',
    '2024/3/14 8:05 PM',
    '14.03.2024 20:05',
    '14.3.24 20.05',
    '3/14/24 8:05:00\u202fpm',
    '14-03-2024 08:05 p. m.',
    '14 Mar 2024 20:05',
    '14-Mar-24 20:05',
    'March 14, 2024 at 8:05 PM',
    '14. März 2024 20:05 Uhr',
    'Thu Mar 14 20:05:00 CET 2024',
    'Thu Mar 14 2024 20:05:00 GMT+0100 (CET)',
    '2024年3月14日 20:05',
    '20240314200500',
    '20240314T200500',
    '2024-03-14T20:05:00+05:30',
    '2024-03-14T20:05:00Z',
    '1710446700',
    '1710446700000',
    '1710446700000000000',
    '45365.836805556',
    '45365,836805556',
  ])('reads %s', (time) => {
    expect(readOne(lines('time;glucose', `${time};100`)).first).toBe('2024-03-14T20:05:00');
  });

  test.each([
    ['Datum;Uhrzeit;Glukose', '14.03.2024;20:05;100'],
    ['time;date;glucose', '8:05 PM;2024-03-14 00:00:00;100'],
    ['date;time;glucose', '45365;0.836805556;100'],
  ])('joins the date and the time of %s', (header, row) => {
    expect(readOne(lines(header, row)).first).toBe('2024-03-14T20:05:00');
  });

  test('reads elapsed time from a start, and asks what bare counts are', () => {
    const minutes = readOne(lines('time,glucose', '0,100', '5,101', '10,102'));
    expect(minutes.readings).toEqual(['00:00 100', '00:05 101', '00:10 102']);
    expect(minutes.warnings).toEqual([expect.stringContaining('`start`')]);
    expect(readOne(lines('t (s),cgm', '60,100', '120,101'), { start: '2024-03-04T08:00' }).readings).toEqual([
      '08:01 100',
      '08:02 101',
    ]);
    expect(questionOf(() => readOne(lines('time,glucose', '1,100', '2,101'))).option).toBe('elapsedUnit');
  });

  test('carries times of day over midnight', () => {
    expect(readOne(lines('time,glucose', '23:55,100', '00:00,101')).span?.last).toBe('2000-01-02T00:00:00');
  });

  test('chooses the date order that makes the readings continuous', () => {
    expect(readOne(lines('time,glucose', '03/04/2024 23:55,100', '04/04/2024 00:00,101')).dateOrder).toBe('dmy');
    expect(readOne(lines('time,glucose', '03/04/2024 23:55,100', '03/05/2024 00:00,101')).dateOrder).toBe('mdy');
  });

  test('asks where day and month cannot be told apart, and takes the answer for that file', () => {
    const source = file('a.csv', 'time,glucose', '03/04/2024 08:00,100');
    const question = questionOf(() => read([source]));
    expect(question).toMatchObject({
      file: 'a.csv',
      option: 'dateOrder',
      choices: [{ value: 'dmy' }, { value: 'mdy' }],
    });
    expect(question.message).toMatch(/a\.csv, line 2: .*03\/04\/2024 08:00.*the option `dateOrder` to dmy or mdy/);
    const answered = read([{ ...source, options: { dateOrder: 'mdy' } }], { dateOrder: 'dmy' });
    expect(inspect(answered).subjects[0].first).toBe('2024-03-04T08:00:00');
  });

  test('moves UTC to the time zone, or warns', () => {
    const content = lines('time,glucose', '2024-03-31T00:55:00Z,100', '2024-03-31T01:00:00Z,101');
    expect(readOne(content, { timeZone: 'Europe/Rome' })).toMatchObject({
      readings: ['01:55 100', '03:00 101'],
      warnings: [],
    });
    expect(readOne(content, { timeZone: '-03:30' }).first).toBe('2024-03-30T21:25:00');
    expect(readOne(content).warnings).toEqual([expect.stringMatching(/UTC.*`timeZone`/)]);
  });

  test('leaves a local time alone, even one that the zone skips', () => {
    expect(readOne(lines('time,glucose', '2024-03-31 02:30,100'), { timeZone: 'Europe/Rome' }).readings).toEqual([
      '02:30 100',
    ]);
  });
});

describe('columns', () => {
  const at = '2024-03-04 08:00';

  test.each([
    ['Zeit;Blutzucker (mg/dl);KH (g);Insulin', `${at};100;30;2`],
    ['Fecha y hora|Glucosa|Carbohidratos|Bolo', `${at}|100|30|2`],
    ['sensorGlucose\tcarb_ratio\tcarb_input\tbolus_units\ttimeStamp', `100\t12\t30\t2\t${at}`],
    ['id,when,Glucose trend,CGM,meal,bolus', `7,${at},1,100 mg/dL,30 g,2 U`],
  ])('finds those of %s', (header, row) => {
    expect(readOne(lines(header, row))).toMatchObject({
      readings: ['08:00 100'],
      carbs: ['08:00 30'],
      boluses: ['08:00 2'],
    });
  });

  test('reads a table with one column of values and one of types', () => {
    const rows = ['glucose,5.5', 'carbs,30', 'insulin,2', 'long insulin,20', 'heart rate,70'].map(
      (row) => `${at},${row}`,
    );
    expect(readOne(lines('time,type,value', rows))).toMatchObject({
      readings: ['08:00 99.088'],
      carbs: ['08:00 30'],
      boluses: ['08:00 2'],
    });
  });

  test('reads JSON records, also with the NaN of Python and a comma left behind', () => {
    const content = `// note\n[{"time": "${at}", "glucose": 100, "carbs": NaN, "note": "NaN,]"},]`;
    expect(readOne(content)).toMatchObject({ readings: ['08:00 100'], carbs: [], warnings: [] });
  });

  test("takes no table for a vendor's by one name alone", () => {
    expect(readOne(lines('date,time,sgv', '2024-03-04,08:00,100'), { timeZone: '+05:00' }).readings).toEqual([
      '08:00 100',
    ]);
    expect(readOne(lines('time,CGM,CHO', `${at},100,30`, '2024-03-04 08:05,100,')).carbs).toEqual(['08:00 30']);
  });

  test('a no-break space in an id makes no second person', () => {
    expect(readOne(lines('id,time,glucose', `P\u00A01,${at},100`, 'P 1,2024-03-04 08:05,101')).id).toBe('P 1');
  });

  test('reads a file with no header, and says so', () => {
    const found = readOne(lines(`${at},100`, '2024-03-04 08:05,101'));
    expect(found.readings).toHaveLength(2);
    expect(found.warnings).toEqual([expect.stringContaining('"column 2" was read as glucose')]);
  });

  test('asks which of two glucose columns to use', () => {
    const content = lines('Timestamp,Libre GL,Dexcom GL', `${at},100,120`);
    expect(questionOf(() => readOne(content)).choices.map(({ value }) => value)).toEqual(['Libre GL', 'Dexcom GL']);
    expect(readOne(content, { glucoseColumn: 'dexcom gl' }).readings).toEqual(['08:00 120']);
    expect(readOne(content, { glucoseColumn: '2' }).readings).toEqual(['08:00 100']);
  });

  test('does not take row numbers for people, nor a rate for boluses', () => {
    const rows = every(5, '2024-03-04T08:00', 20, (time, index) => `${index},${time},100,0.02`);
    const found = readOne(lines('id,time,glucose,insulin', rows));
    expect(found).toMatchObject({ id: 'data', boluses: [], warnings: [expect.stringContaining('looks like a rate')] });
  });
});

describe('values', () => {
  const glucose = (header: string, ...values: string[]) =>
    lines(
      `time,${header}`,
      every(5, '2024-03-04T08:00', values.length, (time, index) => `${time},${values[index]}`),
    );

  test('infers mmol/L, and asks where the label and the values disagree', () => {
    expect(readOne(glucose('glucose', '5', '"6,5"'))).toMatchObject({
      unit: 'mmol/L',
      readings: ['08:00 90.08', '08:05 117.104'],
    });
    const mislabelled = glucose('glucose (mg/dL)', '5', '6');
    expect(questionOf(() => readOne(mislabelled)).option).toBe('unit');
    expect(readOne(mislabelled, { unit: 'mmol/l' }).readings[0]).toBe('08:00 90.08');
    expect(questionOf(() => readOne(glucose('glucose', '31', '33'))).option).toBe('unit');
  });

  test('flags Low and High, and counts what is no reading', () => {
    expect(readOne(glucose('glucose', '100', 'LO', '>400', 'NA', '#DIV/0!', '-1', '9999', '101', '102'))).toMatchObject(
      {
        readings: ['08:00 100', '08:05 40 low', '08:10 400 high', '08:35 101', '08:40 102'],
        skipped: { 'a value that is not a number': [6], 'implausible glucose, outside 20 to 700 mg/dL': [7, 8] },
        ignored: { 'no glucose, carbohydrate or insulin value': [5] },
      },
    );
  });

  test('skips typing errors and flags large amounts', () => {
    const found = readOne(glucose('glucose,carbs,bolus', '100,1000,119', '100,320,55', '100,283,38'));
    expect(found).toMatchObject({ carbs: ['08:05 320', '08:10 283'], boluses: ['08:05 55', '08:10 38'] });
    expect(found.readings).toHaveLength(3);
    expect(found.warnings).toContain(
      'data.csv: 1 row was skipped: implausible carbohydrate, outside 0 to 500 g (line 2).',
    );
    expect(Object.values(found.flagged)).toEqual([[3], [3]]);
  });

  test('reads 1,250 by the marks elsewhere in the file, or asks', () => {
    expect(readOne(glucose('glucose,bolus', '"100,5","1,250"')).boluses).toEqual(['08:00 1.25']);
    expect(readOne(glucose('glucose,bolus', '100.5,"1,250"')).boluses).toEqual([]);
    expect(questionOf(() => readOne(glucose('glucose,bolus', '100,"1,250"'))).option).toBe('decimal');
  });

  test('refuses decimal commas that are not quoted', () => {
    expect(() => readOne(glucose('glucose', '5,6', '5,9'))).toThrow(/line 2: .*more cells than the header/);
  });

  test('does not trust a last row that was cut', () => {
    const found = readOne(glucose('glucose,carbs', '245,', '245,', '245,').slice(0, -3));
    expect(found).toMatchObject({
      readings: ['08:00 245', '08:05 245'],
      skipped: { 'the file ends in the middle of this row': [4] },
    });
  });

  test('leaves out a wrong year, and keeps the first hundred lines of a problem', () => {
    const found = readOne(
      glucose('glucose', ...Array<string>(200).fill('100'), ...Array<string>(150).fill('x')) +
        '2042-03-04T08:00:00,100\n',
    );
    expect(found.readings).toHaveLength(200);
    expect(found.problems).toMatchObject([
      { count: 150, lines: { length: 100 } },
      { reason: expect.stringContaining('implausible date'), lines: [352] },
    ]);
    expect(found.span?.last).toBe('2024-03-05T00:35:00');
  });
});

describe('errors', () => {
  test.each([
    ['', /a\.csv: The file is empty/],
    [',,\n,,\n', /empty/],
    [new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 1, 2, 3, 0, 0, 0]), /binary/],
    [new TextEncoder().encode('%PDF-1.7'), /PDF/],
    ['time,glucose\n', /no rows/],
    ['time,temperature\n2024-03-04 08:00,37\n', /line 1: No glucose column.*`glucoseColumn` to temperature/],
    ['glucose\n100\n101\n', /No readable time.*`timeColumn`/],
    ['time,glucose\nsoon,100\nlater,101\n', /line 2: .*no readable time.*soon/],
    ['date,glucose\n2024-03-04,100\n2024-03-04,101\n', /line 2: .*no time of day/],
    ['[\n{"sgv": 100, "date": 1710446700000},\n{"sgv": 1', /JSON is damaged/],
  ])('%j', (content, message) => {
    expect(() => read([{ name: 'a.csv', content }])).toThrow(message);
  });

  test.each([
    { unit: 'g/L' },
    { timeZone: 'Mars/Olympus' },
    { encoding: 'morse' },
    { start: '03/04/2024' },
    { gramsPerExchange: '0' },
  ])('the options %j', (options) => {
    expect(() => readOne('time,glucose\n2024-03-04 08:00,100\n', options)).toThrow(UsageError);
  });

  test('events with no readings inspect fine', () => {
    const { subjects } = inspect(
      read([file('diary.csv', 'time,food,carbs', '2024-03-04 08:00,toast,30', '2024-03-04 12:00,soup,')]),
    );
    expect(subjects).toMatchObject([
      { readings: 0, first: null, meanGlucose: null, carbEntries: 1, mealsOfUnknownSize: 1 },
    ]);
  });
});
