import { expect, it } from 'vitest';
import { inDayFrom, sortRows } from '../../renderers/blocks/row-order';

it.each([
  ['figures', ['-12.5', '−3', '<0.001', '0.001', '0.25', '0.3', '9', '10', '999', '1,204', '1e+21']],
  ['figures with more after them', ['8 [2, 90]', '12 [8, 20]', '45\u00a0%', '>240']],
  ['bounds', ['-Infinity', '<0.1\u00a0%', '0.1\u00a0%', '99.9\u00a0%', '>99.9\u00a0%', '100.0\u00a0%', 'Infinity']],
  ['quartiles', ['-1,200 [-1,500, -900]', '-5 [-9, 2]', '999.5 [1, 1,100]', '1,000.5 [2, 1,001]', '12,000 [1, 2]']],
  ['dates', ['2023-12-31 23:00', '2024-02-09 08:00', '2024-02-09 13:00', '2024-11-01 00:00']],
  ['clock times', ['7:05', '07:30', '12:00']],
  ['ids', ['anna', 'Ben', 'p2', 'p10']],
])('sorts %s both ways, with missing values last', (_, ascending) => {
  const shuffled = ['–', ...ascending.slice(2), '', ...ascending.slice(0, 2).toReversed()];
  expect(sortRows(shuffled, String, 'ascending')).toEqual([...ascending, '–', '']);
  expect(sortRows(shuffled, String, 'descending')).toEqual([...ascending.toReversed(), '–', '']);
});

it('puts a meal after midnight last in a day that starts at 04:00', () => {
  const sorted = sortRows(['00:30', '–', '22:10', '04:00', '03:59'], (cell) => inDayFrom('04:00', cell), 'ascending');
  expect(sorted).toEqual(['04:00', '22:10', '00:30', '03:59', '–']);
});

it('keeps numbers before words, and ties in their order', () => {
  const rows = ['never a', '5 b', '7 c', '5 d'].map((row) => row.split(' '));
  expect(sortRows(rows, ([cell]) => cell, 'descending').map(([, name]) => name)).toEqual(['c', 'b', 'd', 'a']);
});
