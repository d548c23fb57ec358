import { describe, expect, test } from 'vitest';
import type { SourceFile } from '../../src/formats/dataset';
import { inspect } from '../../src/formats/inspect';
import { attemptTables } from '../../src/formats/parse-file';
import { read } from '../../src/formats/read';
import { CLARITY_HEADER, brief, every, file, lines, questionOf, readOne } from './fixtures';

const START = '2024-03-04T08:00';
const level = (index: number) => Math.round(130 + 25 * Math.sin(index / 4));
/** Two hours of readings, each followed by the cells that `rest` gives. */
const trace = (rest: (index: number) => string = () => '') =>
  every(5, START, 24, (time, index) => `${time},${level(index)}${rest(index)}`);
const at = (clock: string, ...cells: (string | number)[]) => [`2024-03-04 ${clock}`, ...cells].join();
const inFolder = (name: string, ...rows: (string | string[])[]): SourceFile => ({
  ...file(`study/${name}`, ...rows),
  optional: true,
});
const SENSOR = inFolder('cgm.csv', 'time,glucose', trace());
const events = (...values: number[]) =>
  values.map((value, index) => at(['08:10', '09:47', '12:20', '18:05'][index], value));

function besideSensor(other: SourceFile) {
  const { recordings, warnings } = read([SENSOR, other]);
  expect(recordings).toHaveLength(1);
  const found = brief(recordings[0]);
  expect(found.readings).toHaveLength(24);
  return { ...found, warnings };
}

describe('units in labels', () => {
  test.each([
    'time,carbs,sugar,protein',
    'Zeit,Kohlenhydrate,Zucker,Fett',
    'heure,glucides,sucres,lipides',
    'time,carbs,Sugars (g),x',
    'time,carbs,glucose_g,x',
    'time,carbs,GL,fibre',
  ])('%s has no glucose', (header) => {
    const log = inFolder('log.csv', header, at('08:10', 40, 6.5, 3), at('09:40', 25, 12, 8));
    expect(besideSensor(log).carbs).toEqual(['08:10 40', '09:40 25']);
  });

  test('sugar that behaves like a trace, with no nutrients beside it, is glucose', () => {
    expect(readOne(lines('time,sugar', trace())).readings).toHaveLength(24);
  });

  test('a trace beside calories is still glucose', () => {
    expect(
      readOne(
        lines(
          'time,glucose,calories,protein',
          trace(() => ',2,0'),
        ),
      ).readings,
    ).toHaveLength(24);
  });

  test.each([
    ['Basal Rate (U/5min)', 0.075],
    ['basal_u_per_min', 0.015],
    ['Basalrate [IE/h]', 0.9],
    ['Débit basal (UI / 15 min)', 0.225],
    ['Insulin (U/h)', 0.9],
  ])('%s', (label, value) => {
    expect(
      readOne(
        lines(
          `time,glucose,${label}`,
          trace(() => `,${value}`),
        ),
      ),
    ).toMatchObject({ basal: ['08:00 0.9'], boluses: [] });
  });

  test('basal insulin in every row, with no time in its unit, is a question', () => {
    const content = lines(
      'time,glucose,Basal (U)',
      trace(() => ',0.075'),
    );
    expect(questionOf(() => readOne(content)).choices.map(({ value }) => value)).toContain('Basal (U)=basal U/5min');
    expect(readOne(content, { columns: 'Basal (U)=basal U/5min' }).basal).toEqual(['08:00 0.9']);
  });

  test.each([
    'Basal Injection Units',
    'Basalinjektion enheder',
    'Basalinsulin (IE)',
    'slow_insulin',
    'Langzeitinsulin',
    'Insuline lente',
    'Insulina de acción prolongada',
    'Långverkande insulin',
    'Insulina długodziałająca',
    'Длинный инсулин',
    '长效胰岛素',
    'Insulin (Tresiba)',
    'Plasma insulin',
    'Insulin (pmol/L)',
    'Insulin on board',
  ])('%s is no rate and no bolus', (label) => {
    const found = readOne(
      lines(
        `time,glucose,${label}`,
        trace((index) => (index === 3 ? ',4' : ',')),
      ),
    );
    expect(found).toMatchObject({ basal: [], boluses: [] });
  });

  test('a nightly dose under the label "basal" is a question', () => {
    const rows = trace((index) => (index === 3 ? ',10' : ','));
    expect(questionOf(() => readOne(lines('time,glucose,basal', rows))).question).toMatch(/long-acting/);
  });
});

