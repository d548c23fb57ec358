import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkBatches, combineBatches, guessBatches } from '../../src/node/batch/plan';
import { readBatch, type Batch } from '../../src/node/batch/read-batch';
import type { Dataset, SourceFile } from '../../src/formats/dataset';
import type { ImportOptions } from '../../src/formats/options';
import { read } from '../../src/formats/read';
import { CLARITY_HEADER, every, file } from '../formats/fixtures';
import { describeShared, sharedFolder } from '../shared';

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

/** The first reading, in the smallest batches possible. */
function plan(files: SourceFile[], options: ImportOptions = {}) {
  const readOne = (batch: Batch) => {
    const sources = batch.files.map((index) => files[index]);
    return readBatch(batch, sources, options, (recording) => recording);
  };
  const sizes = files.map(({ name, content }) => ({ name, bytes: content.length }));
  const guessed = guessBatches(sizes, 1);
  return { readOne, guessed, ...checkBatches(guessed.map(readOne), sizes, 1) };
}

function readInBatches(files: SourceFile[], options?: ImportOptions): Dataset {
  const { readOne, assignment, correct, toRepeat } = plan(files, options);
  const { values, ...logs } = combineBatches([...correct, ...toRepeat.map(readOne)], assignment);
  return { kind: 'dataset', recordings: values, ...logs };
}

function resultOrError(action: () => Dataset) {
  try {
    return action();
  } catch (error) {
    return String(error);
  }
}

test('small batches give the same as reading all the files at once', () => {
  const folders = fc.uniqueArray(anyFile, { minLength: 3, maxLength: 9, selector: ({ name }) => name });
  fc.assert(
    fc.property(folders, fc.constantFrom('auto', 'auto', 'auto', 'none', 'all'), (files, merge) => {
      expect(resultOrError(() => readInBatches(files, { merge }))).toEqual(resultOrError(() => read(files, { merge })));
    }),
    { seed: 20_240_304, numRuns: 80 },
  );
});

test('reads no file twice where the names show whose it is', () => {
  const files = ['cgm', 'meals'].flatMap((folder, kind) =>
    [1, 2, 3, 4, 5, 6].map((person) => file(`${folder}/p${person}.csv`, CONTENTS[3 * kind]('', 4))),
  );
  const { guessed, toRepeat, assignment } = plan(files);
  expect([guessed.length, toRepeat.length, assignment.subjects.length]).toEqual([3, 0, 6]);
});

test('names a file that changes between two readings', () => {
  const files = ['ann', 'bob', 'eve', 'ann'].map((id, index) => file(`${index}.csv`, CONTENTS[1](id, index + 1)));
  const { readOne, toRepeat } = plan(files);
  files[3] = file('3.csv', CONTENTS[1]('ann', 4).slice(0, -1));
  expect(() => readOne(toRepeat[0])).toThrow(/^3\.csv: This file changed while/);
});

describeShared('on real exports', () => {
  test('small batches give the same', () => {
    const files = ['nightscout', 'tidepool'].flatMap((folder) => sharedFolder(`data/exports/${folder}`));
    expect(readInBatches(files)).toEqual(read(files));
  });
});
