import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { insulinAction } from '../../src/detectors/comparators/insulin';
import type { DetectOptions } from '../../src/detectors/detect';
import type { Dataset } from '../../src/formats/dataset';
import { detect, detectors, evaluate, read, toView } from '../../src/index';
import { AccelerationFilter } from '../../src/signal/acceleration-filter';
import { Random } from '../../src/signal/random';
import { describeShared, sharedFile, sharedFolder } from '../shared';
import { bumps, daily, datasetOf, type Trace } from './traces';

const IDS = ['dassau', 'samadi', 'loop', 'oref0'];
const FEW_RUNS = { seed: 1, numRuns: 25 };

const person = (trace: Trace, id: string, options?: DetectOptions) => detect(datasetOf(trace), id, options).people[0];
const timesOf = (glucose: number[], id: string, options?: DetectOptions) =>
  person({ glucose }, id, options).detections.map(({ time }) => time);
const level = (steps: number, glucose = 100) => new Array<number>(steps).fill(glucose);
const ramp = (steps: number, perStep: number, from = 100) =>
  Array.from({ length: steps }, (_, step) => from + perStep * (step + 1));

/** Two noisy days, with a fifth of the readings missing and one long gap. */
function noisyDays(seed: number): number[] {
  const random = new Random(seed);
  const gap = random.index(500);
  return bumps(2, daily(2, [8, 13, 19]), 160).map((glucose, index) =>
    random.uniform() < 0.2 || (index > gap && index < gap + 9) ? NaN : Math.round(glucose + random.normal(0, 4)),
  );
}

describe.each(IDS)('%s', (id) => {
  const presets = fc.constantFrom(...Object.keys(detectors[id].presets));

  it.each([1, 3])('raises one alarm in the first hour of each clear meal, from a reading every %i steps', (every) => {
    const starts = daily(2, [8, 13, 19]);
    const glucose = bumps(2, starts).map((value, index) => (index % every === 0 ? value : NaN));
    expect(timesOf(glucose, id).map((time, meal) => Math.ceil((time - starts[meal]) / 60))).toEqual(level(6, 1));
  });

  it('raises the same alarms however soon the record ends', () => {
    const property = fc.property(fc.nat(), presets, fc.integer({ min: 20, max: 576 }), (seed, preset, count) => {
      const glucose = noisyDays(seed);
      const whole = timesOf(glucose, id, { preset });
      expect(whole.length).toBeGreaterThan(2);
      expect(timesOf(glucose.slice(0, count), id, { preset })).toEqual(whole.filter((time) => time < 5 * count));
    });
    fc.assert(property, FEW_RUNS);
  });

  it('raises alarms only at readings, and a pause drops alarms without moving any', () => {
    const property = fc.property(fc.nat(), presets, fc.integer({ min: 5, max: 400 }), (seed, preset, pause) => {
      const glucose = noisyDays(seed);
      const all = timesOf(glucose, id, { preset, settings: { pause: 0 } });
      expect(all.map((time) => glucose[time / 5])).not.toContain(NaN);
      const kept: number[] = [];
      for (const time of all) if (time - (kept.at(-1) ?? -Infinity) >= pause) kept.push(time);
      expect(timesOf(glucose, id, { preset, settings: { pause } })).toEqual(kept);
    });
    fc.assert(property, FEW_RUNS);
  });

  it('remembers no glucose from before a long gap', () => {
    const property = fc.property(fc.nat(), fc.nat(), (first, second) => {
      const options = { settings: { pause: 0 } };
      const before = [...noisyDays(first).slice(0, 105), ...level(6, NaN)];
      const joined = timesOf([...before, ...noisyDays(second).slice(100)], id, options);
      expect(joined.map((time) => time - 5 * before.length).filter((time) => time >= 0)).toEqual(
        timesOf(noisyDays(second).slice(100), id, options),
      );
    });
    fc.assert(property, FEW_RUNS);
  });
});

