import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { delimitedText } from '../../renderers/save/table-text';
import { fileNameOf } from '../../src/views/format/saved-file';

const readBack = (cell: string, isVerbatim: boolean, delimiter: ',' | '\t') =>
  parse(delimitedText({ columns: ['a', 'b'], rows: [[cell, 'x']], isVerbatim: () => isVerbatim }, delimiter), {
    delimiter,
  })[1];

it.each([
  ['1,204', '1204'],
  ['-1,234,567.5', '-1234567.5'],
  ['1,204 [980, 1,500]', '1204 [980, 1500]'],
  ['-12 [-20, 3]', "'-12 [-20, 3]"],
  ['-3.5\u00a0%', '-3.5 %'],
  ['<0.001', '<0.001'],
  ['–', ''],
  ['in row 1,204', 'in row 1,204'],
])('our own cell %s is written as %s', (cell, written) => {
  expect(readBack(cell, false, ',')).toEqual([written, 'x']);
});

it.each([',', '\t'] as const)("a user's text comes back as it was, and never as a formula", (delimiter) => {
  for (const text of ['1,204', '007', '–', 'rice, "fried"', 'two\nlines', 'a\tb', '<b>é</b>', '-3.5'])
    expect(readBack(text, true, delimiter)).toEqual([text, 'x']);
  for (const text of ['=1+1', '+A1', '-1+A1', '@SUM(A1)', '\t=1', '＝1'])
    expect(readBack(text, true, delimiter)).toEqual([`'${text}`, 'x']);
  expect(delimitedText({ columns: ['=A1'], rows: [] }, delimiter)).toBe("'=A1\n");
});

it.each([
  ['Glucose of ../Zoë: 1', 'glucose-of-zoë-1.csv'],
  ['<>', 'prandial.csv'],
  ['a'.repeat(300), `${'a'.repeat(60)}.csv`],
])('a title gives the name of a file', (title, name) => {
  expect(fileNameOf({ title, format: 'csv', content: '' })).toBe(name);
});
