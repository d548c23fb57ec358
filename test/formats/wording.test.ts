/** The same data under the labels, marks and names that different authors give them. */
import { describe, expect, test } from 'vitest';
import { formatAssignment } from '../../src/formats/column-roles';
import { previewFiles } from '../../src/formats/preview';
import { read } from '../../src/formats/read';
import { LIBRE_HEADER, brief, every, file, lines, questionOf, readOne, workbook } from './fixtures';

const START = '2024-03-04T08:00';
const level = (index: number) => Math.round(130 + 25 * Math.sin(index / 4));
const trace = (rest: (index: number) => string = () => '') =>
  every(5, START, 24, (time, index) => `${time},${level(index)}${rest(index)}`);
/** A trace with more columns, which are filled at 08:10. */
const withCells = (labels: string, cells: string | number) =>
  readOne(
    lines(
      `time,glucose,${labels}`,
      trace((index) => (index === 2 ? `,${cells}` : '')),
    ),
  );
const folder = (files: Record<string, (string | string[])[]>) =>
  read(
    Object.entries(files).map(([name, rows]) => ({ ...file(`study/${name}`, ...rows), optional: true })),
  ).recordings.map(brief);

describe('labels', () => {
  test.each([
    ['Basal (U/hr)', 1.2],
    ['basal_units_per_hr', 1.2],
    ['Insulin rate (U/hour)', 1.2],
    ['Basal rate [mU/min]', 20],
  ])('%s is a basal rate', (label, value) => expect(withCells(label, value).basal).toEqual(['08:10 1.2']));

  test.each(['Carb count', 'Carbohydrate load (g)', 'Carbs at meal time', 'Carbs (g) for bolus'])(
    '%s is carbs',
    (label) => expect(withCells(label, 40)).toMatchObject({ carbs: ['08:10 40'], boluses: [] }),
  );

  test.each(['Meal-time insulin', 'Carb bolus (U)', 'Insulin for carbs (U)'])('%s is a bolus', (label) =>
    expect(withCells(label, 4)).toMatchObject({ carbs: [], boluses: ['08:10 4'] }),
  );

  test.each([
    'Insulin left (U)',
    'Insulin (µU/mL)',
    'Insulin age (days)',
    'insulinReq',
    'insulinonboard',
    'INSULINSENSITIVITY',
    'carbratio',
    'Bolus number',
    'Bolus advice (U)',
    'Carbs last 2h',
    'mins_since_carbs',
    'Carb factor',
  ])('%s was neither eaten nor given', (label) =>
    expect(withCells(label, 14)).toMatchObject({ carbs: [], boluses: [], basal: [] }),
  );

  test.each(['CGMValue', 'SGValue', 'CGMVAL', 'ISF glucose (mg/dL)', 'Calibrated glucose'])('%s is a trace', (label) =>
    expect(readOne(lines(`time,${label}`, trace())).readings[1]).toBe('08:05 136'),
  );

  test('a carb bolus and a correction bolus add up', () =>
    expect(withCells('Carb bolus,Correction bolus', '4,1').boluses).toEqual(['08:10 5']));

  test('total carbs go before net carbs', () =>
    expect(withCells('Net carbs (g),Carbs (g)', '35,40').carbs).toEqual(['08:10 40']));

  test('a dose of no known kind is left out with a warning', () =>
    expect(withCells('Dose (U)', 4)).toMatchObject({
      boluses: [],
      warnings: [expect.stringContaining('"Dose (U)" was not read')],
    }));
});

describe('marks on rows', () => {
  test.each([
    ['is_calibration', 'false', 'true', ['08:12 250']],
    ['calibration', '0', '1', ['08:12 250']],
    ['isvalid', 'true', 'false', []],
    ['fingerstick', '0', '1', []],
    ['origin', 'automatic', 'manual', []],
  ])('%s keeps a value out of the trace', (label, usual, marked, calibrations) => {
    const found = readOne(
      lines(
        `time,glucose,${label}`,
        trace(() => `,${usual}`),
        `2024-03-04T08:12,250,${marked}`,
      ),
    );
    expect(found).toMatchObject({ calibrations, overlapping: [], warnings: [] });
    expect(found.readings).toHaveLength(24);
  });

  test('a dose that is marked as priming is no bolus', () => {
    const pen = lines('time,Insulin dose (U),Is priming', '2024-03-04T08:00,2,Yes', '2024-03-04T08:02,6,No');
    expect(readOne(pen).boluses).toEqual(['08:02 6']);
  });

  test.each(['fasting', 'No meal', 'skipped', 'After lunch'])('"%s" is no meal', (text) =>
    expect(withCells('Meal', text).carbs).toEqual([]),
  );

  test('a snack after dinner is a meal', () =>
    expect(withCells('Meal', 'After dinner snack').carbs).toEqual(['08:10 ?']));

  test('the total of a diary is not counted again', () => {
    const diary = lines(
      'time,food,carbs',
      '2024-03-04T08:00,Bread,30',
      '2024-03-04T12:00,Rice,50',
      '2024-03-04T23:59,Daily total,80',
    );
    expect(readOne(diary).carbs).toEqual(['08:00 30', '12:00 50']);
  });
});

