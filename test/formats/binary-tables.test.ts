import { brotliCompressSync, gzipSync } from 'node:zlib';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import type { SchemaElement } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { read } from '../../src/formats/read';
import { open } from '../../src/formats/tables/open';
import { cellsOf } from '../../src/formats/tables/row';
import { lines, readOne } from './fixtures';

const SEEDED = { seed: 13, numRuns: 40 };

/** Each table as its name and its rows, and each row as its line and its cells. */
const tablesOf = (content: Uint8Array) =>
  [...open({ name: 'file', content }, {})].map(({ name, parse }) => [
    name,
    Array.from(parse().rows, (row) => [row.line, ...cellsOf(row)].join('|')),
  ]);

type Cell = string | number | null | XLSX.CellObject;
const shown = (v: number, z: string): Cell => ({ t: 'n', v, z });

describe.each(['xls', 'xlsx'] as const)('an .%s workbook', (bookType) => {
  function book(sheets: Record<string, Cell[][]>, { hidden = [] as string[], date1904 = false } = {}): Uint8Array {
    const names = Object.keys(sheets);
    const workbook: XLSX.WorkBook = {
      SheetNames: names,
      Sheets: Object.fromEntries(names.map((name) => [name, XLSX.utils.aoa_to_sheet(sheets[name])])),
      Workbook: {
        WBProps: { date1904 },
        Sheets: names.map((name) => ({ name, Hidden: hidden.includes(name) ? 1 : 0 })),
      },
    };
    return XLSX.write(workbook, { type: 'buffer', bookType, bookSST: true });
  }
  const trace = (first: number): Cell[][] => [
    ['time', 'glucose'],
    ['2024-03-04 08:00', first],
    ['2024-03-04 08:05', first + 1],
  ];

  test('keeps lines and columns in place, and an error is no number', () => {
    const rows = [['饮食', null, ' b '], [], [null, 5.6, { t: 'e', v: 0x2a }]] satisfies Cell[][];
    expect(tablesOf(book({ One: rows, Blank: [] }))).toEqual([['file/One', ['1|饮食||b', '3||5.6|#N/A']]]);
  });

  test.each([
    [45355.5, 'm/d/yy h:mm', '2024-03-04T12:00:00'],
    [45355, 'dd"."mm"."yyyy', '2024-03-04'],
    [45355.25, 'h:mm', '2024-03-04T06:00:00'],
    [0.25, 'h:mm', '06:00:00'],
    [1.25, 'h:mm', '06:00:00'],
    [1.25, '[h]:mm:ss', '30:00:00'],
    [14 + 5 / 1440, '[hh]:mm', '336:05:00'],
    [1.5, '[mm]:ss', '36:00:00'],
    [120, '0" mg/dL"', '120'],
    [120, '[Red]0.0', '120'],
  ])('shows %d in the format %s as %s', (value, format, text) => {
    expect(tablesOf(book({ S: [[shown(value, format)]] }))).toEqual([['file/S', [`1|${text}`]]]);
  });

  test('counts dates from 1904 where it says so, but not durations', () => {
    const content = book({ S: [[shown(43893.5, 'm/d/yy h:mm'), shown(1.5, '[h]:mm:ss')]] }, { date1904: true });
    expect(tablesOf(content)).toEqual([['file/S', ['1|2024-03-04T12:00:00|36:00:00']]]);
  });

  test('reads durations across a gap of days', () => {
    const rows = [0, 0.5, 3.25].map((days) => [shown(days, '[h]:mm:ss'), 100]);
    const [{ readings }] = read([{ name: 'a', content: book({ S: [['Elapsed', 'Glucose'], ...rows] }) }]).recordings;
    expect(Array.from(readings.times, (time) => time - readings.times[0])).toEqual([0, 720, 4680]);
  });

  test('passes over hidden sheets, with a warning only for one with data', () => {
    const sheets = { 'EXPORT ERROR': [['The export did not finish.']], Old: trace(200), CGM: trace(100) };
    expect(readOne(book(sheets, { hidden: ['EXPORT ERROR', 'Old'] }))).toMatchObject({
      readings: ['08:00 100', '08:05 101'],
      warnings: [expect.stringMatching(/Old.*hidden/)],
    });
  });

  test('reads a hidden sheet if no other has data', () => {
    const content = book({ Chart: [['Mean', 100]], Raw: trace(100) }, { hidden: ['Raw'] });
    expect(readOne(content).readings).toEqual(['08:00 100', '08:05 101']);
  });

  test('that is cut short is whole or refused', () => {
    const whole = book({ S: Array.from({ length: 400 }, (_, index) => [`row ${index}`, index]) });
    const expected = tablesOf(whole);
    for (let length = 100; length < whole.length; length += 499) {
      let tables: unknown;
      try {
        tables = tablesOf(whole.subarray(0, length));
      } catch (error) {
        expect((error as Error).message).toMatch(/damaged/);
        continue;
      }
      expect(tables).toEqual(expected);
    }
  });

  if (bookType === 'xls')
    test('is read although its sector table names a sector past the end', () => {
      const content = Buffer.from(book({ CGM: trace(100) }));
      content.writeInt32LE(2, 0x2c);
      content.writeInt32LE(content.length / 512, 0x50);
      expect(readOne(content).readings).toEqual(['08:00 100', '08:05 101']);
    });
});

