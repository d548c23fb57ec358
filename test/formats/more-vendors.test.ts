import { describe, expect, test } from 'vitest';
import type { SourceFile } from '../../src/formats/dataset';
import { inspect } from '../../src/formats/inspect';
import { read } from '../../src/formats/read';
import { CLARITY_HEADER, brief, every, file, lines, minutes, readOne, workbook } from './fixtures';

const cells = (...rows: (string | string[])[]) => rows.flat().map((row) => row.split('|'));
const json = (value: unknown) => JSON.stringify(value, undefined, 1);

function readPerson(...files: SourceFile[]) {
  const dataset = read(files);
  expect(dataset.recordings).toHaveLength(1);
  return { ...brief(dataset.recordings[0]), format: inspect(dataset).format, warnings: dataset.warnings };
}

describe('Diasend', () => {
  const english = {
    sheets: ['Name and glucose', 'CGM', 'Insulin use and carbs', 'Insulin pump settings'],
    glucose: 'Time|mg/dl||Serial number',
    pump: 'Time|Basal Amount (U/h)|Bolus Type|Bolus Volume (U)|Immediate Volume (U)|Extended Volume (U)|Duration (min)|Carbs(g)|Notes',
    period: '03/04/2024 to 03/04/2024',
  };
  const swedish = {
    sheets: ['Namn och glukos', 'CGM', 'Insulinanvändning och kolh', 'Insulinpumpinställningar'],
    glucose: 'Tid|mg/dl',
    pump: 'Tid|Basalmängd (E/h)|Bolustyp|Bolusvolym (E)|Direkt volym (E)|Förlängd volym (E)|Varaktighet (min)|Kolhydrater(g)',
    period: '03/04/2024 till 03/04/2024',
  };
  const unknown = { ...swedish, sheets: ['Aaa', 'Bbb', 'Ccc', 'Ddd'] };

  test.each([english, swedish, unknown])('the sheets $sheets are one person', ({ sheets, glucose, pump, period }) => {
    const content = workbook({
      [sheets[0]]: cells('Name|A Person', `Date|${period}`, glucose, '03/04/2024 07:02|180', '03/04/2024 12:00|190'),
      [sheets[1]]: cells(`Date|${period}`, glucose, '03/04/2024 08:00|100', '03/04/2024 08:05|104'),
      [sheets[2]]: cells(pump, '03/04/2024 08:00|0.8', '03/04/2024 08:01||Combo|5|3|2|60', '03/04/2024 08:01|||||||45'),
      'Alarms and events': cells('Time|Alarm/Event', '03/04/2024 08:00|Missed meal bolus'),
      [sheets[3]]: cells('Pump:|P1', 'Max Bolus|12 U', 'Interval|Start|Bolus', '1|00:00:00|0.6', '2|06:00:00|0.7'),
    });
    expect(readPerson({ name: 'clinic.xlsx', content })).toMatchObject({
      id: 'clinic',
      format: 'Diasend',
      first: '2024-04-03T08:00:00',
      readings: ['08:00 100', '08:05 104'],
      carbs: ['08:01 45'],
      boluses: ['08:01 5'],
      basal: ['08:00 0.8'],
      warnings: [],
    });
  });

  test.each([
    ['U/5min', '0.1'],
    ['U/min', '0.02'],
  ])('a basal rate in %s is converted', (unit, rate) => {
    const content = lines(english.pump.replace('U/h', unit), `23/04/2024 08:00|${rate}||||||20|`);
    expect(readOne(content).basal).toEqual(['08:00 1.2']);
  });
});

