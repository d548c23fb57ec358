import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DiaryPrior } from '../../src/detectors/prandial/diary-prior';
import { PatternMatcher } from '../../src/detectors/prandial/eating-patterns';
import { FINE_BINS } from '../../src/detectors/prandial/time-of-day-prior';
import { priorStarter } from '../../src/detectors/prandial/method';
import retrospectiveModel from '../../src/detectors/prandial/prandial-retro.json';
import onlineModel from '../../src/detectors/prandial/prandial.json';
import { LocalRatePrior } from '../../src/detectors/prandial/version-1/time-of-day-prior';

/** The factor after some days, on which the network predicted a meal at each of these hours and little else. */
function factorAfter(prior, days: number, hours: number[]) {
  for (let time = 0; time < days * 1440; time += 5) {
    const isMeal = hours.some((hour) => Math.abs((time % 1440) - hour * 60) <= 20);
    prior.add(time, isMeal ? 0.08 : 0.001, 5);
  }
  const factor = prior.factor();
  return (hour: number) => factor.at((hour % 24) * 60);
}

describe.each([onlineModel, retrospectiveModel])('the time-of-day prior of $detector', (model) => {
  const start = priorStarter(model.prior);

  test('starts from the usual hours of the population', () => {
    const factor = factorAfter(start(), 0, []);
    expect(factor(12)).toBeGreaterThan(1);
    expect(factor(3)).toBeLessThan(0.5);
  });

  test('follows a day that is 9 hours off the clock', () => {
    const factor = factorAfter(start(), 7, [16.5, 21, 3]);
    expect(factor(3)).toBeGreaterThan(1.5);
    expect(factor(12)).toBeLessThan(0.5);
  });

  test("lets a person's own days overrule the clock, at any hour", () => {
    for (let hour = 0; hour < 24; hour++) {
      const factor = factorAfter(start(), 14, [hour]);
      expect(factor(hour)).toBeGreaterThan(1);
      for (const later of [4, 8, 12, 16, 20]) expect(factor(hour + later)).toBeLessThan(0.5);
    }
  });

  test('stays within its bounds, whatever it is told', () => {
    const additions = fc.array(fc.tuple(fc.nat(5000), fc.double({ min: 0, max: 1, noNaN: true })), { maxLength: 300 });
    fc.assert(
      fc.property(additions, fc.nat(1439), (added, time) => {
        const prior = start();
        for (const [at, meals] of added) prior.add(at, meals, 5);
        const factor = prior.factor().at(time);
        expect(factor >= 0.15 && factor <= 5).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

test.each([0, 90, 540, 1200])('the offset of a clock that is %d min off is found', (minutes) => {
  const rates = Array.from({ length: 96 }, (_, bin) => ([28, 48, 76].includes(bin) ? 29 : 9 / 93));
  const moved = Float64Array.from(rates, (_, bin) => rates[(bin + 96 - minutes / 15) % 96]);
  const matcher = new PatternMatcher([{ share: 1, logged: rates, predicted: rates }]);
  const { logged } = matcher.expectedRates(
    moved.map((rate) => rate / 8),
    new Float64Array(96).fill(1 / 8),
  );
  expect([...logged]).toEqual([...moved].map((rate) => expect.closeTo(rate, 1)));
});

describe('the prior of version 1', () => {
  test('changes nothing for someone with no regular mealtimes', () => {
    expect([0, 8, 23.9].map(factorAfter(new LocalRatePrior(), 10, []))).toEqual(Array(3).fill(expect.closeTo(1, 9)));
  });

  test('favours the usual time over its neighbours, across midnight too', () => {
    const factor = factorAfter(new LocalRatePrior(), 10, [0, 24]);
    expect(factor(23.75)).toBeGreaterThan(2);
    expect(factor(23.75)).toBeCloseTo(factor(0.25), 9);
    expect(factor(1.5)).toBeLessThan(1);
  });
});

test('a day with an empty diary teaches nothing', () => {
  const diary = new DiaryPrior();
  diary.addPredicted(600, 1);
  diary.endDay();
  expect(diary.factor(FINE_BINS.tabulate(() => 2)).at(600)).toBe(2);
});
