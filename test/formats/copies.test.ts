import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../../src/formats/read';
import { CLARITY_HEADER, contentOf, every, lines, minutes, readOne } from './fixtures';

const START = minutes('2024-03-04T08:00') * 60_000;
const entry = (second: number, sgv: number) => ({ type: 'sgv', sgv, date: START + 1000 * second, device: 'phone' });
const treatment = (second: number, fields: object) => ({
  created_at: new Date(START + 1000 * second).toISOString(),
  enteredBy: 'pump',
  ...fields,
});

test('copies of readings change nothing but the warnings', () => {
  const delays = fc.uniqueArray(fc.integer({ min: 1, max: 25 }), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(delays, { minLength: 1, maxLength: 30 }), fc.constantFrom(60, 300, 900), (copies, step) => {
      const reading = (at: number, delay = 0) => entry(step * at + delay, 100 + (at >> 1));
      const load = (records: object[]) => read([{ name: 'a.json', content: JSON.stringify(records.toReversed()) }]);
      const copied = load(copies.flatMap((ofReading, at) => [0, ...ofReading].map((delay) => reading(at, delay))));
      expect(contentOf(copied)).toEqual(contentOf(load(copies.map((_, at) => reading(at)))));
      expect(copied.warnings.join().includes('duplicate')).toBe(copies.flat().length > 0);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a trace that is sampled every few seconds keeps its equal readings', () => {
  const rows = every(1 / 6, '2024-03-04T08:00', 40, (time) => `${time},100`);
  expect(readOne(lines('timestamp,cgm', rows))).toMatchObject({ readings: { length: 40 }, warnings: [] });
});

test('a meal or a bolus that one uploader repeats seconds later counts once', () => {
  const records = [treatment(0, { carbs: 40 }), treatment(2, { carbs: 40, insulin: 4 }), treatment(9, { insulin: 4 })];
  expect(readOne(JSON.stringify(records))).toMatchObject({
    carbs: ['08:00 40'],
    boluses: ['08:00 4'],
    skipped: { 'a duplicate of another entry': [1] },
  });
});

test('row numbers do not make two meals of one that is repeated seconds later', () => {
  const rows = ['1,2024-03-04T08:00:00,Carbs,,,,G6,,,40', '2,2024-03-04T08:00:04,Carbs,,,,G6,,,40'];
  expect(readOne(lines(CLARITY_HEADER, rows)).carbs).toEqual(['08:00 40']);
});

test('separate events survive: other foods, other amounts, and equal boluses a minute apart', () => {
  const records = [
    treatment(0, { carbs: 20, foodType: 'bread' }),
    treatment(5, { carbs: 20, foodType: 'apple' }),
    treatment(8, { carbs: 20, foodType: 'bread' }),
    treatment(10, { carbs: 25, foodType: 'bread' }),
    ...[0, 60, 120].map((second) => treatment(second, { insulin: 0.1 })),
  ];
  expect(readOne(JSON.stringify(records))).toMatchObject({
    carbs: ['08:00 20', '08:00 20', '08:00 25'],
    boluses: ['08:00 0.1', '08:01 0.1', '08:02 0.1'],
  });
});
