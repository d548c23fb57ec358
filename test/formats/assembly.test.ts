import { describe, expect, test } from 'vitest';
import type { SourceFile } from '../../src/formats/dataset';
import { read, type ReadOptions } from '../../src/formats/read';
import { toGrid } from '../../src/recording/grid';
import { CLARITY_HEADER, LIBRE_HEADER, every, file, lines, minutes, readOne, zip } from './fixtures';

/** The largest step within any run of the grid, which a sawtooth or a jump makes large. */
function largestStep(...files: SourceFile[]): number {
  const { glucose, runs } = toGrid(read(files).recordings[0]);
  return Math.max(
    ...runs.flatMap(({ start, end }) =>
      [...glucose.slice(start + 1, end)].map((value, index) => Math.abs(value - glucose[start + index])),
    ),
  );
}

describe('a clock set back', () => {
  /** Four hours that rise by 3 mg/dL a reading, with the clock set back after two. */
  const segments = (row: (time: string, value: number, index: number) => string, secondStart = '02:00:00') => [
    ...every(5, '2024-10-27T01:00:00', 24, (time, index) => row(time, 100 + 3 * index, index)),
    ...every(5, `2024-10-27T${secondStart}`, 24, (time, index) => row(time, 172 + 3 * index, 24 + index)),
  ];
  const plain = (time: string, value: number) => `${time},${value}`;
  const clarity = (time: string, value: number, index: number) => `1,${time},EGV,,,,G6,${value},,,,,${300 * index},T`;

  test.each([
    ['in file order', lines('time,glucose', segments(plain))],
    ['newest first', lines('time,glucose', segments(plain).reverse())],
    ['sorted, with equal times', lines('time,glucose', segments(plain).sort())],
    ['sorted, seconds apart', lines('time,cgm', segments(plain, '02:00:01').sort())],
    ['sorted, the second segment a second earlier', lines('time,cgm', segments(plain, '01:59:59').sort())],
    ['sorted, minutes apart', lines('time,cgm', segments(plain, '02:02:00').sort())],
    ['with transmitter times', lines(CLARITY_HEADER, segments(clarity, '02:00:01').sort())],
    [
      'with offsets',
      lines('time,glucose', segments((time, value, index) => `${time}+0${index < 24 ? 2 : 1}:00,${value}`).sort()),
    ],
  ])('keeps the first segment and restarts the grid: %s', (_, content) => {
    const found = readOne(content);
    expect(found.readings).toHaveLength(36);
    expect(found.readings[23]).toBe('02:55 169');
    expect(found.overlapping).toHaveLength(12);
    expect(found.breaks).toEqual(['02:55']);
    expect(found.warnings).toEqual([expect.stringContaining('clock')]);
    expect(largestStep({ name: 'a.csv', content })).toBe(3);
  });

  test('a new transmitter, whose count starts again, is no clock change', () => {
    const rows = every(
      5,
      '2024-03-04T08:00',
      20,
      (time, index) => `1,${time},EGV,,,,G6,100,,,,,${300 * index + (index < 10 ? 7e6 : 0)}`,
    );
    expect(readOne(lines(CLARITY_HEADER, rows))).toMatchObject({ readings: { length: 20 }, breaks: [], warnings: [] });
  });

  test('cutting a tidy file short changes nothing before the cut', () => {
    const rows = segments(plain, '02:00:20').sort();
    const whole = readOne(lines('time,glucose', rows)).readings;
    for (let count = 1; count < rows.length; count++) {
      const part = readOne(lines('time,glucose', rows.slice(0, count))).readings;
      expect(part).toEqual(whole.slice(0, part.length));
    }
  });
});

