import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SourceFile } from '../../src/formats/dataset';
import { guessLots, reviseLots } from '../../src/formats/lots/plan';
import { readLot } from '../../src/formats/lots/read-lot';
import { readInLots } from '../../src/formats/read';
import { describeShared, sharedFolder } from '../shared';
import { CLARITY_HEADER, every, file } from './fixtures';

const trace = (day: number, row: (time: string, value: number) => string) =>
  every(5, `2024-03-0${day}T08:00`, 60, (time, index) => row(time, 100 + day + index));

const CONTENTS: ((id: string, day: number) => string[])[] = [
  (_, day) => ['time,glucose', ...trace(day, (time, value) => `${time},${value}`)],
  (id, day) => ['id,time,glucose', ...trace(day, (time, value) => `${id},${time},${value}`)],
  (_, day) => [CLARITY_HEADER, ...trace(day, (time, value) => `1,${time},EGV,,,,G6,${value}`)],
  (_, day) => ['time,carbs', `2024-03-0${day} 08:30,40`],
  (id, day) => ['id,time,carbs', `${id},2024-03-0${day} 08:30,40`, `bob,2024-03-0${day} 09:30,20`],
  () => ['time,glucose'],
  () => ['Ask before you share it.'],
];

const anyFile = fc
  .record({
    folder: fc.constantFrom('', 'ann/', 'bob/', 'meals/'),
    base: fc.constantFrom('ann', 'bob', 'ann_meals', 'cgm', 'Dexcom_001', 'Food_Log_001', 'eaten'),
    content: fc.constantFrom(...CONTENTS),
    id: fc.constantFrom('ann', 'eve'),
    day: fc.constantFrom(4, 5, 9),
  })
  .map(({ folder, base, content, id, day }) => ({ ...file(`${folder}${base}.csv`, content(id, day)), optional: true }));

function outcome(files: SourceFile[], lotBytes: number, merge?: string) {
  try {
    return readInLots(files, { merge }, lotBytes);
  } catch (error) {
    return String(error);
  }
}

test('small lots give what one lot of all the files gives', () => {
  const folders = fc.uniqueArray(anyFile, { minLength: 3, maxLength: 9, selector: ({ name }) => name });
  fc.assert(
    fc.property(folders, fc.constantFrom('auto', 'auto', 'auto', 'none', 'all'), (files, merge) => {
      expect(outcome(files, 1, merge)).toEqual(outcome(files, Infinity, merge));
    }),
    { seed: 20_240_304, numRuns: 80 },
  );
});

function plan(files: SourceFile[]) {
  const listings = files.map(({ name, content }) => ({ name, bytes: content.length }));
  const guessed = guessLots(listings, 1).map((lot) => readLot(lot, (index) => files[index], {}, Boolean));
  return { guessed, ...reviseLots(guessed, listings, 1) };
}

test('reads no file twice where the names tell who is who', () => {
  const files = ['cgm', 'meals'].flatMap((folder, kind) =>
    [1, 2, 3, 4, 5, 6].map((person) => file(`${folder}/p${person}.csv`, CONTENTS[3 * kind]('', 4))),
  );
  const { guessed, lots, roster } = plan(files);
  expect([guessed.length, lots.length, roster.people.length]).toEqual([3, 0, 6]);
});

test('names a file that changes between two readings', () => {
  const files = ['ann', 'bob', 'eve', 'ann'].map((id, index) => file(`${index}.csv`, CONTENTS[1](id, index + 1)));
  const [lot] = plan(files).lots;
  files[3] = file('3.csv', CONTENTS[1]('ann', 4).slice(0, -1));
  expect(() => readLot(lot, (index) => files[index], {}, Boolean)).toThrow(/^3\.csv: This file changed while/);
});

describeShared('on real exports', () => {
  test('small lots give the same', () => {
    const files = ['nightscout', 'tidepool'].flatMap((folder) => sharedFolder(`data/exports/${folder}`));
    expect(readInLots(files, {}, 1)).toEqual(readInLots(files, {}, Infinity));
  });
});
