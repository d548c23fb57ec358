import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { defineDetector } from '../../src/detectors/define';
import { detect } from '../../src/detectors/detect';
import { bumps, datasetOf, type Trace } from '../detectors/traces';

const meal = (time: number, grams = 50) => ({ time, grams });
const online = (times: number[], carbs?: number) =>
  defineDetector({ id: 'given', start: () => (sample) => times.includes(sample.time) && { carbs } });
const retrospective = (times: number[]) =>
  defineDetector({ id: 'given', find: () => times.map((mealTime) => ({ mealTime })) });

function scored(protocol: string, diary: Partial<Trace>, detector: ReturnType<typeof online>) {
  return evaluate(detect(datasetOf({ glucose: bumps(1, []), ...diary }), detector), { protocol });
}
const outcomes = (events: readonly { outcome: string }[]) => events.map((event) => event.outcome).join(' ');

describe('sala-mira', () => {
  it('gives a meal 120 min, and excuses a repeat', () => {
    const { people } = scored('sala-mira', { carbs: [meal(100, 5), meal(600)] }, online([95, 130, 220, 725]));
    expect(outcomes(people[0].meals)).toBe('found missed');
    expect(outcomes(people[0].alarms)).toBe('false true excused false');
  });

  it('lets one alarm find one meal', () => {
    expect(scored('sala-mira', { carbs: [meal(100), meal(160)] }, online([170])).pooled).toMatchObject({
      tp: 1,
      fn: 1,
    });
  });
});

describe('ibrahim', () => {
  it('asks only for large meals with no bolus, and calls an alarm for any other false', () => {
    const carbs = [meal(100), meal(400), meal(700, 29), meal(1000), meal(1250)];
    const boluses = [[70, 4] as const, [435, 4] as const];
    const { people } = scored('ibrahim', { carbs, boluses }, online([130, 580, 730, 1185]));
    expect(outcomes(people[0].meals)).toBe('unscored found unscored missed missed');
    expect(outcomes(people[0].alarms)).toBe('false true false false');
  });
});

describe('mejia-gamarra', () => {
  const carbs = [meal(480), meal(750), meal(960, 10), meal(1140), meal(1350, 19)];

  it('takes the nearest estimate within 75 min, and never misses a snack', () => {
    const { people, pooled } = scored('mejia-gamarra', { carbs }, retrospective([405, 490, 830, 950, 1065]));
    expect(outcomes(people[0].meals)).toBe('found missed found found unscored');
    expect(outcomes(people[0].alarms)).toBe('excused true false true true');
    expect(pooled.medianMinutesOff).toBe(10);
  });

  it('gives an online detector the 120 min after a meal', () => {
    const { people } = scored('mejia-gamarra', { carbs }, online([475, 870]));
    expect(outcomes(people[0].alarms)).toBe('false true');
  });

  it('scores breakfast, lunch and dinner apart, as no other protocol does', () => {
    const { byMealOfDay } = scored('mejia-gamarra', { carbs }, retrospective([120, 490, 830, 1065]));
    expect(byMealOfDay).toMatchObject([
      { meal: 'breakfast', recall: 100, fp: 0 },
      { meal: 'lunch', recall: 0, fp: 1 },
      { meal: 'dinner', recall: 100, fp: 1 },
    ]);
    expect(scored('strict', { carbs }, online([])).byMealOfDay).toBeNull();
  });

  it('misses every meal when there are no alarms', () => {
    expect(scored('mejia-gamarra', { carbs }, retrospective([])).pooled).toMatchObject({ tp: 0, fn: 3, fp: 0 });
  });
});

describe('carb errors', () => {
  const carbs = [meal(100, 40), meal(600, 100), meal(1000, 70)];

  it('rest on the found meals', () => {
    const { carbErrors } = scored('strict', { carbs }, online([120, 620, 800], 50));
    expect(carbErrors).toMatchObject({ mape: 37.5, meals: [{ errorGrams: -10 }, { errorGrams: 50 }] });
  });

  it('are absent for a detector that estimates no grams', () => {
    expect(scored('strict', { carbs }, online([120])).carbErrors).toBeNull();
  });
});
