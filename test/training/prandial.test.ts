import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { detect } from '../../src/detectors/detect';
import { TARGETS } from '../../src/detectors/prandial/targets';
import { prandial, prandialRetro } from '../../src/detectors/prandial/shipped';
import { MASKED } from '../../src/learning/recurrent-trainer';
import { simulate } from '../../src/simulation/simulate';
import { hasBolusesApartFromDiary } from '../../src/training/prandial/bolus-factors';
import { calibrate } from '../../src/training/prandial/calibrate';
import { detectOutOfFold, trainByFold } from '../../scripts/cross-validate';
import { labelRecording } from '../../src/training/prandial/labelled-recording';
import { DayTallies } from '../../src/training/prandial/day-tallies';
import { fitPatterns } from '../../src/training/prandial/fit-patterns';
import { weighPeople } from '../../src/training/prandial/populations';
import { trainPrandial, trainPrandialRetro } from '../../src/training/prandial/train';
import { bumps, daily, datasetOf, recordingOf } from '../detectors/traces';

describe('training', () => {
  const [trainingSet, testSet] = [simulate({ people: 3, days: 6, seed: 7 }), simulate({ people: 4, days: 6, seed: 8 })];

  test.each([
    { detector: prandial, train: trainPrandial },
    { detector: prandialRetro, train: trainPrandialRetro },
  ])(
    'gives a $detector.id model that beats chance on held-out people, after a JSON round trip',
    ({ detector, train }) => {
      const trained = train(trainingSet, { batches: 40 });
      const model: unknown = JSON.parse(JSON.stringify(trained));
      const { pooled, chance } = evaluate(detect(testSet, detector, { model }));
      expect(pooled.f1).toBeGreaterThan((chance.shifted?.f1 ?? NaN) + 10);
    },
  );

  test('works on one person, depends only on the seed, and reports progress', () => {
    const data = simulate({ days: 12 });
    const shares: number[] = [];
    const { model } = trainPrandial(data, { batches: 10, onProgress: (done, total) => shares.push(done / total) });
    expect(trainPrandial(data, { batches: 10 }).model).toEqual(model);
    expect(trainPrandial(data, { batches: 10, seed: 2 }).model.networks).not.toEqual(model.networks);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  });

  test('says what is wrong with its data or options', () => {
    const data = datasetOf({ glucose: bumps(1, [600]), carbs: [{ time: 600, grams: 40 }] });
    expect(() => trainPrandial(data)).toThrow(
      'Training needs 30 logged meals with an hour of readings after them, but the data have 1.',
    );
    expect(() => trainPrandial(data, { batches: 0 })).toThrow('batches must be');
  });
});

test('a meal is the target in just one slot of each sample near it', () => {
  const recording = recordingOf({ glucose: bumps(1, []), carbs: [{ time: 600, grams: 30 }] });
  const { targets } = labelRecording(recording, 'online');
  const slotsAt = (time: number) =>
    TARGETS.online.slots.filter((_, slot) => targets[(time / 5) * TARGETS.online.all.length + slot]);
  expect([585, 590, 600, 605, 690, 695].map(slotsAt)).toEqual([[], [0], [0], [-15], [-90], []]);
});