describe('a column called value', () => {
  test.each([
    ['bolus.csv', [5.4, 3.1], { boluses: ['08:10 5.4', '09:47 3.1'] }],
    ['meal.csv', [45, 0, 70], { carbs: ['08:10 45', '12:20 70'] }],
    ['carbs.csv', [45, 60], { carbs: ['08:10 45', '09:47 60'] }],
    ['basal.csv', [0.8, 1.1], { basal: ['08:10 0.8', '09:47 1.1'] }],
  ])('in %s is what the name says', (name, values, expected) => {
    expect(besideSensor(inFolder(name, 'time,value', events(...values)))).toMatchObject(expected);
  });

  test.each(['smbg.csv', 'bg.csv', 'Lantus.csv', 'ketones.csv', 'xyz.csv', 'p1.csv', 'Einstellungen.csv'])(
    'in %s is skipped',
    (name) => {
      const found = besideSensor(inFolder(name, 'time,value', events(6, 8, 12, 7)));
      expect(found).toMatchObject({
        carbs: [],
        boluses: [],
        basal: [],
        warnings: [expect.stringContaining(`Skipped study/${name}`)],
      });
    },
  );

  test.each(['cgm.csv', 'p01.csv', 'glucose/7.csv'])('in %s is glucose, if it is a trace', (name) => {
    expect(inspect(read([inFolder(name, 'time,value', trace())])).subjects[0].readings).toBe(24);
  });

  test.each(['IGAR.csv', 'heart_rate/p01.csv', 'Puls.csv'])('in %s is not, though it is smooth', (name) => {
    expect(besideSensor(inFolder(name, 'time,value', trace())).warnings).toHaveLength(1);
  });

  test('that is no trace is a question in a file that was selected', () => {
    const content = lines('time,value', events(45, 60, 80));
    expect(questionOf(() => readOne(content)).choices.map(({ value }) => value)).toContain('value=carbs');
    expect(readOne(content, { columns: 'value=carbs' }).carbs).toHaveLength(3);
  });

  test('is not given to several people by a short column of row numbers', () => {
    const rows = events(5, 3).map((row, index) => `${300 + index},${row}`);
    expect(besideSensor(inFolder('bolus.csv', 'Id,time,value', rows)).boluses).toHaveLength(2);
  });

  test('is not picked from a food log with no header', () => {
    const found = besideSensor(inFolder('food.csv', at('08:10', 'Rice', 1, 210, 38), at('12:00', 'Pear', 2, 320, 21)));
    expect(found).toMatchObject({ carbs: [], warnings: [expect.stringContaining('Skipped')] });
  });

  test("adds no meter's values from a logbook to the trace", () => {
    const rows = [at('08:12', 'glucose', 99), at('08:13', 'carbs', 40), at('13:12', 'glucose', 150)];
    expect(besideSensor(inFolder('log.csv', 'time,type,value', rows)).carbs).toEqual(['08:13 40']);
  });

  test('keeps its unit where the time has no label', () => {
    const grams = every(5, START, 24, (time, index) => `${time},${index === 2 ? 45 : 0}`);
    expect(besideSensor(inFolder('carbs.csv', ',Value (g)', grams)).carbs).toEqual(['08:10 45']);
    expect(besideSensor(inFolder('p1.csv', ',Value (g)', trace())).carbs).toEqual([]);
    const both = every(5, START, 24, (time, index) => `${time},${level(index) + 1},${level(index)}`);
    expect(readOne(lines(',Value_interp (mg/dl),Value (mg/dl)', both)).readings[0]).toBe('08:00 130');
  });

  test('a trace goes before a column of fingersticks with a plainer label', () => {
    const rows = trace((index) => (index % 11 === 0 ? ',99' : ','));
    expect(readOne(lines('time,Dexcom glucose,glucose', rows)).readings).toHaveLength(24);
  });
});

