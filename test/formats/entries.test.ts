import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EntryColumns, type EntryDetail } from '../../src/formats/entries';

const anyEntry = fc.record({
  kind: fc.constantFrom('reading', 'carbs', 'basal'),
  basis: fc.constantFrom('local', 'utc'),
  device: fc.constantFrom('', 'G6'),
  detail: fc.constantFrom<EntryDetail | undefined>(
    undefined,
    { identity: undefined },
    { identity: 'a' },
    { minutes: 5 },
  ),
  value: fc.double({ noNaN: true }),
  time: fc.integer({ min: 0, max: 2e9 }).map((second) => second / 60),
  monotonicTime: fc.constantFrom(undefined, 0, 12.5),
  line: fc.integer({ min: 1, max: 5_000_000 }),
});

test('entries come out of their columns as they went in', () => {
  fc.assert(
    fc.property(fc.array(anyEntry, { maxLength: 80, size: 'max' }), (entries) => {
      const columns = new EntryColumns();
      for (const { kind, value, detail, device, line, ...clockTime } of entries) {
        columns.add({ device, clockTime, line }, kind, value, detail);
      }
      columns.trim();
      expect(
        columns.map((attributes, value, time, monotonicTime, line) => ({
          ...attributes,
          value,
          time,
          monotonicTime,
          line,
        })),
      ).toEqual(entries.map((entry) => ({ ...entry, monotonicTime: entry.monotonicTime ?? NaN })));
      const times = entries.map(({ time }) => time);
      expect([columns.first, columns.last]).toEqual([Math.min(...times), Math.max(...times)]);
    }),
    { seed: 20_240_304, numRuns: 40 },
  );
});
