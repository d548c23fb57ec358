import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read } from '../../src/formats/read';
import { brief, lines, readOne } from './fixtures';

const json = (value: unknown) => JSON.stringify(value, null, 1);
const peopleOf = (value: unknown) => read([{ name: 'data.json', content: json(value) }]).recordings.map(brief);
const TIMES = ['2024-03-04T08:00:00', '2024-03-04T08:05:00', '2024-03-04T08:10:00'];
const trace = (first = 100) => TIMES.map((time, index) => ({ time, glucose: first + index }));
const readingsFrom = (first: number) => ['08:00', '08:05', '08:10'].map((clock, index) => `${clock} ${first + index}`);
const READINGS = readingsFrom(100);

describe('JSON of any shape', () => {
  test.each<[string, unknown]>([
    ['deep in objects', { result: { tags: ['a'], devices: [{ model: 'G7' }], data: { readings: trace() } } }],
    [
      'in pages',
      [
        {
          id: 1,
          made: TIMES[0],
          pages: [
            { id: 1, items: trace().slice(0, 2) },
            { id: 2, items: trace().slice(2) },
          ],
        },
      ],
    ],
    [
      'with nested fields',
      trace().map(({ time, glucose }) => ({ at: { time }, glucose: { value: glucose, unit: 'mg/dL' } })),
    ],
    [
      'with lists of their own',
      trace().map((record, index) => ({ ...record, alerts: index ? [] : [{ time: TIMES[0] }] })),
    ],
    [
      'under the day',
      { days: [{ date: '2024-03-04', readings: trace().map((one) => ({ ...one, time: one.time.slice(11) })) }] },
    ],
    ['under dates as keys', { '2024-03-03': trace().slice(0, 1), '2024-03-04': trace().slice(1) }],
    ['under their ids', { cgm: Object.fromEntries(trace().map((record, index) => [`-N${index}`, record])) }],
    ['by column', { time: TIMES, glucose: [100, 101, 102] }],
    ['by column and index', { time: { ...TIMES }, glucose: { ...[100, 101, 102] } }],
    ['under a list of labels', { columns: ['time', 'glucose'], index: [0, 1, 2], data: trace().map(Object.values) }],
  ])('finds records %s', (_, value) => {
    expect(readOne(json(value))).toMatchObject({ id: 'data', first: TIMES[0], readings: READINGS, warnings: [] });
  });

  test.each<[string, (a: unknown, b: unknown) => unknown]>([
    [
      'ids',
      (a, b) => ({
        patients: [
          { id: 'ann', readings: a },
          { id: 'bo', readings: b },
        ],
      }),
    ],
    [
      'nested ids',
      (a, b) => [
        { subject: { id: 'ann' }, readings: a },
        { subject: { id: 'bo' }, readings: b },
      ],
    ],
    ['keys', (ann, bo) => ({ ann, bo })],
    [
      'names',
      (a, b) => [
        { name: 'ann', readings: a },
        { name: 'bo', readings: b },
      ],
    ],
  ])('keeps people apart by their %s', (_, arrange) => {
    expect(peopleOf(arrange(trace(100), trace(200)))).toMatchObject([
      { id: 'ann', readings: READINGS },
      { id: 'bo', readings: readingsFrom(200) },
    ]);
  });

  test('joins the lists of one person', () => {
    const meals = [{ time: TIMES[1], carbs: 40 }];
    expect(peopleOf({ data: { readings: trace(), meals } })).toMatchObject([
      { id: 'data', readings: READINGS, carbs: ['08:05 40'] },
    ]);
  });

  test("keeps apart the people of a vendor's records", () => {
    const entries = (first: number) =>
      trace(first).map(({ time, glucose }) => ({ dateString: `${time}Z`, sgv: glucose }));
    expect(peopleOf({ ann: entries(100), bo: entries(200) }).map(({ id }) => id)).toEqual(['ann', 'bo']);
  });

  test('takes what a value is from the key or the type above it', () => {
    const values = (first: number) => trace(first).map(({ time, glucose }) => ({ time, value: glucose }));
    const streams = [
      { type: 'heart_rate', samples: values(70) },
      { type: 'glucose', samples: values(100) },
    ];
    expect(peopleOf({ streams })).toMatchObject([{ readings: READINGS, overlapping: [] }]);
    expect(() => peopleOf({ data: { heartRate: values(70) } })).toThrow(/heartRate/);
  });

  test('does not take the predictions in a Nightscout device status for readings', () => {
    const statuses = trace().map(({ time, glucose }) => ({
      created_at: time,
      openaps: { suggested: { bg: glucose } },
    }));
    expect(() => peopleOf(statuses)).toThrow(/glucose/i);
  });

  test('gives the line of a record, however it is wrapped', () => {
    const property = fc.property(fc.array(fc.constantFrom('data', 'list', '7', 'items'), { maxLength: 5 }), (keys) => {
      const records = [...trace(), { time: '2024-03-04T08:15:00', glucose: 'faulty' }];
      const wrap = (inner: unknown, key: string) =>
        key === 'list' ? [inner] : { about: [{ a: { b: '{' } }], [key]: inner };
      const text = json(keys.reduce(wrap, records));
      const line = text.split('\n').findIndex((row) => row.includes('08:15:00'));
      expect(readOne(text)).toMatchObject({ readings: READINGS, skipped: { 'a value that is not a number': [line] } });
    });
    fc.assert(property, { seed: 13, numRuns: 40 });
  });
});

