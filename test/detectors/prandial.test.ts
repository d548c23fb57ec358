import fc from 'fast-check';
import { mean } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { detect, type DetectOptions } from '../../src/detectors/detect';
import type { Detection, Detector } from '../../src/detectors/detector';
import retrospectiveModel from '../../src/detectors/prandial/prandial-retro.json';
import onlineModel from '../../src/detectors/prandial/prandial.json';
import { bestSchedule } from '../../src/detectors/prandial/schedule';
import { prandial, prandialRetro } from '../../src/detectors/prandial/shipped';
import { read } from '../../src/formats/read';
import { Random } from '../../src/signal/random';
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

  describe.each([5, 15])('with a noisy sensor that reads every %d minutes', (stepMinutes) => {
    const sensed = (glucose: number[], seed: number) => {
      const random = new Random(seed);
      let error = 0;
      const noisy = glucose.map((value) => Math.round(value + (error = 0.7 * error + random.normal(0, 1.6))));
      return stepMinutes === 5 ? { glucose: noisy } : everyThird(noisy);
    };

    test.each([1, 2, 3])('finds no meal in two weeks of fasting, with seed %d', (seed) => {
      expect(find(detector, sensed(bumps(14, []), seed))).toEqual([]);
    });

    test.each([[[2]], [[0.5, 4.5, 22]], [[3.5, 20.5]]])(
      'finds plain meals at %j o’clock from the first day on',
      (hours) => {
        const starts = daily(6, hours);
        const found = find(detector, sensed(bumps(7, starts), 1));
        const missed = starts.filter((start) => !found.some(({ mealTime }) => Math.abs(mealTime - start) <= 35));
        expect(missed).toEqual([]);
        // On the last day nothing is eaten, and noise at a usual hour may still pass for a meal.
        expect(found.length).toBeLessThanOrEqual(starts.length + 1);
      },
    );
  });

  test('loses little when the clock is 9 hours off', () => {
    const f1 = (minutes: number) => {
      const traces = simulate({ people: 3, days: 10, seed: 98 }).recordings.map(({ id, readings, carbs }) => ({
        id,
        glucose: [...Array(minutes / 5).fill(NaN), ...readings.values],
        carbs: carbs.map((meal) => ({ ...meal, time: meal.time - readings.times[0] + minutes })),
      }));
      return evaluate(detect(datasetOf(...traces), detector)).pooled.f1 ?? NaN;
    };
    expect(f1(540)).toBeGreaterThan(Math.max(f1(0) - 10, 60));
  });

  test('gives the rise that it measured, and no grams', () => {
    const glucose = bumps(1, [600]);
    const [{ time, rise, carbs, carbsRange }] = find(detector, { glucose });
    const at = time / 5;
    const measured = detector.timing === 'online' ? glucose[at] - glucose[0] : Math.max(...glucose) - glucose[at];
    expect([rise, carbs, carbsRange]).toEqual([expect.closeTo(measured), undefined, undefined]);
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
        for (const { time, mealTime, probability, rise } of detections as ReturnType<typeof find>) {
          expect(mealTime).toBeLessThanOrEqual(time);
          expect(probability > 0 && probability < 1).toBe(true);
          expect(rise).toBeGreaterThanOrEqual(0);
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
    expect(load({ ...model, version: 3 })).toThrow('from a newer Prandial');
    expect(load({ ...model, prior: undefined })).toThrow('its prior does not fit its version');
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

  test('raises no alarm unless glucose is rising, at any sensitivity', () => {
    const found = find(prandial, { glucose: SIMULATED }, { settings: { sensitivity: 100 } });
    const isRising = ({ time }: Detection) => [3, 6].some((back) => SIMULATED[time / 5] > SIMULATED[time / 5 - back]);
    expect(found.length).toBeGreaterThan(12);
    expect(found.every(isRising)).toBe(true);
  });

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
