import { describe, expect, test } from 'vitest';
import { audit, responses, writeDiaryCsv, writeResponsesCsv, writeTidyCsv } from '../../src/index';
import type { SourceFile } from '../../src/formats/dataset';
import { read, type ReadOptions } from '../../src/formats/read';
import { LIBRE_HEADER, every, file, lines } from './fixtures';

const entriesOf = (files: SourceFile[], options?: ReadOptions) =>
  read(files, options).recordings.flatMap(({ carbs }) => carbs.map(({ grams, food }) => [grams, food]));
const AT = '2024-03-24 08:00';
const json = (name: string, ...records: object[]) => ({ name, content: JSON.stringify(records) });
const READINGS = file(
  'glucose.csv',
  'time,glucose',
  every(5, '2024-03-24T07:00', 60, (time, step) => `${time},${100 + step}`),
);

describe('the food of a plain table', () => {
  test.each([
    ['time,carbs,food', '40,"Toast, jam"', 'Toast, jam'],
    ['time,carbs,Food Name', '40,Toast', 'Toast'],
    ['time,carbs,description', '40,Toast', 'Toast'],
    ['time,carbs,notes', '40,Toast', 'Toast'],
    ['time,carbs,meal,food,comment', '40,Breakfast,Toast,at home', 'Toast; at home'],
    ['time,carbs,meal', '40,Breakfast', 'Breakfast'],
    ['time,carbs,food', '40,"Toast\r\n  Tea "', 'Toast; Tea'],
    ['time,carbs,food', '40,🌮', '🌮'],
    ['Zeit,Kohlenhydrate,Bemerkung', '40,Müsli', 'Müsli'],
    ['时间,碳水,备注', '40,米饭', '米饭'],
    ['time,carbs,meal', '40,x', undefined],
    ['time,carbs,food', '40,NA', undefined],
    ['time,carbs,food', '40,Not reported', undefined],
    ['time,carbs,photo', '40,001.jpg', undefined],
  ])('%s with %j is %j', (header, cells, food) => {
    expect(entriesOf([file('diary.csv', header, `${AT},${cells}`)])).toEqual([[40, food]]);
  });

  test('makes no meal where it is only a note', () => {
    const rows = [`${AT},100,,Went running`, '2024-03-24 08:05,104,40,Toast'];
    expect(entriesOf([file('data.csv', 'time,glucose,carbs,notes', rows)])).toEqual([[40, 'Toast']]);
  });

  test('can be given its column, or be left out', () => {
    const files = [file('diary.csv', 'time,carbs,plate,notes', `${AT},40,Toast,private`)];
    expect(entriesOf(files, { columns: { plate: 'food', notes: 'ignore' } })).toEqual([[40, 'Toast']]);
  });

  test('tells two entries of one time and size apart, but not an entry from its copy with no note', () => {
    const rows = ['', 'Apple', 'Toast', 'Toast'].map((food) => `${AT},15,${food}`);
    expect(entriesOf([file('diary.csv', 'time,carbs,notes', rows)])).toEqual([
      [15, 'Apple'],
      [15, 'Toast'],
    ]);
  });

  test("goes to the pump's copy of the meal", () => {
    const files = [file('a.csv', 'time,carbs,bolus', `${AT},40,4`), file('b.csv', 'time,carbs,food', `${AT},40,Toast`)];
    expect(entriesOf(files, { merge: 'all' })).toEqual([[40, 'Toast']]);
  });
});

