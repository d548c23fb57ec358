import { describe, expect, it } from 'vitest';
import {
  UsageError,
  audit,
  compare,
  defineDetector,
  detect,
  evaluate,
  tune,
  writeDetectionsCsv,
  type Sample,
} from '../../src/index';
import { datasetOf, type Trace } from './traces';

function samplesOf(trace: Trace, readsCarbs = false) {
  const samples: (Sample & { earlier: number[] })[] = [];
  const start = () => (sample: Sample) => void samples.push({ ...sample, earlier: [5, -5].map(sample.before) });
  detect(datasetOf(trace), defineDetector({ id: 'spy', start, readsCarbs: () => readsCarbs }));
  return samples;
}

describe('a stepper', () => {
  const trace = {
    glucose: [100, 101, 102],
    carbs: [{ time: 3, grams: 40 }],
    boluses: [
      [6, 2],
      [7, 1],
    ],
    basal: [[5, 0.8]],
  } as const;

  it('is told of insulin once it is given, and of carbs only if it asks', () => {
    expect(samplesOf(trace).map(({ bolus, basal, carbs }) => [bolus, basal, carbs])).toEqual([
      [0, NaN, 0],
      [0, 0.8, 0],
      [3, 0.8, 0],
    ]);
    expect(samplesOf(trace, true).map(({ carbs }) => carbs)).toEqual([0, 40, 0]);
  });

  it('can look back, but neither ahead nor across a long gap', () => {
    const samples = samplesOf({ glucose: [100, 101, ...Array(8).fill(NaN), 110] });
    expect(samples.map(({ earlier }) => earlier)).toEqual([
      [NaN, NaN],
      [100, NaN],
      [NaN, NaN],
    ]);
    expect(samples.map(({ restarted }) => restarted)).toEqual([true, false, true]);
  });

  it('cannot date an alarm back, and its alarm on a held sample waits for the next reading', () => {
    const eager = defineDetector({
      id: 'eager',
      start:
        () =>
        ({ time }) =>
          time === 5 && { time: 0 },
    });
    expect(detect(datasetOf({ glucose: [100, NaN, NaN, 100] }), eager).people[0].detections).toEqual([{ time: 15 }]);
  });
});

describe('the clock', () => {
  it('raises its alarm on the minute whatever the sensor, and not while the sensor is off', () => {
    const glucose = Array.from({ length: 2 * 96 }, (_, step) => (step > 140 && step < 160 ? NaN : 100));
    const { detections } = detect(datasetOf({ glucose, stepMinutes: 15 }), 'clock', {
      settings: { times: '8:07, 14:00' },
    }).people[0];
    expect(detections.map(({ time }) => time)).toEqual([487, 840, 1440 + 487]);
  });
});

describe('a usage error', () => {
  const data = datasetOf({ glucose: [100, 101] });
  const start = () => () => false;

  it.each([
    [() => detect(data, 'twisting'), /Unknown detector "twisting". Choose from: .*super-twisting/],
    [() => detect(data, 'constructor'), /Unknown detector/],
    [() => detect(data, 'clock', { preset: 'best' }), /Unknown preset "best"/],
    [() => detect(data, 'super-twisting', { settings: { L: 1 } }), /Unknown parameter "L". Choose from: .*bound/],
    [() => detect(data, 'super-twisting', { settings: { pause: '' } }), /pause must be a number from 0 to 720 min/],
    [() => detect(data, 'clock', { settings: { times: '25:00' } }), /times must be times of day/],
    [() => detect(data, 'clock', { model: {} }), /takes no model/],
    [() => detect(data, 'grid', { pause: 60 } as never), /no option "pause".* goes in settings/],
    [() => detect(data, 'grid', 'paper' as never), /by name, in an object. Its options are: preset/],
    [() => evaluate(detect(data, 'grid'), { protocl: 'strict' } as never), /no option "protocl"/],
    [() => compare(data, [{ detector: 'grid', pause: 60 } as never]), /no option "pause"/],
    [() => tune(data, 'grid', { mostFalseAlarm: 1 } as never), /no option "mostFalseAlarm"/],
    [() => audit(data, 'grid' as never), /by name/],
    [() => detect(data, defineDetector({ id: 'a', start: () => (async () => false) as never })), /must not be async/],
    [() => detect(data, defineDetector({ id: 'a', find: (() => undefined) as never })), /find must return a list/],
    [() => detect(Promise.resolve(data) as never), /await load/],
    [() => evaluate(data as never), /evaluate takes the result of detect\(\)/],
    [() => defineDetector({ start } as never), /needs an id/],
    [() => defineDetector('a' as never), /by name/],
    [() => defineDetector({ id: 'a', start, parameter: {} } as never), /no option "parameter"/],
    [() => defineDetector({ id: 'a', start, stepMinutes: 1 } as never), /stepMinutes must be a function/],
    [() => defineDetector({ id: 'a', start, parameters: { n: { default: 1, range: 5 } } } as never), /describe n as/],
    [() => defineDetector({ id: 'a' } as never), /either start .* or find/],
    [() => defineDetector({ id: 'a', start, parameters: { level: 5 } } as never), /describe level as/],
    [() => defineDetector({ id: 'a', start, signals: { rise: { threshold: 'level' } } }), /not a parameter/],
    [() => detect(data, defineDetector({ id: 'a', start: (() => true) as never })), /start must return a function/],
    [() => detect(data, defineDetector({ id: 'a', find: () => [5] as never })), /find must return a list/],
  ])('is explained (%#)', (call, message) => {
    expect(call).toThrow(UsageError);
    expect(call).toThrow(message);
  });
});

it('writes detections as CSV in which an id stays text', () => {
  const finder = defineDetector({ id: 'finder', find: () => [{ mealTime: 5, carbs: 42.26 }] });
  expect(writeDetectionsCsv(detect(datasetOf({ id: '=A1,"x"', glucose: [100, 101] }), finder))).toBe(
    'id,detector,time,meal_time,carbs\n"\'=A1,""x""",finder,1970-01-01T00:05:00,1970-01-01T00:05:00,42.3\n',
  );
});