describe('Open mHealth', () => {
  const body = (index: number, value: number | string, rest = {}) => ({
    blood_glucose: { value, unit: 'mg/dL' },
    effective_time_frame: { date_time: `${TIMES[index]}+01:00` },
    ...rest,
  });

  test('reads data points, but no statistic and no fingerstick', () => {
    const bodies = [
      body(0, 100),
      body(1, 0, { blood_glucose: { value: 6, unit: 'mmol/L' } }),
      body(2, 150, { descriptive_statistic: 'average' }),
      body(2, 160, { specimen_source: 'capillary blood' }),
    ];
    const points = bodies.map((one, id) =>
      JSON.stringify({ header: { id, user_id: 'u7', creation_date_time: TIMES[0] }, body: one }),
    );
    expect(readOne(lines(points))).toMatchObject({ id: 'u7', readings: ['08:00 100', '08:05 108.096'], warnings: [] });
  });

  test('reads the list of AI-READI, with Low and the id in its header', () => {
    const cgm = ['Low', 45].map((value, index) =>
      body(index, value, { effective_time_frame: { time_interval: { start_date_time: `${TIMES[index]}Z` } } }),
    );
    expect(
      readOne(json({ header: { patient_id: 'P-1', timezone: 'pst' }, body: { cgm } }), { timeZone: '-08:00' }),
    ).toMatchObject({
      id: 'P-1',
      readings: ['00:00 40 low', '00:05 45'],
    });
  });
});

