import { describe, expect, it } from 'vitest';
import { highBloodGlucoseIndex, lowBloodGlucoseIndex } from '../../src/signal/risk-index';
import { defineDetector, detect, evaluate, protocols, riskiness, type Dataset } from '../../src/index';
import { bumps, daily, datasetOf } from '../detectors/traces';

const firingAt = (times: number[]) =>
  defineDetector({
    id: 'fixed',
    start:
      () =>
      ({ time }) =>
        times.includes(time),
  });
const scoreOf = (data: Dataset, alarms: number[], protocol?: string) =>
  evaluate(detect(data, firingAt(alarms)), { protocol });
const flat = (days: number) => Array<number>(288 * days).fill(100);

function outcomes(
  protocol: string,
  entries: [time: number, grams?: number][],
  alarms: number[],
  timing: 'online' | 'retrospective' = 'online',
) {
  const judged = protocols[protocol].match(
    entries.map(([time, grams]) => ({ time, grams })),
    alarms,
    timing,
    [],
  );
  return [judged.meals, judged.alarms].map((events) => events.map(({ outcome }) => outcome).join(' '));
}

describe('the strict protocol', () => {
  it('has windows that include their ends', () => {
    expect([84, 85, 190, 191].map((alarm) => outcomes('strict', [[100, 20]], [alarm])[1])).toEqual([
      'false',
      'true',
      'true',
      'false',
    ]);
    expect([54, 55, 145, 146].map((alarm) => outcomes('strict', [[100, 20]], [alarm], 'retrospective')[1])).toEqual([
      'false',
      'true',
      'true',
      'false',
    ]);
  });

  it('matches one to one, meals before snacks', () => {
    expect(
      outcomes(
        'strict',
        [
          [0, 50],
          [40, 50],
        ],
        [45],
      ),
    ).toEqual(['found missed', 'true']);
    expect(
      outcomes(
        'strict',
        [
          [0, 10],
          [40, 50],
        ],
        [45, 50, 55],
      ),
    ).toEqual(['unscored found', 'true excused false']);
  });

  it('joins the courses of a meal, and asks for one of unknown size', () => {
    expect(outcomes('strict', [[0, 10], [30, 10], [31, 10], [300]], [])[0]).toBe('missed unscored missed');
  });
});

describe("Faccioli's protocol", () => {
  it('tells true, late and false detections apart', () => {
    expect([99, 280, 281, 400, 401].map((alarm) => outcomes('faccioli', [[100, 5]], [alarm]))).toEqual([
      ['missed', 'false'],
      ['found', 'true'],
      ['missed', 'late'],
      ['missed', 'late'],
      ['missed', 'false'],
    ]);
  });

  it('counts only the second of two close meals, and lets one alarm find several', () => {
    expect(
      outcomes(
        'faccioli',
        [
          [0, 50],
          [29, 20],
          [59, 30],
        ],
        [70, 160],
      ),
    ).toEqual(['unscored found found', 'true excused']);
  });
});

describe('a score', () => {
  const carbs = [
    { time: 480, grams: 60 },
    { time: 780, grams: 40 },
    { time: 1140, grams: 30 },
  ];

  it('pools the counts, and spreads the rates over people', () => {
    const data = datasetOf(
      { id: 'a', glucose: flat(1), carbs },
      { id: 'b', glucose: flat(1), carbs: carbs.slice(0, 1) },
    );
    const { pooled, overPeople } = scoreOf(data, [100, 500, 820]);
    expect(pooled).toMatchObject({
      tp: 3,
      fn: 1,
      fp: 3,
      recall: 75,
      precision: 50,
      f1: 60,
      fpPerDay: 1.5,
      medianDelay: 20,
      gramsMissed: 30,
    });
    expect(overPeople.fpPerDay).toEqual({ q1: 1.25, median: 1.5, q3: 1.75 });
  });

  it('has no precision without an alarm, and leaves out people with no diary', () => {
    const evaluation = scoreOf(datasetOf({ id: 'a', glucose: flat(1), carbs }, { id: 'b', glucose: flat(1) }), []);
    expect(evaluation.pooled).toMatchObject({ precision: null, recall: 0, days: 1 });
    expect(evaluation.warnings).toEqual([expect.stringMatching(/logged no meals.*: b\./)]);
    expect(() => scoreOf(datasetOf({ glucose: flat(1) }), [])).toThrow(/trace.csv: No meals are logged/);
  });

  it('warns of a diary with under one meal a day', () => {
    const sparse = { id: 'b', glucose: flat(3), carbs: carbs.slice(0, 2) };
    expect(scoreOf(datasetOf({ id: 'a', glucose: flat(1), carbs }, sparse), []).warnings).toEqual([
      expect.stringMatching(/less than one meal per day.*: b\.$/),
    ]);
  });
});

