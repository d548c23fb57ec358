import fc from 'fast-check';
import { mean } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { detect, type DetectOptions } from '../../src/detectors/detect';
import type { Detection, Detector } from '../../src/detectors/detector';
import { DiaryPrior, TimeOfDayPrior } from '../../src/detectors/prandial/time-of-day-prior';
import retrospectiveModel from '../../src/detectors/prandial/prandial-retro.json';
import onlineModel from '../../src/detectors/prandial/prandial.json';
import { bestSchedule } from '../../src/detectors/prandial/schedule';
import { prandial, prandialRetro } from '../../src/detectors/prandial/shipped';
import { read } from '../../src/formats/read';
import { simulate } from '../../src/simulation/simulate';
import { describeShared, sharedFile } from '../shared';
import { bumps, daily, datasetOf, type Trace } from './traces';

const STARTS = daily(4, [7.5, 13, 19]);
const MEALS = bumps(4, STARTS);
const [VIRTUAL] = simulate({ days: 4, seed: 99 }).recordings;
const SIMULATED = [...VIRTUAL.readings.values];

const run = (detector: Detector, trace: Trace, options?: DetectOptions) =>
  detect(datasetOf(trace), detector, options).people[0];
const find = (...given: Parameters<typeof run>) => run(...given).detections as Required<Detection>[];
const everyThird = (glucose: number[]) => ({ glucose: glucose.filter((_, at) => at % 3 === 0), stepMinutes: 15 });

