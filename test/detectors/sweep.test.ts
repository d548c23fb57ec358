import { describe, expect, it, vi } from 'vitest';
import { defineDetector } from '../../src/detectors/define';
import { detectInRecording, settingsFor } from '../../src/detectors/detect';
import type { Detector, OnlineDetector, RetrospectiveDetector } from '../../src/detectors/detector';
import type { Parameter, SettingValue } from '../../src/detectors/parameters';
import { detectors } from '../../src/detectors/registry';
import { startInStages } from '../../src/detectors/stages';
import { sweepOver } from '../../src/detectors/sweep';
import { Random } from '../../src/signal/random';
import { bumps, daily, recordingOf } from './traces';

/** Three noisy days with short gaps, a long one, a diary and insulin. */
function drawRecording(random: Random) {
  const meals = daily(3, [7, 12.5, 19]).map((time) => time + 5 * random.index(12));
  const glucose = bumps(3, meals).map((value, index) =>
    random.uniform() < 0.05 || (index > 300 && index < 315) ? NaN : value + random.normal(0, 2),
  );
  const carbs = meals.map((time) => ({ time, grams: 60 }));
  const boluses = meals.filter((_, index) => index % 3 === 0).map((time) => [time, 4] as const);
  return recordingOf({ glucose, carbs, boluses, basal: [[0, 0.8]] });
}

function drawValue(parameter: Parameter, random: Random): SettingValue {
  if ('choices' in parameter) return parameter.choices[random.index(parameter.choices.length)];
  if ('pattern' in parameter) return `${random.index(24)}:30`;
  if (!('range' in parameter)) return random.uniform() < 0.5;
  const [lowest, highest] = parameter.range;
  const value = Math.min(Math.max((parameter.default || 1) * 2 ** random.uniform(-1.5, 1), lowest), highest);
  return parameter.integer ? Math.round(value) : value;
}

describe('a sweep', () => {
  it.each(Object.values(detectors))('of $id gives what a plain run gives', (detector) => {
    const random = new Random(14);
    const recording = drawRecording(random);
    const sweep = sweepOver(recording, detector);
    const parameters = Object.entries(detector.parameters);
    let settings = settingsFor(detector, {});
    let detections = 0;

    // One parameter changes at a time, so that features which should have been computed again are noticed.
    for (const [name, parameter] of random.shuffled([...parameters, ...parameters, ...parameters])) {
      settings = { ...settings, [name]: drawValue(parameter, random) };
      const plain = detectInRecording(recording, detector, settings);
      expect(sweep(settings)).toEqual({ ...plain, signals: {} });
      expect(sweep(settings, { keepSignals: true }).signals).toEqual(plain.signals);
      detections += plain.detections.length;
    }
    expect(detections).toBeGreaterThan(0);
  });

  const recording = recordingOf({ glucose: [100, 110, 120], carbs: [{ time: 5, grams: 40 }] });
  const timesOf = (detector: Detector) =>
    sweepOver(recording, detector)(settingsFor(detector, {})).detections.map(({ time }) => time);

  it('extracts features again only when their inputs change, and hides other parameters from that stage', () => {
    const extracted = vi.fn();
    const detector = defineDetector({
      id: 'level',
      parameters: {
        offset: { default: 0, range: [0, 50] },
        level: { default: 105, range: [0, 400] },
        announced: { default: false },
      },
      readsCarbs: ({ announced }) => announced,
      start: startInStages({
        dependsOn: ['offset'],
        extract(settings) {
          extracted(settings);
          return ({ glucose, carbs }) => glucose + settings.offset + carbs;
        },
        decide: (settings) => (glucose) => glucose > settings.level,
      }),
    });
    const sweep = sweepOver(recording, detector);
    const alarms = [{}, { level: 125 }, { level: 125, announced: true }, { offset: 10 }].map((settings) =>
      sweep(settingsFor(detector, { settings })).detections.map(({ time }) => time),
    );
    expect(alarms).toEqual([[5, 10], [], [5], [0, 5, 10]]);
    expect(extracted.mock.calls).toEqual([[{ offset: 0 }], [{ offset: 0 }], [{ offset: 10 }]]);
  });

  it("runs a copy's own start or find, and not the stages of the original", () => {
    const online = { ...(detectors.grid as OnlineDetector), start: () => () => true };
    const retrospective = { ...(detectors.heuristic as RetrospectiveDetector), find: () => [{ mealTime: 7 }] };
    expect(timesOf(online)).toEqual([0, 5, 10]);
    expect(timesOf(retrospective)).toEqual([7]);
  });
});