describe("Tidepool's Excel export", () => {
  const times = 'Zulu Time|Local Time|Device Time|Timezone Offset';
  const at = (clock: string) => `2024-03-04T13:${clock}:00|2024-03-04T08:${clock}:00||-300`;

  test('takes carbs from the calculator, and passes over settings, uploads and the hidden sheet', () => {
    const content = workbook({
      'EXPORT ERROR': cells('The export may be incomplete.'),
      Upload: cells(`${times}|Tidepool Data Type|Id`, '||||upload|u1'),
      'Basal Schedules': cells(`${times}|Tidepool Data Type|Rate`, `${at('00')}|pumpSettings.basalSchedules|0.8`),
      CGM: cells(`${times}|Tidepool Data Type|Value|Units`, `${at('00')}|cbg|120|mg/dL`),
      Bolus: cells(`${times}|Tidepool Data Type|Normal`, `${at('02')}|bolus|4`),
      'Bolus Calculator': cells(
        `${times}|Tidepool Wizard Type|Carb Input|Recommended Carb`,
        `${at('02')}|wizard|40|4.2`,
      ),
    });
    expect(readPerson({ name: 'export.xlsx', content })).toMatchObject({
      id: 'export',
      readings: ['08:00 120'],
      carbs: ['08:02 40'],
      boluses: ['08:02 4'],
      basal: [],
      warnings: [],
    });
  });

  test('a local time that only repeats UTC is converted with the time zone', () => {
    const content = lines(
      `${times}|Tidepool Data Type|Value|Units`,
      '2024-03-04T13:00:00|2024-03-04T13:00:00|||cbg|120|mg/dL',
    );
    expect(readOne(content).warnings).toEqual([expect.stringContaining('UTC')]);
    expect(readOne(content, { timeZone: 'Europe/Rome' }).readings).toEqual(['14:00 120']);
  });

  test('the exchanges of a Medtronic pump are grams already, and a deleted record is left out', () => {
    const wizard = { type: 'wizard', time: '2024-03-04T08:00:00Z', timezoneOffset: 0, carbUnits: 'exchanges' };
    const records = [
      { ...wizard, deviceId: 'MedT-723-1', carbInput: 45 },
      { ...wizard, deviceId: 'MedT-723-1', carbInput: 70, deletedTime: '2024-03-05T08:00:00Z' },
      { ...wizard, deviceId: 'other', carbInput: 2 },
    ];
    expect(readOne(json(records), { gramsPerExchange: '10' }).carbs).toEqual(['08:00 45', '08:00 20']);
  });
});

describe('mySugr', () => {
  test.each([
    [
      'Date;Time;Tags;Blood Sugar Measurement (mg/dL);Insulin Injection Units (Pen);Basal Injection Units;Insulin Injection Units (pump);Insulin (Meal);Insulin (Correction);Temporary Basal Percentage;Temporary Basal Duration (Minutes);Meal Carbohydrates (Grams, Factor 1);Meal Descriptions',
      '48',
    ],
    [
      'Datum;Zeit;Tags;Blutzuckermessung (mg/dL);Einheiten (Pen);Basalinjektionseinheiten;Einheiten (Pumpe);Bolus (Mahlzeit);Bolus (Korrektur);Basal Prozent;Basal Dauer (Minuten);Mahlzeitkohlenhydrate (Broteinheiten, Faktor 12);Beschreibung',
      '4',
    ],
    [
      'Tarih;Saat;Etiket;Ölçüm (mg/dL);Ünite (kalem);Bazal;Ünite (pompa);Yemek;Düzeltme;Yüzde;Süre (dakika);Öğün (Gram, Faktör 1);Açıklama',
      '48',
    ],
  ])('is read by position: %s', (header, carbs) => {
    const rows = [
      '24.03.2024;22:00:00;;;;18;;;;;;;',
      '24.03.2024;16:00:00;;;2;;;;;;;;Cake',
      `24.03.2024;08:00:00;;130;5,5;;;4;1,5;;;${carbs};`,
    ];
    expect(readOne(lines(header, rows))).toMatchObject({
      format: 'mySugr',
      readings: ['08:00 130'],
      carbs: ['08:00 48', '16:00 ?'],
      boluses: ['08:00 5.5', '16:00 2'],
      basal: [],
      ignored: { 'long-acting insulin': [2] },
      warnings: [expect.stringContaining('meter')],
    });
  });
});