describe.each([
  { detector: prandial, model: onlineModel, other: retrospectiveModel },
  { detector: prandialRetro, model: retrospectiveModel, other: onlineModel },
])('$detector.id', ({ detector, model, other }) => {
  test.each([{ glucose: MEALS, stepMinutes: 5 }, everyThird(MEALS)])(
    'finds and dates clear meals at $stepMinutes minutes',
    (trace) => {
      const found = find(detector, trace);
      expect(found).toHaveLength(STARTS.length);
      found.forEach(({ mealTime }, index) => expect(Math.abs(mealTime - STARTS[index])).toBeLessThanOrEqual(35));
    },
  );

  test.each([60, 100, 250])('finds nothing in a flat trace at %d mg/dL', (level) => {
    expect(find(detector, { glucose: MEALS.map(() => level) })).toEqual([]);
  });

  test('finds more as the sensitivity rises, and with lower probabilities', () => {
    const [few, many] = [20, 80].map((sensitivity) =>
      find(detector, { glucose: SIMULATED }, { settings: { sensitivity } }).map(({ probability }) => probability),
    );
    expect(many.length).toBeGreaterThan(few.length);
    expect(mean(many)).toBeLessThan(mean(few));
  });

  test('gives valid estimates and signals on any trace, however short or broken', () => {
    const reading = fc.oneof({ arbitrary: fc.integer({ min: 20, max: 600 }), weight: 2 }, fc.constant(NaN));
    fc.assert(
      fc.property(fc.array(reading, { maxLength: 400, size: 'max' }), (rest) => {
        const trace = { glucose: [100, ...rest] };
        const { signals, detections } = run(detector, trace, { settings: { sensitivity: 100 } });
        expect([...signals.evidence, ...signals.habit].every(Number.isFinite)).toBe(true);
        for (const { time, mealTime, probability, carbs, carbsRange } of detections as ReturnType<typeof find>) {
          expect(mealTime).toBeLessThanOrEqual(time);
          expect(probability > 0 && probability < 1).toBe(true);
          expect(carbsRange[0] <= carbs && carbs <= carbsRange[1]).toBe(true);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('reads neither the diary nor boluses unless asked', () => {
    const logged = {
      carbs: STARTS.map((time) => ({ time, grams: 50 })),
      boluses: STARTS.map((at) => [at, 5] as const),
    };
    expect(run(detector, { glucose: SIMULATED, ...logged }).signals).toEqual(
      run(detector, { glucose: SIMULATED }).signals,
    );
  });

  test('ships a model that passes its own check', () => {
    expect(find(detector, { glucose: MEALS }, { model })).toEqual(find(detector, { glucose: MEALS }));
  });

  test('refuses a model that is for another detector, newer or damaged', () => {
    const load = (json: unknown) => () => detector.withModel?.(json);
    expect(load(other)).toThrow(`This model is for ${other.detector}, not for ${detector.id}.`);
    expect(load({ ...model, version: 2 })).toThrow('from a newer Prandial');
    expect(load({ ...model, units: model.units + 1 })).toThrow('its layers do not fit together');
    expect(load({ ...model, calibration: { ...model.calibration, threshold: 0 } })).toThrow('calibration.threshold');
  });
});

describe('prandial', () => {
  test.each([{ glucose: SIMULATED, stepMinutes: 5 }, everyThird(SIMULATED)])(
    'is not changed by the future at $stepMinutes minutes',
    (trace) => {
      const whole = run(prandial, trace);
      fc.assert(
        fc.property(fc.integer({ min: 1, max: trace.glucose.length }), (length) => {
          const { signals, detections, grid } = run(prandial, { ...trace, glucose: trace.glucose.slice(0, length) });
          expect(signals.evidence).toEqual(whole.signals.evidence.slice(0, grid.times.length));
          expect(detections).toEqual(whole.detections.filter(({ time }) => time < length * trace.stepMinutes));
        }),
        { seed: 1, numRuns: 15 },
      );
    },
  );

  test('learns from a diary entry only on the next day', () => {
    const evidence = (...times: number[]) => {
      const carbs = times.map((time) => ({ time, grams: 60 }));
      return run(prandial, { glucose: SIMULATED, carbs }, { settings: { extra: 'diary' } }).signals.evidence;
    };
    const [without, withEntry] = [evidence(), evidence(15 * 60)];
    expect(withEntry.slice(0, 288)).toEqual(without.slice(0, 288));
    expect(withEntry[288 + 12 * 16]).toBeGreaterThan(without[288 + 12 * 16]);
  });

  test('takes a bolus as evidence of a meal when asked, and warns if there is none', () => {
    const [trace, options] = [{ glucose: bumps(1, [600], 15) }, { settings: { extra: 'insulin' } }];
    const evidence = (given: Trace) => run(prandial, given, options).signals.evidence[615 / 5];
    expect(evidence({ ...trace, boluses: [[600, 6]] })).toBeGreaterThan(2 * evidence(trace));
    expect(detect(datasetOf(trace), prandial, options).warnings).toEqual([expect.stringContaining('No boluses')]);
  });
});

describe('time-of-day priors', () => {
  const priorOf = (mealsAt: (minute: number) => number) => {
    const prior = new TimeOfDayPrior();
    for (let time = 0; time < 10 * 1440; time += 5) prior.add(time, mealsAt(time % 1440), 5);
    return prior.factor();
  };

  test('change nothing for someone with no regular mealtimes', () => {
    expect([0, 500, 1439].map(priorOf(() => 0.01))).toEqual(Array(3).fill(expect.closeTo(1, 9)));
  });

  test('favour the usual time over its neighbours, across midnight too', () => {
    const factor = priorOf((minute) => (minute === 0 ? 0.5 : 0.01));
    expect(factor(1435)).toBeGreaterThan(2);
    expect(factor(1435)).toBeCloseTo(factor(5), 9);
    expect(factor(90)).toBeLessThan(1);
  });

  test('learn nothing from a day with an empty diary', () => {
    const diary = new DiaryPrior();
    diary.addPredicted(600, 1);
    diary.endDay();
    expect(diary.factor(() => 2)(600)).toBe(2);
  });
});

test('the best schedule gains as much as the best of all subsets', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: -5, max: 9 })), { maxLength: 10 });
  fc.assert(
    fc.property(steps, fc.nat(12), (drawn, spacing) => {
      let clock = 0;
      const times = drawn.map(([minutes]) => (clock += minutes));
      const gains = drawn.map(([, gain]) => gain);
      const worth = (chosen: number[]) =>
        chosen.some((index, at) => times[index] - times[chosen[at - 1]] < spacing)
          ? -Infinity
          : chosen.reduce((total, index) => total + gains[index], 0);
      const subsets = times.reduce<number[][]>((all, _, index) => all.flatMap((set) => [set, [...set, index]]), [[]]);
      expect(worth(bestSchedule(times, gains, spacing))).toBe(Math.max(...subsets.map(worth)));
    }),
    { seed: 1 },
  );
});

describeShared('on virtual adults from another simulator', () => {
  test('both detectors do no worse than super-twisting', () => {
    const data = read([sharedFile('data/simulated/adults.csv')]);
    const f1 = (detector: Detector | string) => evaluate(detect(data, detector)).pooled.f1 ?? 0;
    expect(Math.min(f1(prandial), f1(prandialRetro))).toBeGreaterThanOrEqual(f1('super-twisting'));
  });
});