describe('unsorted rows and duplicates', () => {
  const rows = every(5, '2024-03-04T08:00', 60, (time, index) => `${time},${100 + index}`);
  const inOrder = readOne(lines('time,glucose', rows)).readings;

  test.each([
    ['two rows swapped', rows.with(10, rows[11]).with(11, rows[10])],
    ['one row at the end', [...rows.toSpliced(10, 1), rows[10]]],
    ['blocks out of order', [...rows.slice(30), ...rows.slice(0, 30)]],
    ['every other row first', [...rows.filter((_, index) => index % 2), ...rows.filter((_, index) => !(index % 2))]],
    ['every row twice', rows.flatMap((row) => [row, row])],
    ['overlapping downloads', [...rows.slice(0, 40), ...rows.slice(20)]],
  ])('%s', (_, changed) => {
    expect(readOne(lines('time,glucose', changed))).toMatchObject({ readings: inOrder, overlapping: [], breaks: [] });
  });

  test('two devices over the same hours draw no sawtooth', () => {
    const device = (serial: string, start: string, count: number, value: number) =>
      every(15, `2024-03-04T${start}`, count, (time) => `Libre,${serial},${time},0,${value}`);
    const source = file('a.csv', LIBRE_HEADER, device('A', '08:00', 12, 100), device('B', '10:07', 8, 130));
    expect(readOne(source.content)).toMatchObject({
      readings: { length: 16 },
      overlapping: { length: 4 },
      breaks: ['10:45'],
    });
    expect(largestStep(source)).toBe(0);
  });

  test('two unnamed devices all through a file draw no sawtooth', () => {
    const both = [
      every(5, '2024-03-04T08:00', 30, (time) => `${time},100`),
      every(5, '2024-03-04T08:02', 30, (time) => `${time},130`),
    ];
    expect(largestStep(file('a.csv', 'time,cgm', both.flat().sort()))).toBe(0);
  });

  test('scans between readings are no second device', () => {
    const scans = every(
      7,
      '2024-03-04T08:01',
      10,
      (time) => `${time},${100 + (minutes(time) - minutes('2024-03-04T08:00')) / 5}`,
    );
    expect(readOne(lines('time,cgm', [...rows, ...scans].sort()))).toMatchObject({ overlapping: [], breaks: [] });
  });
});