describe('Parquet', () => {
  type Options = Partial<Parameters<typeof parquetWriteBuffer>[0]>;
  function parquet(columns: (SchemaElement & { data: unknown[] })[], options: Options = {}): Uint8Array {
    const schema = columns.map(({ data, ...element }) => ({ repetition_type: 'OPTIONAL' as const, ...element, data }));
    const columnData = columns.map(({ name, data }) => ({ name, data }));
    const root = { name: 'schema', num_children: columns.length };
    return new Uint8Array(parquetWriteBuffer({ columnData, schema: [root, ...schema], ...options }));
  }
  const EIGHT = BigInt(Date.UTC(2024, 2, 4, 8));
  const times = (isAdjustedToUTC: boolean, unit: 'MILLIS' | 'MICROS' | 'NANOS' = 'NANOS') => ({
    name: 'time',
    type: 'INT64' as const,
    logical_type: { type: 'TIMESTAMP' as const, isAdjustedToUTC, unit },
    data: [0n, 300_000n, 600_000n].map(
      (step) => (EIGHT + step) * { MILLIS: 1n, MICROS: 1000n, NANOS: 10n ** 6n }[unit],
    ),
  });
  const glucose = { name: 'glucose', type: 'DOUBLE' as const, data: [100, null, 104] };
  const pandas = (column: object): Options => ({
    kvMetadata: [{ key: 'pandas', value: JSON.stringify({ columns: [{ field_name: 'time', ...column }] }) }],
  });

  /** A Zstandard frame of one raw block (RFC 8878, 3.1.1), since Node 20 cannot write one. */
  function zstd(bytes: Uint8Array): Uint8Array {
    const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0xa0, 0, 0, 0, 0, 0, 0, 0]);
    head.writeUInt32LE(bytes.length, 5);
    head.writeUIntLE((bytes.length << 3) | 1, 9, 3);
    return Buffer.concat([head, bytes]);
  }
  const compressors = {
    GZIP: (bytes: Uint8Array) => gzipSync(bytes),
    BROTLI: (bytes: Uint8Array) => brotliCompressSync(bytes),
    ZSTD: zstd,
  };

  test.each(['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD', 'BROTLI'] as const)('is read with the codec %s', (codec) => {
    const content = parquet([times(false), glucose], { codec, compressors, rowGroupSize: 2 });
    expect(readOne(content)).toMatchObject({ readings: ['08:00 100', '08:10 104'], warnings: [] });
  });

  test.each(['MILLIS', 'MICROS', 'NANOS'] as const)('warns of UTC timestamps in %s', (unit) => {
    const { first, warnings } = readOne(parquet([times(true, unit), glucose]));
    expect([first, warnings]).toEqual(['2024-03-04T08:00:00', [expect.stringContaining('UTC')]]);
  });

  test('takes the time zone that pandas noted', () => {
    const content = parquet([times(true), glucose], pandas({ metadata: { timezone: 'America/St_Johns' } }));
    expect(readOne(content)).toMatchObject({ first: '2024-03-04T04:30:00', warnings: [] });
  });

  test('writes each type as a CSV file would', () => {
    const content = parquet(
      [
        { name: 'time', type: 'INT64', data: [90_000n * 10n ** 9n] },
        { name: 'day', type: 'INT32', converted_type: 'DATE', data: [19_786] },
        { name: 'single', type: 'FLOAT', data: [5.6] },
        { name: 'missing', type: 'DOUBLE', data: [NaN] },
        { name: '__index_level_0__', type: 'INT64', data: [2n ** 60n + 1n] },
      ],
      pandas({ numpy_type: 'timedelta64[ns]' }),
    );
    expect(tablesOf(content)).toEqual([
      ['file', ['1|time|day|single|missing|', '2|25:00:00|2024-03-04|5.6||1152921504606846977']],
    ]);
  });

  test('reads the fields of a structure', () => {
    const schema: SchemaElement[] = [
      { name: 'schema', num_children: 1 },
      { name: 'glucose', repetition_type: 'OPTIONAL', num_children: 1 },
      { name: 'value', repetition_type: 'OPTIONAL', type: 'DOUBLE' },
    ];
    const columnData = [{ name: 'glucose', data: [{ value: 1 }, null, { value: null }, { value: 4 }] }];
    expect(tablesOf(parquet([], { schema, columnData }))).toEqual([['file', ['1|glucose.value', '2|1', '5|4']]]);
  });

  test('keeps every value in its row, whatever the row groups and pages', () => {
    const values = fc.array(fc.option(fc.integer({ min: 0, max: 9 })), { minLength: 1, maxLength: 200, size: 'max' });
    const property = fc.property(values, fc.integer({ min: 1, max: 90 }), (data, rowGroupSize) => {
      const content = parquet([{ name: 'n', type: 'INT32', data }], { rowGroupSize, pageSize: 64 });
      const rows = data.flatMap((value, index) => (value === null ? [] : `${index + 2}|${value}`));
      expect(tablesOf(content)).toEqual([['file', ['1|n', ...rows]]]);
    });
    fc.assert(property, SEEDED);
  });

  test('that is cut short is refused', () => {
    expect(() => readOne(parquet([times(false), glucose]).subarray(0, -9))).toThrow(/Parquet file is damaged/);
  });
});

describe('gzip', () => {
  test('gives all its members, wherever they were cut', () => {
    // Digits that hardly compress, so that the members span several steps of the inflation.
    const numbers = Array.from({ length: 5000 }, (_, index) => String(Math.sin(index)));
    const text = lines(numbers);
    const property = fc.property(fc.array(fc.nat(text.length), { maxLength: 6 }), (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), text.length];
      const content = Buffer.concat(ends.slice(1).map((end, index) => gzipSync(text.slice(ends[index], end))));
      expect(Array.from([...open({ name: 'a', content }, {})][0].parse().rows, (row) => row.text(0))).toEqual(numbers);
    });
    fc.assert(property, SEEDED);
  });

  test('checks the first member too', () => {
    const first = gzipSync(lines('time,glucose', '2024-03-04 08:00,100'), { level: 0 });
    first.write('9', first.indexOf('100') + 1);
    expect(() => readOne(Buffer.concat([first, gzipSync(lines('2024-03-04 08:05,101'))]))).toThrow(/damaged/);
  });
});
