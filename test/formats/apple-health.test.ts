import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { read } from '../../src/formats/read';
import { HealthScanner } from '../../src/formats/tables/health-scanner';
import { condenseHealthExport } from '../../src/node/health-export';
import { load, readSources } from '../../src/node/load';
import { brief, lines, readOne, zip } from './fixtures';

function record(type: string, clock: string, value: number | string, extra: Record<string, string> = {}): string {
  const { unit = 'mg/dL', source = 'Zoë’s sensor > app', until = clock, ...metadata } = extra;
  const at = (time: string) => `2024-03-04 ${time}:00 +0100`;
  const tag = `<Record type="HKQuantityTypeIdentifier${type}" sourceName="${source}" unit="${unit}" creationDate="${at('23:00')}" startDate="${at(clock)}" endDate="${at(until)}" value="${value}"`;
  const children = Object.entries(metadata).map(([key, text]) => `  <MetadataEntry key="${key}" value="${text}"/>\n`);
  return children.length === 0 ? ` ${tag}/>` : ` ${tag}>\n${children.join('')} </Record>`;
}
const HEAD = [
  '<?xml version="1.0"?>',
  '<!DOCTYPE HealthData [',
  '<!-- <Record> -->',
  ']>',
  '<HealthData locale="de_DE">',
];
const exportOf = (...records: (string | string[])[]) => lines(HEAD, ...records, '</HealthData>');

const CARBS = record('DietaryCarbohydrates', '08:01', 40, { unit: 'g' });
const RECORDS = [
  record('BloodGlucose', '08:00', 100),
  record('BloodGlucose', '08:05', 6, { unit: 'mmol&lt;180.1558800000541&gt;/L' }),
  record('BloodGlucose', '08:07', 200, { HKWasUserEntered: '1' }),
  record('BloodGlucose', '08:10', 110, { HKWasUserEntered: '0', Trend: 'flat' }),
  record('BloodGlucose', '08:15', 'x'),
  record('BloodGlucose', '11:00', 250, { source: 'Meter' }),
  record('DietarySugar', '08:01', 12, { unit: 'g' }),
  CARBS,
  ` <Correlation type="HKCorrelationTypeIdentifierFood">\n${CARBS}\n </Correlation>`,
  `<!-- ${record('BloodGlucose', '08:20', 300)} -->`,
  record('InsulinDelivery', '08:02', 4, { unit: 'IU', HKInsulinDeliveryReason: '2' }),
  record('InsulinDelivery', '08:00', 0.5, { unit: 'IU', until: '08:30', HKInsulinDeliveryReason: '1' }),
  record('InsulinDelivery', '22:00', 18, { unit: 'IU', HKInsulinDeliveryReason: '1' }),
];
const EXPECTED = {
  first: '2024-03-04T08:00:00',
  readings: ['08:00 100', '08:05 108.096', '08:10 110'],
  carbs: ['08:01 40'],
  boluses: ['08:02 4'],
  basal: ['08:00 1', '08:30 0'],
};
const COMPANIONS = {
  'export_cda.xml': '<ClinicalDocument/>',
  'electrocardiograms/ecg.csv': lines('time,value', '2024-03-04 08:00,100', '2024-03-04 08:05,101'),
  'workout-routes/route.gpx': '<gpx/>',
};
const archiveOf = (xml: string) =>
  Object.fromEntries(
    Object.entries({ ...COMPANIONS, '导出.xml': xml }).map(([name, text]) => [`apple_health_export/${name}`, text]),
  );

describe('an export in memory', () => {
  test('gives the sensor trace, the carbs once, and insulin by its reason', () => {
    expect(readOne(exportOf(RECORDS))).toMatchObject({
      ...EXPECTED,
      format: 'Apple Health',
      skipped: { 'a value that is not a number': [15] },
      warnings: [expect.stringContaining('line 15')],
    });
  });

  test('is the only data in its archive', () => {
    expect(readOne(zip(archiveOf(exportOf(RECORDS))))).toMatchObject({ ...EXPECTED, warnings: [expect.any(String)] });
  });

  test('is refused if it is cut short, or has nothing of use', () => {
    expect(() => readOne(lines(HEAD, RECORDS[0]))).toThrow(/line 6.*incomplete/);
    expect(() => readOne(exportOf(record('HeartRate', '08:00', 70)))).toThrow(/no glucose/);
  });

  test('is scanned alike in pieces of any size', () => {
    const xml = exportOf(RECORDS, Array(80).fill(record('HeartRate', '08:00', 70)), RECORDS);
    const whole = new HealthScanner('a').push(xml);
    expect(whole).toHaveLength(20);
    const property = fc.property(fc.integer({ min: 1, max: 9000 }), (size) => {
      const scanner = new HealthScanner('a');
      const pieces = Array.from({ length: xml.length / size + 1 }, (_, index) =>
        xml.slice(index * size, (index + 1) * size),
      );
      expect(pieces.flatMap((piece) => scanner.push(piece))).toEqual(whole);
      scanner.end();
    });
    fc.assert(property, { seed: 13, numRuns: 60 });
  });
});

describe('an export on disk', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'prandial-health-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function write(name: string, content: string | Uint8Array): string {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  }
  const xml = exportOf(Array(5000).fill(record('HeartRate', '08:00', 70)), RECORDS);
  const stored = (members: Record<string, string>) =>
    zipSync(Object.fromEntries(Object.entries(members).map(([name, text]) => [name, Buffer.from(text)])), { level: 0 });

  test.each([
    ['export.xml', () => Buffer.from(xml)],
    ['export.xml.gz', () => gzipSync(xml, { level: 0 })],
    ['export.zip', () => stored(archiveOf(xml))],
    [
      'with-diary.zip',
      () => stored({ 'p/export.xml': xml, 'p/meals.csv': lines('time,carbs', '2024-03-04 12:00,50') }),
    ],
  ])('is streamed from %s, with the result and the lines of the whole file', async (name, contentOf) => {
    const content = contentOf();
    const [source] = await readSources([write(name, content)]);
    expect(source.content.length).toBeLessThan(10_000);
    const dataset = read([source]);
    expect(dataset).toEqual(read([{ ...source, content }]));
    expect(dataset.warnings).toContainEqual(expect.stringContaining('line 5015'));
  });

  test('is the only data in its unpacked folder', async () => {
    for (const [name, text] of Object.entries(archiveOf(xml))) write(name, text);
    const { recordings, warnings } = await load(path.join(folder, 'apple_health_export'));
    expect(recordings.map(brief)).toMatchObject([EXPECTED]);
    expect(warnings).toHaveLength(1);
  });

  test('is refused if a digit has changed in its archive', async () => {
    const content = Buffer.from(stored(archiveOf(xml)));
    content.write('2', content.indexOf('value="100"') + 7);
    await expect(load(write('changed.zip', content))).rejects.toThrow(/changed.zip.*damaged/);
  });

  test('stops when it is cancelled', async () => {
    const cancelled = AbortSignal.abort(new Error('Cancelled'));
    await expect(condenseHealthExport(write('stop.zip', zip(archiveOf(xml))), 'a', cancelled)).rejects.toThrow(
      'Cancelled',
    );
  });
});