describe('the chance level', () => {
  const perfect = (times: number[], glucose = flat(4)) =>
    scoreOf(datasetOf({ glucose, carbs: times.map((time) => ({ time, grams: 50 })) }), times);

  it('equals the score where every day is the same, and is nil where none is like another', () => {
    expect(perfect(daily(4, [8, 13, 19])).chance.shifted).toMatchObject({ tp: 12, fp: 0, f1: 100 });
    expect(perfect([0, 1, 2, 3].map((day) => 1440 * day + 300 * (day + 1))).chance.shifted).toMatchObject({
      tp: 0,
      fp: 4,
    });
  });

  it('moves no alarm to where the sensor was off', () => {
    const glucose = flat(4).map((value, step) => (step >= 288 && step < 288 + 144 ? NaN : value));
    expect(perfect([480, 2 * 1440 + 480, 3 * 1440 + 480], glucose).chance.shifted?.fp).toBeLessThanOrEqual(1);
  });

  it('has a clock even where one day allows no shift', () => {
    const { shifted, clock } = perfect([540, 1000], flat(1)).chance;
    expect(shifted).toBeNull();
    expect(clock).toMatchObject({ times: '09:30 14:00 20:00', tp: 1, fn: 1, fp: 2 });
  });
});

describe('riskiness', () => {
  it("follows Kovatchev's scale: 100 at 20 and at 600 mg/dL, 7.7 at the ends of the target range", () => {
    expect([lowBloodGlucoseIndex([20]), highBloodGlucoseIndex([600])].map(Math.round)).toEqual([100, 100]);
    expect(lowBloodGlucoseIndex([70, 180])).toBeCloseTo(7.7 / 2, 1);
    expect(highBloodGlucoseIndex([70, 180])).toBeCloseTo(7.7 / 2, 1);
  });

  it('follows glucose after false alarms, and tells which look like meals', () => {
    const glucose = bumps(1, [600]).map((value, step) => (step > 24 && step <= 36 ? 70 : value));
    const { falseAlarms } = riskiness(
      scoreOf(datasetOf({ glucose, carbs: [{ time: 1200, grams: 50 }] }), [120, 600, 1420]),
    );
    expect(falseAlarms.count).toBe(3);
    expect(falseAlarms.mealLikePercent).toBeCloseTo(100 / 3);
    // The record ends too soon after the third.
    expect(falseAlarms.glucose[1].values).toEqual([70, 190]);
    expect(falseAlarms.lbgi.map(({ values }) => values[0])).toEqual(
      [1, 2, 3].map((hours) => expect.closeTo((7.755 + 0.482 * (hours - 1)) / hours, 2)),
    );
  });

  it('says which misses treated a low, or followed a calibration or a reset', () => {
    const glucose = flat(1).map((value, step) => (step === 50 ? 65 : step >= 150 && step < 170 ? NaN : value));
    const data = datasetOf({ glucose, carbs: [260, 500, 800, 870, 1200].map((time) => ({ time, grams: 30 })) });
    const calibrations = { times: Float64Array.of(480), values: Float64Array.of(100) };
    const evaluation = scoreOf({ ...data, recordings: [{ ...data.recordings[0], calibrations }] }, []);
    expect(riskiness(evaluation).missedMeals).toMatchObject({
      hypoTreatmentPercent: 20,
      afterCalibrationPercent: 20,
      afterResetPercent: 40,
    });
    expect(riskiness(evaluation, { hypoLevel: 60 }).missedMeals.hypoTreatmentPercent).toBe(0);
  });
});
