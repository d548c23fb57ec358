import { expect, it } from 'vitest';
import { scoreCharts } from '../../src/views/person-charts';

const person = (id: string, f1: number | null) => ({ id, f1, recall: f1, precision: 50, fpPerDay: 1 });
const chartsOf = (people: object[]) => (scoreCharts(people as never) || undefined)!.charts;

it('puts the lowest F1 first, and a person with no score last', () => {
  const [named, all] = chartsOf([person('none', null), person('good', 80), person('zero', 0)]);
  expect(named.series[0]).toMatchObject({ x: ['zero', 'good', 'none'], y: [0, 80, null] });
  expect(all.series[0]).toMatchObject({ details: ['good', 'zero'] });
});

it('names the worst of a large study, and says so', () => {
  const [named, all] = chartsOf(Array.from({ length: 100 }, (_, index) => person(`p${index}`, 99 - index)));
  expect(named.title).toBe('The 25 of 100 people with the lowest F1');
  expect(named.series[0]).toMatchObject({ y: Array.from({ length: 25 }, (_, f1) => f1) });
  expect(all.series[0]).toHaveProperty('y.length', 100);
});