test('Nutrisense is read by the class of each row', () => {
  const content = lines(
    'occurred_at,class,value,time,description',
    '2024-03-04 08:00:00 -0700,GlucoseMeasurement,101,,',
    '2024-03-04 08:03:00 -0700,BloodGlucoseMeasurement,140,,',
    '2024-03-04 08:06:00 -0700,StepCountMeasurement,120,,',
    '2024-03-04 08:09:00 -0700,Meal,,breakfast,Toast',
  );
  expect(readOne(content)).toMatchObject({ readings: ['08:00 101'], carbs: ['08:09 ?'], warnings: [] });
});

test.each([
  [
    'Tag;Datum;Uhrzeit;Ereignis;Wert;Einheit;Information',
    'Verzögerter Bolus;Kohlenhydrate;Basalrate;Schlauch gefüllt;Totale Insulinmenge pro Tag;Blutzucker',
  ],
  [
    'Day;Date;Time;Event;Value;Unit;Information',
    'Extended bolus;Carbohydrates;Basal rate;Tubing primed;Total bolus per day;Blood glucose',
  ],
])('Ypsomed is read by event and unit: %s', (header, names) => {
  const values = ['2,5;U', '30;g', '0,6;U/h', '12;U', '31;U', '6,1;mmol/L', '3;U'];
  const rows = [...names.split(';'), 'Other'].map((event, at) => `Mo;04.03.24;08:0${at};${event};${values[at]}; `);
  expect(readOne(lines(header, rows))).toMatchObject({
    readings: [],
    boluses: ['08:00 2.5'],
    carbs: ['08:01 30'],
    basal: ['08:02 0.6'],
    skipped: { 'an amount whose event is not known': [8] },
  });
});

describe("Dexcom's API", () => {
  test.each([
    ['events', 'eventId', ''],
    ['records', 'recordId', '-05:00'],
  ])('%s leave out what was deleted, replaced or long-acting', (list, id, offset) => {
    const events = [
      ['a', 'created', 'carbs', null, 30],
      ['b', 'created', 'carbs', null, 80],
      ['b', 'deleted', 'carbs', null, 80],
      ['c', 'created', 'insulin', 'fastActing', '9'],
      ['c', 'updated', 'insulin', 'fastActing', '3'],
      ['d', 'created', 'insulin', 'longActing', 20],
      ['e', 'created', 'exercise', 'light', 45],
      ['f', 'created', 'bloodGlucose', null, 110],
    ].map(([key, eventStatus, eventType, eventSubType, value], at) => ({
      [id]: key,
      systemTime: `2024-03-04T13:0${at}:00`,
      displayTime: `2024-03-04T08:0${at}:00${offset}`,
      ...{ eventStatus, eventType, eventSubType, value },
    }));
    expect(readOne(json({ [list]: events }))).toMatchObject({
      readings: [],
      carbs: ['08:00 30'],
      boluses: ['08:04 3'],
    });
  });
});

test('Dexcom Share takes the offset from DT, and marks Low', () => {
  const utc = minutes('2024-03-04T13:00') * 60_000;
  const records = [{ WT: `/Date(${utc})/`, ST: `/Date(${utc})/`, DT: `/Date(${utc}-0500)/`, Value: 39, Trend: 4 }];
  expect(readOne(json(records))).toMatchObject({ format: 'Dexcom Share', readings: ['08:00 39 low'], warnings: [] });
});