describe('whose file is whose', () => {
  const glucose = (name: string, day = '04') =>
    file(
      name,
      'time,glucose',
      every(5, `2024-03-${day}T08:00`, 20, (time) => `${time},100`),
    );
  const diary = (name: string, day = '04') => file(name, 'time,carbs', `2024-03-${day} 08:30,40`);
  const people = (files: SourceFile[], options?: ReadOptions) =>
    read(files, options).recordings.map(({ id, readings, carbs }) => `${id} ${readings.times.length} ${carbs.length}`);

  test.each([
    [
      [glucose('alice.csv'), glucose('bob.csv')],
      ['alice 20 0', 'bob 20 0'],
    ],
    [
      [glucose('p_1.csv'), glucose('p_2.csv', '05')],
      ['p_1 20 0', 'p_2 20 0'],
    ],
    [
      [glucose('alice.csv'), glucose('bob.csv'), diary('bob_meals.csv')],
      ['alice 20 0', 'bob 20 1'],
    ],
    [
      [glucose('a/cgm.csv'), diary('a/meals.csv'), glucose('b/cgm.csv')],
      ['a 20 1', 'b 20 0'],
    ],
    [
      [glucose('a/jan.csv'), diary('a/eaten.csv'), glucose('b/jan.csv')],
      ['a/jan 20 1', 'b/jan 20 0'],
    ],
    [
      [glucose('glucose/a.csv'), glucose('glucose/b.csv'), diary('meals/b.csv')],
      ['a 20 0', 'b 20 1'],
    ],
    [
      [glucose('alice_cgm.csv'), diary('bob_meals.csv')],
      ['alice_cgm 20 0', 'bob_meals 0 1'],
    ],
    [
      [glucose('alice.csv'), diary('alice_meals.csv'), diary('bob_meals.csv')],
      ['alice 20 1', 'bob_meals 0 1'],
    ],
    [
      [glucose('alice.csv'), glucose('bob.csv'), diary('eaten.csv')],
      ['alice 20 0', 'bob 20 0', 'eaten 0 1'],
    ],
    [
      [glucose('alice.csv'), diary('eaten.csv', '24')],
      ['alice 20 0', 'eaten 0 1'],
    ],
    [
      [glucose('bob.csv'), glucose('eve.csv'), file('log.csv', 'id,time,carbs', 'bob,2024-03-04 08:30,40')],
      ['bob 20 1', 'eve 20 0'],
    ],
  ])('case %#', (files, expected) => {
    expect(people(files)).toEqual(expected);
  });

  test('says what it merged on a guess, and can be overruled', () => {
    const files = [glucose('sensor 7.csv'), diary('what I ate.csv')];
    expect(read(files).warnings).toEqual([
      expect.stringMatching(/^what I ate\.csv: Merged with sensor 7\.csv.*`merge`/),
    ]);
    expect(people(files, { merge: 'none' })).toEqual(['sensor 7 20 0', 'what I ate 0 1']);
    expect(people([glucose('jan.csv'), glucose('feb.csv', '05')], { merge: 'all' })).toEqual(['jan 40 0']);
    expect(people([glucose('jan.csv'), glucose('feb.csv', '05')], { id: 'me' })).toEqual(['me 40 0']);
  });

  test('joins exports that name one patient and follow each other', () => {
    const clarity = (name: string, patient: string, day: string) =>
      file(name, CLARITY_HEADER, `1,,FirstName,,${patient}`, `2,2024-03-${day}T08:00:00,EGV,,,,G6,100`);
    expect(people([clarity('a.csv', 'X', '04'), clarity('b.csv', 'X', '05'), clarity('c.csv', 'Y', '06')])).toEqual([
      'a 2 0',
      'c 1 0',
    ]);
  });

  test('joins exports that share readings, but not those that only share their times', () => {
    const clarity = (name: string, first: number, shift = 0) =>
      file(
        name,
        CLARITY_HEADER,
        every(5, '2024-03-04T08:20', 200, (time, at) => `${at},${time},EGV,,,,G6,${100 + shift + (at % 37)}`).slice(
          first,
          first + 120,
        ),
      );
    expect(people([clarity('a.csv', 0), clarity('b.csv', 80), clarity('c.csv', 80, 1)])).toEqual([
      'a 200 0',
      'c 120 0',
    ]);
  });

  test('warns when two traces are merged because their names do not differ', () => {
    expect(read([glucose('cgm.csv'), glucose('export.csv', '05')]).warnings).toEqual([
      expect.stringContaining('were merged'),
    ]);
  });

  test('takes neither prose, nor statistics, nor its own detections for data', () => {
    const others = [
      file('notes.txt', 'Each file has a time, a glucose value and carbs', 'for 14 days, of 12 people, in 2024, or so'),
      file('summary.csv', 'id,first,last,mean_glucose', 'a,2024-03-04T08:00:00,2024-03-05T08:00:00,140'),
      file('found.csv', 'id,detector,time,meal_time,carbs', 'a,grid,2024-03-04T08:30:00,,40'),
    ];
    expect(people([glucose('a.csv'), ...others.map((found) => ({ ...found, optional: true }))])).toEqual(['a 20 0']);
  });

  test('an archive is read like a folder', () => {
    const content = zip({
      'alice.csv': glucose('').content,
      'bob.csv': glucose('').content,
      '__MACOSX/._bob.csv': '\0\0',
    });
    expect(people([{ name: 'study.zip', content }])).toEqual(['alice 20 0', 'bob 20 0']);
  });

  test('skips what a folder holds besides data, but not an invalid export', () => {
    const others = [
      file('README.txt', 'Glucose data of the study.', 'Ask before you share it.'),
      file('package.json', '{"name": "x", "files": ["a"]}'),
    ];
    const optional = (files: SourceFile[]) => files.map((found) => ({ ...found, optional: true }));
    expect(read(optional([...others, glucose('a.csv')])).warnings).toEqual([
      expect.stringContaining('README.txt'),
      expect.stringContaining('package.json'),
    ]);
    expect(() => read(optional(others))).toThrow(/None of the 2 files/);
    expect(() => read(optional([glucose('a.csv'), file('b.csv', 'time,glucose', 'soon,100')]))).toThrow(
      /b\.csv, line 2/,
    );
  });
});