describe('names of files', () => {
  const meal = ['time,value', '2024-03-04T08:10,40'];

  test('dietary sugar is not added to the carbs', () => {
    const sugar = ['time,value', '2024-03-04T08:10,12'];
    const people = folder({ 'CGMData.csv': ['time,value', trace()], 'carbs.csv': meal, 'dietary_sugar.csv': sugar });
    expect(people).toMatchObject([{ first: `${START}:00`, carbs: ['08:10 40'] }]);
  });

  test.each(['meal_duration', 'bolus_duration', 'insulin_left'])('%s holds no amounts', (name) => {
    const people = folder({
      'cgm.csv': ['time,glucose', trace()],
      [`${name}.csv`]: ['time,value', '2024-03-04T08:10,15'],
    });
    expect(people).toMatchObject([{ carbs: [], boluses: [] }]);
  });

  test.each([
    ['cgm_2024-03-04', 'cgm_2024-03-05', [24]],
    ['anna week 1', 'anna week 2', [24]],
    ['March', 'April', [24]],
    ['anna week 1', 'ben week 2', [12, 12]],
    ['200101', '200102', [12, 12]],
  ])('%s, followed by %s', (first, second, counts) => {
    const people = folder({
      [`${first}.csv`]: ['time,glucose', trace().slice(0, 12)],
      [`${second}.csv`]: ['time,glucose', trace().slice(12)],
    });
    expect(people.map(({ readings }) => readings.length)).toEqual(counts);
  });

  test('dated files of the same hours are different people', () => {
    const readings = ['time,glucose', trace()];
    expect(folder({ '2024-03-04.csv': readings, '2024-03-05.csv': readings })).toHaveLength(2);
  });

  test('a person may have a folder for each device', () => {
    const readings = ['time,glucose', trace()];
    const people = folder({
      'a/libre/export.csv': readings,
      'a/myfitnesspal/carbs.csv': meal,
      'b/libre/export.csv': readings,
    });
    expect(people.map(({ carbs }) => carbs)).toEqual([['08:10 40'], []]);
  });

  test('the name of an insulin is not that of a person', () => {
    const doses = ['time,name,dose', '2024-03-04T08:10,Humalog,4', '2024-03-04T09:10,Lantus,20'];
    expect(folder({ 'cgm.csv': ['time,glucose', trace()], 'insulin.csv': doses })).toMatchObject([
      { boluses: ['08:10 4'] },
    ]);
  });

  test.each(['glucose_level', 'dexcom'])('559_%s goes with 559_meal', (name) => {
    const readings = ['time,glucose', trace()];
    const people = folder({ [`559_${name}.csv`]: readings, '559_meal.csv': meal, [`563_${name}.csv`]: readings });
    expect(people.map(({ carbs }) => carbs)).toEqual([['08:10 40'], []]);
  });
});

describe('a series in JSON', () => {
  const pairs = trace()
    .map((row) => row.split(','))
    .map(([time, value]) => [time, Number(value)] as const);
  const readJson = (value: unknown) => read([{ name: 'a.json', content: JSON.stringify(value) }]).recordings.map(brief);

  test.each([
    ['pairs', { glucose: pairs }],
    ['values under their times', { glucose: Object.fromEntries(pairs) }],
    ['t and v', { cgm: pairs.map(([t, v]) => ({ t, v })) }],
    ['a payload', pairs.map(([time, value]) => ({ time, type: 'cgm', payload: { value } }))],
  ])('is read from %s', (_, value) =>
    expect(readJson(value)[0].readings).toEqual(readOne(lines('time,glucose', trace())).readings),
  );

  test('is not glucose under another name', () =>
    expect(() => readJson({ heart_rate: pairs })).toThrow(/holds something else/));
});