describe('Nightscout', () => {
  const epoch = (minute: number) => (minutes('2024-03-04T08:00') + minute) * 60_000;
  const entries = (...values: number[]) => json(values.map((sgv, at) => ({ type: 'sgv', sgv, date: epoch(5 * at) })));

  test('a value under 39 is an error unless it continues a low', () => {
    expect(readOne(entries(120, 38, 38, 122, 25)).readings).toEqual(['08:00 120', '08:15 122']);
    expect(readOne(entries(50, 42, 36, 33, 41)).readings).toHaveLength(5);
  });

  test("the API's CSV needs no dateString", () => {
    const content = lines(`,${epoch(5)},104,"Flat","phone"`, `,${epoch(0)},100,"Flat","phone"`);
    expect(readOne(content)).toMatchObject({ format: 'Nightscout', readings: ['08:00 100', '08:05 104'] });
  });

  test('priming, deleted entries and long-acting doses are no boluses', () => {
    const treatments = [
      { type: 'SMB' },
      { notes: 'long walk' },
      { type: 'PRIMING' },
      { isValid: false },
      { notes: 'Tresiba' },
      { insulinType: 'Lantus' },
    ].map((fields, at) => ({ created_at: `2024-03-04T08:0${at}:00Z`, eventType: 'Meal Bolus', insulin: 2, ...fields }));
    expect(readOne(json(treatments)).boluses).toEqual(['08:00 2', '08:01 2']);
  });
});

test("xDrip+'s error mark is no reading", () => {
  const content = lines('DAY;TIME;UDT_CGMS', '24.03.2024;08:00;130', '24.03.2024;08:05;38', '24.03.2024;08:10;133');
  expect(readOne(content).readings).toEqual(['08:00 130', '08:10 133']);
});

test("Clarity's fingersticks are no readings, even where they are the most common rows", () => {
  expect(readOne(lines(CLARITY_HEADER, '1,2024-03-04T08:00:00,Blood Glucose,,,,G7,140')).readings).toEqual([]);
});

describe('Glooko', () => {
  const title = 'Name:A Person,Date Range:2024-03-04 - 2024-03-04';

  test('tables with other columns are read as plain tables, and the known ones without data are not', () => {
    const person = readPerson(
      file(
        'cgm_data_1.csv',
        title,
        'Timestamp,Glucose Value (mg/dl),Trend,Transmitter',
        every(5, '2024-03-04T08:00', 2, (time) => `${time},100,Flat,T`),
      ),
      file('bolus_data_1.csv', title, 'Timestamp,Carbs (g),Bolus (U)', '2024-03-04 08:02,30,2.5'),
      file('bg_data_1.csv', title, 'Timestamp,Glucose Value (mg/dl),Serial Number', '2024-03-04 08:03,150,M'),
      file(
        'insulin_data_1.csv',
        title,
        'Tijd,Bolus totaal (E),Insuline totaal (E),Basaal totaal (E),Serienummer',
        '2024-03-04 23:59,20,40,20,P',
      ),
    );
    expect(person).toMatchObject({ readings: ['08:00 100', '08:05 100'], carbs: ['08:02 30'], boluses: ['08:02 2.5'] });
  });

  test('priming is no bolus, and a suspended pump gives no insulin', () => {
    const person = readPerson(
      file(
        'bolus_data_1.csv',
        title,
        'Timestamp,Insulin Type,Blood Glucose Input (mg/dl),Carbs Input (exchanges),Carbs Ratio,Insulin Delivered (U)',
        '2024-03-04 08:00,Normal,0,3,1,3',
        '2024-03-04 09:00,Priming,0,0,1,9',
      ),
      file(
        'basal_data_1.csv',
        title,
        'Timestamp,Insulin Type,Duration (minutes),Percentage (%),Rate',
        '2024-03-04 08:00,Scheduled,60,,0.9',
        '2024-03-04 09:00,Suspend,30,,',
      ),
    );
    expect(person).toMatchObject({ carbs: ['08:00 ?'], boluses: ['08:00 3'], basal: ['08:00 0.9', '09:00 0'] });
  });
});

test('a table of a vendor in which no value is recognised gives a warning', () => {
  const content = json([{ created_at: '2024-03-04T08:00:00Z', eventType: 'Meal', kohlenhydrate: 40 }]);
  expect(readOne(content).warnings).toContainEqual(expect.stringContaining('values were found in this table'));
});
