import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/formats/limits';
import { read } from '../../src/formats/read';
import { brief, lines, questionOf, readOne, workbook, zip } from './fixtures';

const TABLE = lines('id,time,glucose', 'Zoë’s,2024-03-04 08:00,100');

describe('encodings', () => {
  test.each([
    ['utf-8', Buffer.from(`\uFEFF${TABLE}`)],
    ['utf-16le', Buffer.from(`\uFEFF${TABLE}`, 'utf16le')],
    ['utf-16le', Buffer.from(TABLE, 'utf16le')],
    ['utf-16be', Buffer.from(`\uFEFF${TABLE}`, 'utf16le').swap16()],
    ['windows-1252', Buffer.from(TABLE.replace('’', '\x92'), 'latin1')],
  ])('finds %s', (encoding, content) => {
    expect(readOne(content)).toMatchObject({ encoding, id: 'Zoë’s', readings: ['08:00 100'] });
  });

  test('warns of an id in a guessed code page, and takes another', () => {
    const content = Buffer.from(lines('id,time,glucose', '\xC8,2024-03-04 08:00,100'), 'latin1');
    expect(readOne(content).warnings).toEqual([expect.stringContaining('`encoding`')]);
    expect(readOne(content, { encoding: 'windows-1250' })).toMatchObject({ id: 'Č', warnings: [] });
  });
});

describe('workbooks', () => {
  test('joins sheets, keeps empty cells in place and skips notes', () => {
    const content = workbook({
      Notes: [['Collected in March']],
      CGM: [
        ['Study'],
        [],
        ['time', 'note', 'glucose'],
        [{ date: 45355 }, '', 100],
        [{ date: 45355.003472222 }, '', 'x'],
      ],
      Meals: [
        ['date', 'time', 'carbs'],
        [{ date: 45355 }, { date: 0.5 }, 40],
      ],
    });
    const { recordings, imports, warnings } = read([{ name: 'p7.xlsx', content }]);
    expect(recordings.map(brief)).toMatchObject([{ id: 'p7', first: '2024-03-04T00:00:00', carbs: ['12:00 40'] }]);
    expect(imports[0]).toMatchObject({ file: 'p7.xlsx/CGM', container: 'p7.xlsx' });
    expect(warnings).toEqual([expect.stringContaining('(line 5)'), expect.stringContaining('p7.xlsx/Notes')]);
  });

  test('knows the 1904 date system', () => {
    const content = workbook(
      {
        Sheet1: [
          ['time', 'glucose'],
          [{ date: 43893.5 }, 100],
        ],
      },
      '<workbookPr date1904="1"/>',
    );
    expect(readOne(content)).toMatchObject({ id: 'data', first: '2024-03-04T12:00:00' });
  });
});

describe('archives', () => {
  test('are known by content, also inside one another', () => {
    expect(readOne(zip({ 'inner.bin': zip({ 'a.gz': gzipSync(strToU8(TABLE)) }) })).readings).toEqual(['08:00 100']);
  });

  test('a question about a member is put for the archive', () => {
    const content = zip({ 'a.csv': lines('time,glucose', '03/04/2024 08:00,100') });
    expect(questionOf(() => read([{ name: 'x.zip', content }]))).toMatchObject({
      file: 'x.zip',
      place: { file: 'x.zip/a.csv', line: 2 },
    });
  });

  test('a changed byte never gives other values', () => {
    const whole = zip({ 'a.csv': TABLE });
    const outcomes = Array.from(whole, (_, at) => {
      try {
        return readOne(whole.with(at, whole[at] ^ 1)).readings.join();
      } catch (error) {
        return (error as Error).name;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set(['08:00 100', 'DataError']));
  });
});

describe('limits', () => {
  const claimingSize = (size: number, level: 0 | 6) => {
    const archive = Buffer.from(zipSync({ 'a.csv': strToU8(TABLE) }, { level }));
    archive.writeUInt32LE(size, archive.indexOf('PK\x01\x02') + 24);
    return archive;
  };

  test.each<[string, () => Uint8Array | string]>([
    ['bytes in one file', () => new Uint8Array(LIMITS.fileBytes.most + 1)],
    ['bytes unpacked', () => claimingSize(LIMITS.unpackedBytes.most + 1, 0)],
    ['archives inside one another', () => zip({ a: zip({ b: zip({ c: zip({ d: TABLE }) }) }) })],
    ['levels of nesting', () => '['.repeat(100_000)],
    ['levels of nesting', () => `<patient>${'<a>'.repeat(100_000)}`],
    ['rows in one table', () => 'a,1\n'.repeat(LIMITS.rows.most + 1)],
  ])('refuses too many %s', (what, content) => {
    expect(() => readOne(content())).toThrow(new RegExp(`past the limit of [\\d,]+ ${what}`));
  });

  test('a member that is larger than it claims is damaged', () => {
    expect(() => readOne(claimingSize(10, 6))).toThrow(/damaged/);
  });

  test('XML entities are not expanded', () => {
    const xml =
      '<?xml version="1.0"?><!DOCTYPE patient [<!ENTITY a "100">]><patient id="1"><glucose_level><event ts="14-03-2024 08:00:00" value="&a;"/></glucose_level></patient>';
    expect(() => readOne(xml)).toThrow(/entities/);
  });
});
