import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { detect } from '../../src/detectors/detect';
import { TARGETS } from '../../src/detectors/prandial/targets';
import { prandial, prandialRetro } from '../../src/detectors/prandial/shipped';
import { simulate } from '../../src/simulation/simulate';
import { hasBolusesApartFromDiary } from '../../src/training/prandial/bolus-factors';
import { calibrate } from '../../src/training/prandial/calibrate';
import { detectOutOfFold, trainByFold } from '../../scripts/cross-validate';
import { labelRecording } from '../../src/training/prandial/labelled-recording';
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

test('calibration puts the threshold between true and false evidence, and learns the grams', () => {
  const carbs = daily(40, [12]).map((time, day) => ({ time, grams: day % 2 ? 80 : 20 }));
  const candidates = carbs.flatMap(({ time, grams }) => [
    { time, mealTime: time, expectedMeals: 0.5, size: Math.log(grams / 100) },
    { time: time + 300, mealTime: time + 300, expectedMeals: 0.2, size: 0 },
  ]);
  const candidatesAt = (threshold: number) => candidates.filter(({ expectedMeals }) => expectedMeals > threshold);
  const fitted = calibrate([{ recording: recordingOf({ glucose: [100], carbs }), candidatesAt }], 'online');
  expect(fitted.threshold).toBeGreaterThan(0.2);
  expect(fitted.threshold).toBeLessThan(0.5);
  expect(fitted.logOdds.slope).toBeGreaterThan(0);
  expect(fitted.logGrams).toEqual({ intercept: expect.closeTo(Math.log(100)), slope: expect.closeTo(1) });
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