test("a vendor's table with given roles keeps its meals of unknown size, and warns", () => {
  const content = lines(
    LIBRE_HEADER,
    'Libre,A1,2024-03-04 08:00,0,120,,,,,,,,,,,,,,',
    'Libre,A1,2024-03-04 08:10,5,,,,,1,,,,,,,,,,',
  );
  const [{ roles }] = previewFiles([{ name: 'a.csv', content }]).tables[0].sections;
  const columns = Object.fromEntries(
    roles.map((role, index) => [index + 1, formatAssignment(role ?? { role: 'ignore' })]),
  );
  expect(readOne(content).warnings).toEqual([]);
  expect(readOne(content, { columns })).toMatchObject({
    carbs: ['08:10 ?'],
    warnings: [expect.stringContaining('The rules for LibreView no longer apply')],
  });
});

test('a small basal amount once a day is a question', () => {
  const table = lines('time,glucose,Basal insulin', trace(), '2024-03-04T22:00,,4', '2024-03-05T22:00,,4');
  expect(questionOf(() => readOne(table)).question).toMatch(/long-acting/);
});

test('a column of animals is a question', () => {
  const table = lines(
    'time,glucose,animal',
    trace((index) => (index < 12 ? ',a' : ',b')),
  );
  expect(questionOf(() => readOne(table)).option).toBe('idColumn');
});

test("a bolus that Ypsomed's calculator only suggested is not read", () => {
  const diary = lines(
    'Tag;Datum;Uhrzeit;Ereignis;Wert;Einheit;Information;Notiz',
    'Mo.;14.03.24;08:00;Bolusvorschlag;5,0;U; ; ',
    'Mo.;14.03.24;08:02;Bolus;4,5;U; ; ',
  );
  expect(readOne(diary).boluses).toEqual(['08:02 4.5']);
});

test('the units of a text in sections are obeyed', () => {
  const text = lines(
    ['Meal ********', 'Time    CHO', '(dd/mm/yyyy hh:mm)  (BE)', '14/03/2024 08:00\t4', ''],
    ['Insulin_infusion ********', 'Time    Rate', '(dd/mm/yyyy hh:mm)  (U/min)', '14/03/2024 08:00\t0.025'],
  );
  expect(readOne(text, { gramsPerExchange: 12 })).toMatchObject({ carbs: ['08:00 48'], basal: ['08:00 1.5'] });
});

test.each(['toUpperCase', 'toLowerCase'] as const)('a day number is found after %s', (change) => {
  const header =
    'PtID|DexInternalDtTmDaysFromEnroll|DexInternalTm|DeviceDtTmDaysFromEnroll|DeviceTm|RecordType|GlucoseValue';
  const rows = [
    '7|4|05:40:00|3|22:40:00|CGM|107',
    '7|4|05:45:00|3|22:45:00|CGM|112',
    '7|4|05:47:00|3|22:47:00|Calibration|150',
  ];
  expect(readOne(lines(header[change](), rows))).toMatchObject({
    first: '2000-01-04T22:40:00',
    readings: ['22:40 107', '22:45 112'],
    calibrations: ['22:47 150'],
  });
});

test('one calibration among thousands of readings is found under RECORDTYPE', () => {
  const rows = every(5, START, 3000, (time, index) => `${time},${level(index)},${index === 1 ? 'Calibration' : 'CGM'}`);
  expect(readOne(lines('TIME,GLUCOSE,RECORDTYPE', rows)).calibrations).toEqual(['08:05 136']);
});

test.each([
  ['Bolus (mU)', 2500, 2.5],
  ['Bolus (mU)', 50, 0.05],
  ['insulin_bolus_mU', 100, 0.1],
])('%s of %d is converted to U', (label, value, units) =>
  expect(withCells(label, value).boluses).toEqual([`08:10 ${units}`]),
);

test('a list of meal times alone is not split at the space in each time', () => {
  const meals = ['meal time', '2024-03-04 08:10:00', '2024-03-04 09:30:00'];
  const people = folder({ 'p1_cgm.csv': ['time,glucose', trace()], 'p1_meals.csv': meals });
  expect(people).toMatchObject([{ carbs: [expect.stringMatching(/^08:10/), expect.stringMatching(/^09:30/)] }]);
});

test('sheets with the raw and the cleaned trace are one person', () => {
  const rows = [['time', 'glucose'], ...trace().map((line) => line.split(','))];
  const content = workbook({ 'Raw data': rows, Cleaned: rows });
  const { recordings, warnings } = read([{ name: 'p1.xlsx', content }]);
  expect(recordings.map(({ id, readings }) => [id, readings.times.length])).toEqual([['p1', 24]]);
  expect(warnings.join()).toContain('merged as one person');
});
