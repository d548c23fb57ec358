import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf } from '../../src/formats/tables/row';
import { splitRows } from '../../src/formats/tables/split-rows';

test('finds the cells and lines that csv-parse finds, with quotes or without', () => {
  const cell = fc.constantFrom('', '', '145', ' 8.2 ', 'é😀', 'a;b', '"x,y"', '"two\nlines"');
  const records = fc.array(fc.array(cell, { minLength: 1, maxLength: 5 }), { maxLength: 12 });
  fc.assert(
    fc.property(records, fc.boolean(), fc.boolean(), (all, hasQuotes, isEnded) => {
      const written = all.map((record) => record.filter((text) => hasQuotes || !text.includes('"')).join(','));
      const text = written.join('\n') + (isEnded ? '\n' : '');
      const expected = parse(text, { relax_column_count: true, info: true })
        .map(({ record, info }) => ({
          line: info.lines - (record.join().split('\n').length - 1),
          cells: record.map((each) => each.trim()),
        }))
        .filter(({ cells }) => cells.some(Boolean));
      expect(Array.from(splitRows(text, ',')!, (row) => ({ line: row.line, cells: cellsOf(row) }))).toEqual(expected);
    }),
    { seed: 20_240_304, numRuns: 300 },
  );
});
