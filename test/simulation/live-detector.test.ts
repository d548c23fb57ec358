import { describe, expect, it } from 'vitest';
import { clock } from '../../src/detectors/clock';
import { defineDetector } from '../../src/detectors/define';
import { detectInRecording, settingsFor } from '../../src/detectors/detect';
import type { Detector, OnlineDetector } from '../../src/detectors/detector';
import { superTwisting } from '../../src/detectors/super-twisting';
import { enrol } from '../../src/simulation/enrol';
import { runOpenLoop } from '../../src/simulation/ibrahim/open-loop';
import { runClosedLoop } from '../../src/simulation/sala-mira/closed-loop';
import { drawScenario } from '../../src/simulation/sala-mira/scenario';
import { toRecording } from '../../src/simulation/to-recording';

const { patient, streams } = enrol({ seed: 1, group: 'adults' }, undefined)(0);
const scenario = drawScenario(3, { sensor: 'vettoretti', dropouts: 6, calibrations: 2, compressionLows: 0 }, streams);
const choose = (detector: Detector) => ({ detector: detector as OnlineDetector, settings: settingsFor(detector, {}) });

function spy(stepMinutes: number, readsCarbs: boolean) {
  const samples: object[] = [];
  const detector = defineDetector({
    id: 'spy',
    stepMinutes: () => stepMinutes,
    readsCarbs: () => readsCarbs,
    start:
      () =>
      ({ before, ...sample }) => {
        samples.push({ ...sample, earlier: before(30), later: before(-30) });
        return false;
      },
  });
  return { samples, ...choose(detector) };
}

describe('a detector inside a simulation', () => {
  it.each([
    [5, false],
    [5, true],
    [1, false],
  ])('sees the samples of the recording, at a step of %d min (carbs: %s)', (step, readsCarbs) => {
    const [live, recorded] = [spy(step, readsCarbs), spy(step, readsCarbs)];
    const counted = { ...scenario, meals: scenario.meals.map((meal) => ({ ...meal, countedGrams: meal.grams })) };
    const recording = toRecording('p', counted, runOpenLoop(patient, counted, live));
    const { grid } = detectInRecording(recording, recorded.detector, {});
    expect(grid.runs.length).toBeGreaterThan(2);
    expect(live.samples).toEqual(recorded.samples);
  });

  it('raises the alarms that it raises on the recording', () => {
    const detector = choose(superTwisting);
    const trajectory = runClosedLoop(patient, scenario, { detector });
    const { detections } = detectInRecording(toRecording('p', scenario, trajectory), superTwisting, detector.settings);
    expect(trajectory.alarms.length).toBeGreaterThan(5);
    expect(trajectory.alarms).toEqual(detections.map(({ time }) => time));
  });

  it('waits for an alarm that is delayed', () => {
    const faultless = drawScenario(1, { sensor: 'exact', dropouts: 0, calibrations: 0, compressionLows: 0 }, streams);
    const { alarms } = runClosedLoop(patient, faultless, { detector: choose(clock) });
    expect(alarms.map((time) => (time % 1440) / 60)).toEqual([9.5, 14, 20]);
  });
});