describe('calibration', () => {
  /** Two people, whose true candidates have more evidence than their false ones. */
  function calibrated(gramsOn: (day: number) => number, sizeOf: (grams: number, day: number) => number) {
    const carbs = daily(40, [12]).map((time, day) => ({ time, grams: gramsOn(day) }));
    const candidates = carbs.flatMap(({ time, grams }, day) => [
      { time, mealTime: time, expectedMeals: 0.5, size: sizeOf(grams, day), rise: 50, variability: 0 },
      { time: time + 300, mealTime: time + 300, expectedMeals: 0.2, size: 0, rise: 20, variability: 0 },
    ]);
    const candidatesAt = (threshold: number) => candidates.filter(({ expectedMeals }) => expectedMeals > threshold);
    const people = weighPeople(['a', 'b'].map((id) => recordingOf({ id, glucose: [100], carbs })));
    return calibrate(
      people.map((person) => ({ ...person, candidatesAt })),
      'online',
    );
  }
  const inTurn = (day: number) => (day % 2 ? 80 : 20);

  test('puts the threshold between true and false evidence, and learns grams that can be told apart', () => {
    const fitted = calibrated(inTurn, (grams) => Math.log(grams / 100));
    expect(fitted.threshold).toBeGreaterThan(0.2);
    expect(fitted.threshold).toBeLessThan(0.5);
    expect(fitted.logOdds.slope).toBeGreaterThan(0);
    expect(fitted.logGrams).toEqual({ intercept: expect.closeTo(Math.log(100)), slope: expect.closeTo(1) });
    expect(fitted.gramsErrors).toEqual({ estimate: expect.closeTo(0), constant: 30 });
  });

  test('leaves the grams out where a constant does as well', () => {
    const fitted = calibrated(inTurn, (_, day) => Math.floor(day / 2) % 2);
    expect(fitted.gramsErrors).toEqual({ estimate: expect.closeTo(30), constant: 30 });
    expect(fitted).not.toHaveProperty('logGrams');
  });

  test('learns no grams from a nominal amount, even where two entries make one meal', () => {
    const fitted = calibrated(
      (day) => (day % 8 ? 50 : 100),
      (grams) => Math.log(grams / 100),
    );
    expect(Object.keys(fitted)).toEqual(['threshold', 'logOdds', 'variabilitySlope']);
  });
});

test('a nominal amount is no target for a large meal', () => {
  const largeMealAt = (amounts: number[]) => {
    const carbs = amounts.map((grams, index) => ({ time: 300 * (index + 1), grams }));
    const { targets } = labelRecording(recordingOf({ glucose: bumps(1, []), carbs }), 'online');
    return targets[(330 / 5) * TARGETS.online.all.length + TARGETS.online.largeMeal];
  };
  expect([largeMealAt([50, 50, 50]), largeMealAt([50, 30, 70])]).toEqual([MASKED, 1]);
});

test('each folder counts by the square root of its days', () => {
  const person = (file: string, days: number) => ({ ...recordingOf({ glucose: bumps(days, []) }), files: [file] });
  const people = weighPeople([person('large/a.csv', 5), person('large/b.csv', 4), person('C:\\small\\a.csv', 1)]);
  expect(people.map(({ weight }) => weight)).toEqual([1 / 12, 1 / 12, 1 / 4].map((share) => expect.closeTo(share, 9)));
});

test('two groups that eat at different hours become two patterns', () => {
  const person = (hours: number[]) => {
    const tallies = new DayTallies();
    for (let time = 0; time < 5 * 1440; time += 5) tallies.add(time, 0.01, 5);
    return { weight: 1, days: tallies.withLogged(daily(5, hours)) };
  };
  const patterns = fitPatterns(Array.from({ length: 30 }, (_, index) => person(index < 10 ? [7] : [14, 14.5, 22])));
  const peakHour = ({ logged }) => logged.indexOf(Math.max(...logged)) / 4;
  expect(patterns.map((pattern) => [pattern.share, peakHour(pattern)])).toEqual([
    [expect.closeTo(2 / 3), expect.closeTo(14.25, 0)],
    [expect.closeTo(1 / 3), 7],
  ]);
});

test("a bolus calculator's log is told from a diary", () => {
  const times = daily(3, [8, 13, 19]);
  const carbs = times.map((time) => ({ time, grams: 50 }));
  const withBolusesAfter = (minutes: number) =>
    recordingOf({ glucose: [100], carbs, boluses: times.map((time) => [time + minutes, 5]) });
  expect([0, 7].map(withBolusesAfter).map(hasBolusesApartFromDiary)).toEqual([false, true]);
});

test('folds hold out everyone once, and never from a model that saw them', () => {
  const ids = ['a', 'b', 'c', 'd', 'e'];
  const data = datasetOf(...ids.map((id) => ({ id, glucose: [100, 110] })));
  const folds = trainByFold(data, 2, ({ recordings }) => recordings.map(({ id }) => id));
  for (const { heldOut, model } of folds) {
    expect([...model, ...heldOut.recordings.map(({ id }) => id)].sort()).toEqual(ids);
  }
  const untrained = folds.map((fold) => ({ ...fold, model: undefined }));
  const { people } = detectOutOfFold(untrained, prandial);
  expect(people.map(({ recording }) => recording.id).sort()).toEqual(ids);
  expect(() => trainByFold(data, 6, () => 0)).toThrow('6 folds need 6 people');
});