describe('dassau', () => {
  it("has a filter that finds any parabola's rate and acceleration", () => {
    const small = fc.integer({ min: -100, max: 100 }).map((value) => value / 1000);
    const property = fc.property(small, small, (rate, acceleration) => {
      const filter = new AccelerationFilter(100);
      for (let minute = 1; minute <= 300; minute++) filter.step(100 + rate * minute + (acceleration * minute ** 2) / 2);
      expect(filter.rate).toBeCloseTo(rate + 300 * acceleration, 6);
      expect(filter.acceleration).toBeCloseTo(acceleration, 6);
    });
    fc.assert(property, FEW_RUNS);
  });

  it('needs the Kalman vote for a steady rise only with 3 of 4', () => {
    const low = { settings: { lowestGlucose: 400, accelerationThreshold: 5 } };
    // The filtered rate counts from minute 12, so the fifth minute with votes is 16.
    expect(timesOf(ramp(12, 15), 'dassau', low)).toEqual([20]);
    expect(timesOf(ramp(12, 15), 'dassau', { preset: '3-of-4' })).toEqual([20]);
    expect(timesOf(ramp(12, 15), 'dassau', { preset: '3-of-4', ...low })).toEqual([]);
  });

  it('plots enough votes at every alarm, even if they ended before the reading came', () => {
    const { detections, signals, grid } = person({ glucose: noisyDays(3) }, 'dassau', { settings: { pause: 0 } });
    const votes = detections.map(({ time }) => signals.votes[grid.times.indexOf(time)]);
    expect(Math.min(...votes)).toBe(2);
  });
});