describe('kinds of rows', () => {
  const mixed = (label: string, usual: string, other: string) =>
    lines(
      `time,glucose,${label}`,
      trace(() => `,${usual}`),
      at('08:32', 250, other),
    );

  test.each([
    ['type', 'cgm', 'manual'],
    ['Type of Reading', 'timeseries', 'directRead'],
    ['Messart', 'Sensor', 'Blutzucker'],
    ['RecordType', 'CGM', 'Calibration'],
    ['source', 'Dexcom', 'Fingerstick'],
    ['status', 'ok', 'deleted'],
    ['isValid', 'true', 'false'],
    ['deleted', '0', '1'],
    ['how', '', 'finger prick'],
    ['event type', 'EGV', 'Alert'],
  ])('%s: %s is read, and %s is not', (label, usual, other) => {
    expect(readOne(mixed(label, usual, other)).readings).toHaveLength(24);
  });

  test.each([
    ['type', 'cgm', 'xq'],
    ['type', '0', '1'],
    ['status', 'A', 'B'],
    ['sensor status', 'ok', 'error'],
  ])('%s with %s and %s is a question, which either answer settles', (label, usual, other) => {
    const content = mixed(label, usual, other);
    const [leave, keep] = questionOf(() => readOne(content)).choices.map(({ value }) =>
      readOne(content, { columns: value }),
    );
    expect([leave.readings.length, keep.readings.length]).toEqual([24, 25]);
  });

  test.each([
    ['event', '', 'phone call'],
    ['note', '', 'chicken strips'],
    ['mode', 'auto', 'manual'],
    ['type', 'G6', 'G6'],
    ['status', 'in range', 'high'],
  ])('%s with "%s" and "%s" leaves the readings alone', (label, usual, other) => {
    expect(readOne(mixed(label, usual, other)).readings).toHaveLength(25);
  });

  test('a long table is read by its kinds, subtypes, statuses and units', () => {
    const rows = [
      at('08:00', 'Kohlenhydrate', '', 30, 'g', ''),
      at('08:01', 'Verzögerter Bolus', '', 3, 'IE', ''),
      at('08:02', 'insulin', 'longActing', 18, 'U', ''),
      at('08:03', 'insulin', 'fastActing', 2, 'U', ''),
      at('08:04', 'bolus', '', 7, 'U', 'deleted'),
      at('08:05', 'bolus', 'priming', 0.7, 'U', ''),
      at('08:06', 'basal', '', 0.05, 'U/5min', ''),
      at('08:07', 'basal', '', 120, '%', ''),
      at('08:08', 'basal', '', 4, 'U', ''),
      at('08:09', 'Total daily insulin', '', 40, 'U', ''),
      at('08:10', 'meal', '', 450, 'kcal', ''),
      at('08:11', 'carbs', '', 2, 'BE', ''),
      at('08:12', 'zzz', '', 70, 'bpm', ''),
      at('08:13', 'Blutzucker', '', 140, 'mg/dL', ''),
      at('12:13', 'Blutzucker', '', 160, 'mg/dL', ''),
    ];
    expect(readOne(lines('time,event,subtype,value,unit,status', rows), { gramsPerExchange: '12' })).toMatchObject({
      readings: [],
      carbs: ['08:00 30', '08:10 ?', '08:11 24'],
      boluses: ['08:01 3', '08:03 2'],
      basal: ['08:06 0.6'],
    });
  });

  test('an unknown kind of value is a question', () => {
    const content = lines('time,type,value', at('08:00', 'carbs', 30), at('08:05', 'qq', 4));
    expect(questionOf(() => readOne(content)).message).toMatch(/line 3: .*"qq"/);
  });

  test('a dose beside a type of bolus is a bolus, whatever it was for', () => {
    const rows = [at('08:00', 'Meal', 4, 40), at('10:00', 'Correction', 1, ''), at('11:00', 'Meal', 2, '')];
    expect(readOne(lines('time,Bolus Type,Dose (units),Carbs (g)', rows))).toMatchObject({
      boluses: ['08:00 4', '10:00 1', '11:00 2'],
      carbs: ['08:00 40'],
    });
  });

  test('a column of products tells the doses apart', () => {
    const rows = [at('08:00', 'NovoRapid', 4), at('09:00', 'Metformin', 50), at('22:00', 'Lantus', 18)];
    for (const header of ['time,Medication,Dose', 'time,Insulin,Units', 'time,Insulin type,Insulin'])
      expect(readOne(lines(header, rows)).boluses).toEqual(['08:00 4']);
  });
});