describe('FHIR', () => {
  const observation = (code: string, index: number, value: number, rest = {}) => ({
    resourceType: 'Observation',
    status: 'final',
    code: { coding: [{ system: 'http://loinc.org', code }] },
    subject: { reference: 'Patient/p1' },
    effectiveDateTime: `${TIMES[index]}-05:00`,
    valueQuantity: { value, unit: 'mg/dL' },
    ...rest,
  });
  const period = {
    effectiveDateTime: undefined,
    effectivePeriod: { start: `${TIMES[0]}-05:00`, end: '2024-03-18T08:00:00-05:00' },
  };
  const resources = [
    { resourceType: 'Patient', id: 'p1', birthDate: '1980-01-01' },
    observation('99504-3', 0, 100),
    observation('105272-9', 1, 0, { valueQuantity: { value: 6, unit: 'millimole per litre', code: 'mmol/L' } }),
    observation('99504-3', 2, 0, { valueQuantity: { value: 400, comparator: '>', unit: 'mg/dL' } }),
    observation('99504-3', 1, 170, { status: 'entered-in-error' }),
    observation('99504-3', 0, 140, period),
    observation('2339-0', 1, 180),
    observation('2093-3', 1, 190),
    observation('9059-7', 1, 0, { valueQuantity: { value: 40, unit: 'g' } }),
  ];
  const bundleOf = (list: object[]) =>
    json({ resourceType: 'Bundle', id: 'b', entry: list.map((resource) => ({ resource })) });

  test.each([
    ['a Bundle', bundleOf(resources)],
    ['NDJSON', lines(resources.map((resource) => JSON.stringify(resource)))],
  ])('reads only the sensor and the carbs from %s', (_, content) => {
    expect(readOne(content)).toMatchObject({
      id: 'p1',
      readings: ['08:00 100', '08:05 108.096', '08:10 400 high'],
      carbs: ['08:05 40'],
      warnings: [],
    });
  });

  test('takes glucose in blood for the trace if there is no other', () => {
    expect(readOne(bundleOf([0, 1, 2].map((index) => observation('2339-0', index, 100 + index)))).readings).toEqual(
      READINGS,
    );
  });

  test('unfolds a series of samples', () => {
    const valueSampledData = { origin: { value: 0, code: 'mg/dL' }, period: 300_000, factor: 2, data: '25 E L' };
    const series = observation('99504-3', 0, 0, { ...period, valueQuantity: undefined, valueSampledData });
    expect(readOne(bundleOf([series])).readings).toEqual(['08:00 50', '08:10 40 low']);
  });
});

test('LibreLinkUp is read in local time, month first, and in mg/dL whatever the app shows', () => {
  const item = (minute: string, ValueInMgPerDl: number, type = 0) => ({
    FactoryTimestamp: `3/4/2024 12:${minute}:00 PM`,
    Timestamp: `3/4/2024 1:${minute}:00 PM`,
    ...{ type, ValueInMgPerDl, GlucoseUnits: 0, Value: 5.5 },
  });
  const connection = { patientId: 'p1', glucoseMeasurement: item('07', 120, 1) };
  const data = {
    connection,
    activeSensors: [{ sensor: { sn: 'A', a: 1_709_000_000 } }],
    graphData: [item('00', 100), item('05', 101)],
  };
  expect(readOne(json({ status: 0, data }))).toMatchObject({
    id: 'p1',
    first: '2024-03-04T13:00:00',
    readings: ['13:00 100', '13:05 101'],
    warnings: [],
  });
});

describe('text in sections', () => {
  const section = (title: string, names: string, units: string, ...rows: string[]) => [
    '',
    `${title} ${'*'.repeat(20)}`,
    `Time            ${names}`,
    `(dd/mm/yyyy hh:mm)   ${units}`,
    ...rows.map((row) => `04/03/2024 ${row}`),
  ];
  const text = lines(
    section('Fingerstick_glucose_concentration', 'conc', '(mg/dL)', '08:01\t150 c', '08:02\t160'),
    section('Glucose_concentration', 'conc', '(mg/dL)', '08:00\t100.00', '08:05\t101.00', '08:10\t102.00'),
    section('Insulin_bolus', 'Bolus     Duration', '(U)   (min)', '08:03\t2.5\t -', '08:04\t1\t30'),
    section('Priming_event', '', '', '08:05'),
    section('Insulin_infusion', 'Rate', '(U/h)', '08:00\t0.8'),
    section('Meal', 'CHO', '(g)', '08:03\t40'),
  );

  test.each([
    ['as written', text],
    ['with decimal commas', text.replaceAll('.', ',')],
    ['with spaces for tabs', text.replaceAll('\t', '    ')],
  ])('is read %s', (_, content) => {
    expect(readOne(content)).toMatchObject({
      first: TIMES[0],
      readings: READINGS,
      calibrations: ['08:01 150'],
      boluses: ['08:03 2.5', '08:04 1'],
      basal: ['08:00 0.8'],
      carbs: ['08:03 40'],
      warnings: [],
    });
  });
});