describe('samadi', () => {
  it('follows a worked example', () => {
    const { signals } = person({ glucose: [110, 112, 118, 128] }, 'samadi', { settings: { rateScale: 2.5 } });
    expect([signals.rate[3], signals.acceleration[3], signals.trend[3]]).toEqual(
      [2.4, 0.16, 2.8416].map((value) => expect.closeTo(value, 9)),
    );
  });

  it('has a trend index that is the mean weight of the seven shapes', () => {
    const degrees = (value: number) => {
      const limited = Math.min(Math.max(value, -1), 1);
      return [Math.max(-limited, 0), 1 - Math.abs(limited), Math.max(limited, 0)];
    };
    const fourReadings = fc.array(fc.integer({ min: 100, max: 125 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(fourReadings, (glucose) => {
      const { signals } = person({ glucose }, 'samadi', { settings: { rateScale: 2 } });
      const [falling, , rising] = degrees(signals.rate[3] / 2);
      const weighted = degrees((15 * signals.acceleration[3]) / 2).map(
        (degree, shape) => degree * (falling * (shape - 3) + rising * (shape + 1)),
      );
      expect(signals.trend[3]).toBeCloseTo(weighted[0] + weighted[1] + weighted[2], 9);
    });
    fc.assert(property, { seed: 1 });
  });

  it('is shown as simplified', () => {
    const data = datasetOf({ glucose: bumps(1, [480]), carbs: [{ time: 480, grams: 50 }] });
    expect(JSON.stringify(toView(detect(data, 'samadi')))).toContain('simplified');
    expect(JSON.stringify(toView(evaluate(detect(data, 'samadi'))))).toContain('samadi is simplified');
  });
});

describe('loop', () => {
  const glucose = [...level(30), ...ramp(8, 20), ...level(30, 260)];

  it('dates and sizes a meal by the rise', () => {
    // 80 mg/dL is the first rise above the 75 of 15 g, and at 2 mg/dL/min it takes 40 min.
    expect(person({ glucose }, 'loop', { preset: 'paper' }).detections).toEqual([
      { time: 165, mealTime: 125, carbs: 15 },
    ]);
    const settings = { insulinSensitivity: 20, smallestMeal: 40 };
    expect(person({ glucose }, 'loop', { preset: 'paper', settings }).detections[0].carbs).toBe(40);
  });

  it('gives no grams for a meal that is smaller than Loop would report', () => {
    expect(person({ glucose }, 'loop').detections[0]).toEqual({ time: 155, mealTime: 125 });
  });

  it('is silent for two hours after a calibration', () => {
    const data = datasetOf({ glucose });
    const calibrations = { times: Float64Array.of(55), values: Float64Array.of(100) };
    const calibrated = { ...data, recordings: [{ ...data.recordings[0], calibrations }] };
    expect(detect(calibrated, 'loop', { preset: 'paper' }).people[0].detections[0].time).toBe(180);
  });
});

describe('oref0', () => {
  const paper = { preset: 'paper' };

  it('needs a rise of more than 24 mg/dL in 20 min, to 80 mg/dL or more', () => {
    expect(timesOf([...level(5), ...ramp(9, 6)], 'oref0', paper)).toEqual([]);
    expect(timesOf([...level(5), ...ramp(9, 7)], 'oref0', paper)).toEqual([40]);
    expect(timesOf([...level(5, 45), ...ramp(9, 7, 45)], 'oref0', paper)).toEqual([45]);
    expect(timesOf([...level(5, 39), ...level(9, 120)], 'oref0', paper)).toEqual([]);
  });

  it('keeps its label until glucose stops rising', () => {
    const twoRises = (between: number) => [
      100,
      ...ramp(6, 7),
      ...ramp(8, between, 142),
      ...ramp(6, 7, 142 + 8 * between),
    ];
    expect(timesOf(twoRises(1), 'oref0', paper)).toHaveLength(1);
    expect(timesOf(twoRises(0), 'oref0', paper)).toHaveLength(2);
  });
});

describe.each(['loop', 'oref0'])('%s, with insulin', (id) => {
  const settings = { insulin: 'boluses' };

  it('takes level glucose after a large bolus for a meal, but only if asked to use boluses', () => {
    const trace = { glucose: level(60), boluses: [[60, 10]] } as const;
    expect(person(trace, id).detections).toEqual([]);
    expect(person(trace, id, { settings }).detections[0].time).toBeGreaterThan(60);
  });

  it('warns if there are no boluses to use', () => {
    const data = datasetOf({ glucose: level(9) });
    expect(detect(data, id).warnings).toEqual([]);
    expect(detect(data, id, { settings }).warnings).toEqual([expect.stringContaining('has no boluses')]);
  });
});

it('the insulin curve conserves insulin, and its activity is the rate of absorption', () => {
  const doses = fc.array(fc.record({ time: fc.nat(300), units: fc.integer({ min: 1, max: 9 }) }), { maxLength: 5 });
  const property = fc.property(doses, fc.integer({ min: 240, max: 480 }), fc.nat(800), (given, duration, minute) => {
    const boluses = given.toSorted((a, b) => a.time - b.time);
    const actionAt = insulinAction(boluses, { durationMinutes: duration, delayMinutes: 10 });
    const [before, now, after] = [0.49, 0.5, 0.51].map((part) => actionAt(minute + part));
    const total = boluses.reduce((sum, { time, units }) => sum + (time <= minute ? units : 0), 0);
    expect(now.absorbed + now.onBoard).toBeCloseTo(total, 9);
    expect(now.activity).toBeCloseTo((after.absorbed - before.absorbed) / 0.02, 6);
    expect(actionAt(2000).onBoard).toBe(0);
  });
  fc.assert(property, { seed: 1 });
});

describeShared('the comparators, against other implementations', () => {
  const paper = (settings = {}) => ({ preset: 'paper', settings });
  let week: Dataset;
  let golden: Record<string, string>[];
  beforeAll(() => {
    const [header, ...rows] = String(sharedFile('data/cohort/az01.csv').content).split('\n');
    const content = [header, ...rows.filter((row) => row < 'az01,2023-12-15')].join('\n');
    week = read([{ name: 'az01.csv', content }]);
    golden = parse(sharedFile('data/golden/comparator-alarms.csv').content, { columns: true });
  });

  it.each<[string, DetectOptions]>([
    ['dassau-2of3-raw', paper({ pause: 0 })],
    ['dassau-2of3', paper()],
    ['dassau-2of3-tuned', {}],
    ['dassau-3of4-raw', { preset: 'paper-3-of-4', settings: { pause: 0 } }],
    ['dassau-3of4', { preset: 'paper-3-of-4' }],
    ['dassau-3of4-tuned', { preset: '3-of-4' }],
    ['samadi-raw', paper({ pause: 0 })],
    ['samadi', paper()],
    ['samadi-tuned', {}],
    ['loop', paper()],
    ['loop-tuned', {}],
    ['loop-boluses', paper({ insulin: 'boluses' })],
    ['oref0', paper()],
    ['oref0-tuned', {}],
    ['oref0-boluses', paper({ insulin: 'boluses' })],
  ])('raises the alarms of %s', (name, options) => {
    const expected = golden
      .filter(({ detector }) => detector === name)
      .map(({ time }) => Date.parse(`${time}Z`) / 60_000);
    const { detections } = detect(week, name.split('-')[0], options).people[0];
    expect(expected.length).toBeGreaterThan(2);
    expect(detections.map(({ time }) => time)).toEqual(expected);
  });

  it("dates and sizes Loop's first meal", () => {
    const [{ time, ...meal }] = detect(week, 'loop', paper()).people[0].detections;
    expect(meal).toEqual({ mealTime: time - 40, carbs: 15 });
  });

  it('reaches a strict F1 of 44 on the cohort by default', () => {
    const cohort = read(sharedFolder('data/cohort'));
    for (const id of IDS) expect(evaluate(detect(cohort, id)).pooled.f1, id).toBeGreaterThanOrEqual(44);
  });
});