describe('ids', () => {
  const idsOf = (header: string, rows: string[]) => read([file('a.csv', header, rows)]).recordings.map(({ id }) => id);
  const oneEach = (...ids: string[]) => every(5, START, ids.length, (time, index) => `${ids[index]},${time},100`);

  test('one row each makes one person each, unless the ids count the rows', () => {
    expect(idsOf('id,time,glucose', oneEach('alice', 'bob', 'carol'))).toEqual(['alice', 'bob', 'carol']);
    expect(idsOf('patient,time,glucose', oneEach('1', '2', '3'))).toEqual(['1', '2', '3']);
    expect(idsOf('id,time,glucose', oneEach('1', '2', '3'))).toEqual(['a']);
    expect(questionOf(() => idsOf('id,time,glucose', oneEach('r1', 'r2', 'r3'))).option).toBe('idColumn');
  });

  test('many people are not taken for row numbers', () => {
    const rows = Array.from({ length: 600 }, (_, id) => every(5, START, 2, (time) => `${id},${time},100`)).flat();
    expect(idsOf('id,time,glucose', rows)).toHaveLength(600);
  });

  test.each(['animal_id', 'wer'])('an unknown label such as %s is a question', (label) => {
    const rows = [...trace(() => ',p'), ...trace(() => '.5,q')];
    expect(questionOf(() => idsOf(`time,glucose,${label}`, rows)).choices.map(({ value }) => value)).toEqual([
      label,
      'none',
    ]);
  });
});

describe('text', () => {
  test.each(['Dietary intake', '饮食', 'Mahlzeit', 'Food description'])(
    'under %s is a meal of unknown size',
    (label) => {
      const rows = trace((index) => (index === 2 ? ',"Rice 150 g\nEgg 50 g"' : ','));
      expect(readOne(lines(`time,CGM,${label}`, rows)).carbs).toEqual(['08:10 ?']);
    },
  );

  test('a diary needs no carbs, but a log of workouts is no diary', () => {
    const diary = lines('description,calories,datetime', 'Soup,180,2024:03:04 08:10:00', ',240,2024:03:04 12:00:00');
    expect(readOne(diary).carbs).toEqual(['08:10 ?', '12:00 ?']);
    expect(besideSensor(inFolder('log.csv', 'time,description,calories', at('08:10', 'Running', 300))).carbs).toEqual(
      [],
    );
  });

  test('of activities, only food is a meal', () => {
    const rows = ['Sleep', 'Food', 'Exercise'].map((activity, index) =>
      at(`1${index}:00`, at(`1${index}:30`), activity),
    );
    expect(readOne(lines('Start,End,Activity', rows)).carbs).toEqual(['11:00 ?']);
  });

  test('doses are read by their product', () => {
    const doses = [
      'Novolin R,\u00a06 IU',
      'insulin degludec, 14 IU',
      'Humulin R, 4 IU; insulin detemir, 9 IU',
      'Novolin 30R, 12 IU',
      '3 U Fiasp',
      'insulin aspart 70/30, 8 IU',
      'Zorbex, 5 IU',
    ];
    const rows = trace(
      (index) => `,"${doses[index] ?? ''}",metformin 500 mg,"Novolin R, 12 IU",${index === 9 ? 2 : ''}`,
    );
    const found = readOne(
      lines('Date,CGM,Insulin dose - s.c.,Non-insulin agents,Insulin dose - i.v.,CSII - bolus', rows),
    );
    expect(found.boluses).toEqual(['08:00 6', '08:10 4', '08:20 3', '08:45 2']);
    expect(Object.values(found.skipped)).toEqual([[5, 7], [8]]);
  });
});