test.each(
  Object.entries({
    LibreView: file(
      'libre.csv',
      LIBRE_HEADER,
      'Libre,S1,24-03-2024 08:00,5,,,,,,40,,,,,,,,,',
      'Libre,S1,24-03-2024 08:00,6,,,,,,,,,,Tea & toast,,,,,',
      'Libre,S1,24-03-2024 09:00,6,,,,,,,,,,Walk,,,,,',
    ),
    Nightscout: json('treatments.json', {
      ...{ created_at: '2024-03-24T08:00:00Z', utcOffset: 60, eventType: 'Meal Bolus', carbs: 40 },
      foodType: 'Tea & toast',
    }),
    Tidepool: json('tidepool.json', {
      ...{ time: '2024-03-24T08:00:00.000Z', timezoneOffset: 60, type: 'food', name: 'Tea & toast' },
      nutrition: { carbohydrate: { net: 40, units: 'grams' } },
    }),
    Glooko: file(
      'food_data_1.csv',
      'Name:A Person,Date Range:2024-03-24 - 2024-03-24',
      'Timestamp,Name,Carbs (g),Fat,Protein',
      `${AT},Tea & toast,40,,`,
    ),
    'xDrip+': file('x.csv', 'DAY;TIME;UDT_CGMS;BG_LEVEL;CH_GR;BOLUS;REMARK', '24.03.2024;08:00;;;40;;Tea & toast'),
    Diasend: file(
      'pump.csv',
      'Time|Basal Amount (U/h)|Bolus Type|Bolus Volume (U)|Immediate Volume (U)|Extended Volume (U)|Duration (min)|Carbs(g)|Notes',
      '24/03/2024 08:00|||||||40|Tea & toast',
    ),
    mySugr: file(
      'mysugr.csv',
      'Date;Time;Tags;Blood Sugar Measurement (mg/dL);Insulin Injection Units (Pen);Basal Injection Units;Insulin Injection Units (pump);Insulin (Meal);Insulin (Correction);Temporary Basal Percentage;Temporary Basal Duration (Minutes);Meal Carbohydrates (Grams, Factor 1);Meal Descriptions',
      '24.03.2024;08:00:00;;;;;;;;;;40;Tea & toast',
    ),
    Ypsomed: file(
      'mylife.csv',
      'Day;Date;Time;Event;Value;Unit;Information;Note',
      'Su;24.03.24;08:00;Carbohydrates;40;g;;Tea & toast',
    ),
    'T1D-UOM': file(
      'UoMNutrition1.csv',
      'meal_ts,meal_type,meal_tag,carbs_g',
      '24/03/2024 08:00,Breakfast,Tea & toast,40',
    ),
    FHIR: json('fhir.json', {
      ...{ resourceType: 'Observation', status: 'final', effectiveDateTime: '2024-03-24T08:00:00+01:00' },
      code: { coding: [{ system: 'http://loinc.org', code: '9059-7' }] },
      valueQuantity: { value: 40, unit: 'g' },
      note: [{ text: 'Tea & toast' }],
    }),
    'Apple Health': file(
      'export.xml',
      '<HealthData>',
      '<Record type="HKQuantityTypeIdentifierDietaryCarbohydrates" sourceName="App" unit="g" startDate="2024-03-24 08:00:00 +0100" endDate="2024-03-24 08:00:00 +0100" value="40">',
      '<MetadataEntry key="HKFoodType" value="Tea &amp; toast"/></Record></HealthData>',
    ),
  }),
)('%s keeps the food', (format, source) => {
  expect(read([source]).imports[0].format).toContain(format);
  expect(entriesOf([source])).toEqual([[40, 'Tea & toast']]);
});

test.each(['=1+1', '+ cheese', '@home'].map((text) => `${text} pie`))('%j stays text in every CSV', (food) => {
  const data = read([READINGS, file('diary.csv', 'time,carbs,food', `${AT},40,${food}`)], { merge: 'all' });
  const tidy = writeTidyCsv(data);
  for (const csv of [tidy, writeResponsesCsv(responses(data)), writeDiaryCsv(audit(data, { detector: 'grid' }))])
    expect(csv).toContain(`,'${food}\n`);
  expect(entriesOf([{ name: 'tidy.csv', content: lines(tidy) }])).toEqual([[40, food]]);
});
