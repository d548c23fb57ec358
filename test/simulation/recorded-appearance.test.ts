import { mean, sampleCorrelation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { read } from '../../src/formats/read';
import { toGrid } from '../../src/recording/grid';
import type { Recording } from '../../src/recording/recording';
import { anyWithin, minuteOfDay } from '../../src/recording/time';
import { enrol } from '../../src/simulation/enrol';
import { runOpenLoop } from '../../src/simulation/ibrahim/open-loop';
import { estimateAppearance } from '../../src/simulation/recorded-appearance';
import { drawScenario } from '../../src/simulation/sala-mira/scenario';
import { toRecording } from '../../src/simulation/to-recording';
import { describeShared, sharedFile } from '../shared';

const NOTHING = { times: new Float64Array(), values: new Float64Array() };
const appearanceOf = (recording: Recording) => estimateAppearance(recording, toGrid(recording));

describe('appearance in a recording', () => {
  const { patient, streams } = enrol({ seed: 1, group: 'adults' }, undefined)(0);
  const scenario = drawScenario(5, { sensor: 'exact', dropouts: 0, calibrations: 0, compressionLows: 0 }, streams);
  const trajectory = runOpenLoop(patient, scenario);
  const recording = toRecording('p', scenario, trajectory);

  it.each([
    ['with', recording],
    ['without', { ...recording, basal: NOTHING }],
  ])('follows the true rate, %s a basal rate', (_, given) => {
    const estimate = [...(appearanceOf(given) ?? [])];
    expect(sampleCorrelation(estimate.slice(1), [...trajectory.appearance.slice(1)])).toBeGreaterThan(0.7);
  });

  it('is undefined with no insulin', () => {
    expect(appearanceOf({ ...recording, basal: NOTHING, boluses: NOTHING })).toBeUndefined();
  });
});

describeShared('appearance in real recordings', () => {
  it.each(['az01', 'uom2307', 'uom2302'])('is near 0 at night and high after the meals of %s', (id) => {
    const [recording] = read([sharedFile(`data/cohort/${id}.csv`)]).recordings;
    const grid = toGrid(recording);
    const appearance = estimateAppearance(recording, grid) ?? new Float64Array();
    expect(appearance.filter((rate) => !Number.isFinite(rate))).toHaveLength(grid.runs.length);
    const meanWhere = (test: (time: number) => boolean) =>
      mean([...appearance.filter((rate, index) => !Number.isNaN(rate) && test(grid.times[index]))]);
    const meals = recording.carbs.filter(({ grams = 0 }) => grams >= 30).map(({ time }) => time);
    expect(Math.abs(meanWhere((time) => minuteOfDay(time) >= 120 && minuteOfDay(time) < 360))).toBeLessThan(0.3);
    expect(meanWhere((time) => anyWithin(meals, time - 120, time - 30))).toBeGreaterThan(0.5);
  });
});