describe('study tables and Dexcom Share', () => {
  const JAEB = 'RecID|PtID|DexInternalDtTmDaysFromEnroll|DexInternalTm|DeviceDtTmDaysFromEnroll|DeviceTm';

  test('a day number and a clock make one time, and 39 and 401 are Low and High', () => {
    const rows = [
      '1|7|5|01:00:00|-2|23:55:00|CGM|39.00',
      '2|7|5|01:05:00|-1|00:00:00|CGM|401',
      '3|7|5|01:06:00|-1|00:01:00|Calibration|90',
    ];
    expect(readOne(lines(`${JAEB}|RecordType|GlucoseValue`, rows))).toMatchObject({
      first: '1999-12-30T23:55:00',
      readings: ['23:55 40 low', '00:00 400 high'],
      calibrations: ['00:01 90'],
    });
  });

  test("a calculator's table gives only the carbs that were entered", () => {
    const header = `${JAEB}|RecommendedCarb|RecommendedCorrection|BgInput|BgTargetLow|CarbInput|InsulinOnBoard|InsulinCarbRatio|InsulinSensitivity|BolusID`;
    expect(readOne(lines(header, '1|7|||3|08:00:00|4.5|1|140|90|45|2|10|40|17'))).toMatchObject({
      readings: [],
      carbs: ['08:00 45'],
      boluses: [],
    });
  });

  test('the parts of a bolus add up', () => {
    const header = `${JAEB}|BolusType|Normal|ExpectedNormal|Extended|Duration`;
    expect(readOne(lines(header, '1|7|||3|08:00:00|dual/square|2|5|1.5|3600000')).boluses).toEqual(['08:00 3.5']);
  });

  test.each([
    ['Date(#-0500)', '2024-03-04T03:00:00'],
    ['/Date(#)/', '2024-03-04T08:00:00'],
  ])('%s', (pattern, first) => {
    const records = [2, 1, 0].map((step) => {
      const time = String(Date.parse(`${START}Z`) + 300_000 * step);
      return { WT: `Date(${time})`, DT: pattern.replace('#', time), Value: 70 + step, Trend: 'Flat' };
    });
    expect(readOne(JSON.stringify(records))).toMatchObject({ first, readings: { length: 3 } });
  });
});

describe('roles', () => {
  const rolesOf = (source: SourceFile) => {
    const [{ tableImport }] = attemptTables(source, {});
    return [...(tableImport?.roles ?? [])].flatMap(([{ labels }, roles]) =>
      [...roles]
        .sort(([a], [b]) => a - b)
        .map(([column, { role, unit }]) => `${labels[column]}: ${role} ${unit ?? ''}`.trim()),
    );
  };

  test('that the user gave need no evidence, and the other columns are inferred', () => {
    const content = lines('a,b,c,d,e,glucose,carbs', '3,08:00,p,5.5,0.01,200,30');
    const columns = { a: 'date', b: 'time', c: 'id', d: 'glucose mmol/L', e: 'basal U/min', glucose: 'ignore' };
    expect(readOne(content, { columns })).toMatchObject({
      id: 'p',
      first: '2000-01-04T08:00:00',
      readings: ['08:00 99.088'],
      basal: ['08:00 0.6'],
      carbs: ['08:00 30'],
    });
  });

  test("are recorded for a vendor's reader", () => {
    const rows = [
      `1,${START}:00,EGV,,,,G6,100,,,,,,T`,
      `2,${START}:30,Carbs,,,,G6,,,30,,,,`,
      `3,${START}:40,Insulin,Fast-Acting,,,G6,,2,,,,,`,
    ];
    expect(rolesOf(file('a.csv', CLARITY_HEADER, rows))).toEqual([
      'Timestamp (YYYY-MM-DDThh:mm:ss): time',
      'Event Type: kind',
      'Event Subtype: kind',
      'Glucose Value (mg/dL): glucose mg/dL',
      'Insulin Value (u): bolus',
      'Carb Value (grams): carbs g',
      'Transmitter ID: device',
    ]);
  });

  test('do not take a duration for the amount beside it', () => {
    const treatments = [
      { created_at: `${START}:00Z`, eventType: 'Correction Bolus', insulin: 2, duration: 2 },
      { created_at: `${START}:30Z`, eventType: 'Temp Basal', absolute: 0.5, duration: 30 },
    ];
    const roles = rolesOf(file('a.json', JSON.stringify(treatments)));
    expect(roles.map((role) => role.split(':')[0])).toEqual(['created_at', 'eventType', 'insulin', 'absolute']);
  });

  test('are recorded before a question is asked', () => {
    expect(rolesOf(file('a.csv', 'time,glucose,carbs', at('08:00', 31, 20)))).toEqual([
      'time: time',
      'glucose: glucose',
      'carbs: carbs g',
    ]);
  });
});
