import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError } from '../../src/errors';
import { parseEditsFile, writeEditsFile, type PersonEdits } from '../../src/formats/edits/edits-file';
import { keyOfEdit, type Edit } from '../../src/recording/edits';
import { FINDINGS } from '../../src/recording/recording';
import { at } from './fixtures';

const SEEDED = { seed: 20_250_106, numRuns: 150 };
const parse = (content: string | Uint8Array) => parseEditsFile({ name: 'a.prandial-edits', content }).people;
const contentOf = (people: readonly PersonEdits[]) =>
  people.map(({ id, idFrom, samples, edits }) => ({
    ...{ id, idFrom, samples: samples.toSorted((a, b) => a.time - b.time) },
    edits: edits.map(({ edit }) => keyOfEdit(edit)).sort(),
  }));

const time = fc.nat(20 * 86_400).map((seconds) => at('06T00:00') + seconds / 60);
const text = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.constantFrom('a\r\nb', '\u2028', '\uFFFD', '\0', '<<<<<<< x', '"}'),
);
const grams = fc.option(fc.double({ min: 0.1, max: 500, noNaN: true }), { nil: undefined });
const logged = fc.record({ time, grams });
const result = {
  meal: fc.record({ time, grams, food: fc.option(text, { nil: undefined }) }),
  acceptedFrom: fc.constantFrom(undefined, 'grid', 'super-twisting-2019'),
};
const edit: fc.Arbitrary<Edit> = fc.oneof(
  fc.record({ edit: fc.constant('add'), ...result }),
  fc.record({ edit: fc.constant('change'), logged, ...result }),
  fc.record({ edit: fc.constant('delete'), logged }),
  fc.record({ edit: fc.constantFrom('confirm', 'reject'), finding: fc.constantFrom(...FINDINGS), time }),
);
const people = fc.array(
  fc.record({
    id: text,
    idFrom: fc.constantFrom('data', 'file name'),
    samples: fc.uniqueArray(fc.record({ time: time.map(Math.floor), glucose: fc.integer({ min: 40, max: 400 }) }), {
      selector: (sample) => sample.time,
    }),
    edits: fc.array(fc.record({ edit })),
  }),
  { maxLength: 3 },
);

test('whatever is written is read back, and gives the same text again', () => {
  fc.assert(
    fc.property(people, (written) => {
      const file = writeEditsFile(written);
      const read = parse(new TextEncoder().encode(file));
      expect(contentOf(read)).toEqual(contentOf(written));
      expect(writeEditsFile(read)).toBe(file);
    }),
    SEEDED,
  );
});

test('line endings, blank lines, indentation and a byte-order mark change nothing', () => {
  fc.assert(
    fc.property(people, fc.constantFrom('\r\n', '\r', '\n\n', ' \n\t'), (written, ending) => {
      const saved = `\uFEFF${writeEditsFile(written).replaceAll('\n', ending)}`;
      expect(contentOf(parse(saved))).toEqual(contentOf(written));
    }),
    SEEDED,
  );
});

test('a line that is cut short is an error on that line', () => {
  fc.assert(
    fc.property(people, fc.nat(), fc.nat(), (written, whichLine, whichColumn) => {
      const lines = writeEditsFile(written).trimEnd().split('\n');
      const index = whichLine % lines.length;
      lines[index] = lines[index].slice(0, 1 + (whichColumn % (lines[index].length - 1)));
      expect(() => parse(lines.join('\n'))).toThrow(
        expect.objectContaining({ place: { file: 'a.prandial-edits', line: index + 1 } }),
      );
    }),
    SEEDED,
  );
});

const HEAD = '{"format":"prandial-edits","version":1}\n{"person":"anna","idFrom":"data"}\n';

test('any other JSON is refused, and never crashes the reader', () => {
  fc.assert(
    fc.property(fc.json(), (json) => void expect(() => parse(HEAD + json)).toThrow(DataError)),
    SEEDED,
  );
});

test.each([
  ['{"edit":"add","meal":{"time":"2025-02-30T08:00:00"}}', /line 3: .*"meal.time": Expected a time such as/],
  ['{"edit":"add","meal":{"time":"2025-01-06T08:00:00Z"}}', /line 3: .*Expected a time such as/],
  ['{"edit":"add","meal":{"time":"2025-01-06T08:00:00","grams":"40"}}', /line 3: .*"meal.grams"/],
  ['{"edit":"add","meal":{"time":"2025-01-06T08:00:00","grams":-4}}', /line 3: .*"meal.grams"/],
  ['{"edit":"add","meal":{"time":"2025-01-06T08:00:00","carbs":4}}', /line 3: .*"meal.carbs" is not known/],
  ['{"edit":"delete"}', /line 3: .*"logged" is missing/],
  ['\n<<<<<<< HEAD', /line 4: .*merge conflict/],
])('%s is refused with its line and the reason', (line, message) => {
  expect(() => parse(HEAD + line)).toThrow(message);
});

test('a time may have a space, and no seconds', () => {
  const [{ edits }] = parse(`${HEAD}{"edit":"add","meal":{"time":"2025-01-06 08:00"}}`);
  expect(edits).toEqual([{ line: 3, edit: { edit: 'add', meal: { time: at('06T08:00') } } }]);
});

test('an empty file, a newer version and another encoding each get their own cure', () => {
  expect(() => parse('')).toThrow(/line 1: An edits file must begin with/);
  expect(() => parse(HEAD.replace(':1', ':2'))).toThrow(/version 2, from a newer Prandial. Update/);
  expect(() => parse(Buffer.from(HEAD.replace('anna', 'zoë'), 'latin1'))).toThrow(/line 2: .*Save it as UTF-8/);
  expect(() => parse(Buffer.from(HEAD, 'utf16le'))).toThrow(/line 1: .*Save it as UTF-8/);
});
