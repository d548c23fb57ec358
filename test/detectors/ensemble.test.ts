import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { detect, type DetectOptions } from '../../src/detectors/detect';
import { SHIPPED_TEMPLATES } from '../../src/detectors/dtw/templates';
import { ensemble } from '../../src/detectors/ensemble/ensemble';
import { FEATURES } from '../../src/detectors/ensemble/features';
import { ENSEMBLE_HEADER, checkEnsembleModel, type EnsembleModel } from '../../src/detectors/ensemble/model';
import shipped from '../../src/detectors/ensemble/model.json';
import { DataError } from '../../src/errors';
import { simulate } from '../../src/simulation/simulate';
import { labelDays } from '../../src/training/ensemble/examples';
import { bumps, datasetOf, recordingOf, type Trace } from './traces';

const rowsOf = (trace: Trace) => labelDays(recordingOf(trace)).flatMap((day) => day.examples);
const flat = (samples: number, glucose = 100) => new Array<number>(samples).fill(glucose);

describe('the features', () => {
  it('are those that NumPy and SciPy give for eq. 1-7', () => {
    const [row] = rowsOf({ glucose: [90, 80, 68, 60, 64, 75, 95, 120, 150, 185], boluses: [[15, 4]] });
    const expected = [185, 89.111111, 0.8, 2.2, 4, 5, 6, 7, 125, 90, 4.87971, 1.298978, 0, 3.764436];
    expect(row.features).toHaveLength(14);
    expected.forEach((value, index) => expect(row.features[index], FEATURES[index]).toBeCloseTo(value, 5));
  });

  it('show a bolus at its own sample, and let insulin decay through a long gap', () => {
    const rows = rowsOf({ glucose: [...flat(11), ...flat(26, NaN), ...flat(10)], boluses: [[50, 4]] });
    expect(rows.map((row) => row.time)).toEqual([45, 50, 230]);
    expect(rows.map((row) => row.features[FEATURES.indexOf('bolus')])).toEqual([0, 4, 0]);
    expect(rows[2].features[FEATURES.indexOf('insulinOnBoard')]).toBeCloseTo(1.286937, 5);
  });

  it('interpolate up to 20 min of missing readings, and no more', () => {
    const ramp = flat(30).map((glucose, index) => glucose + 2 * index);
    const featuresWithGap = (steps: number) =>
      rowsOf({ glucose: ramp.toSpliced(12, steps, ...flat(steps, NaN)) }).map((row) => row.features);
    expect(featuresWithGap(4)).toEqual(featuresWithGap(0));
    expect(featuresWithGap(5)).toHaveLength(21 - 5 - 9);
  });
});

describe('the vote', () => {
  /** The regression votes for a meal above 150 mg/dL, the forest above 200 and the network above 250. */
  const onGlucose = FEATURES.map((name) => Number(name === 'glucose'));
  const model: EnsembleModel = {
    ...ENSEMBLE_HEADER,
    scaling: { means: flat(14, 0), scales: flat(14, 1) },
    logistic: { weights: onGlucose, bias: -150 },
    forest: [{ feature: 0, threshold: 200, below: 0, above: 1 }],
    network: [{ weights: onGlucose, biases: [-250] }],
  };
  const run = (trace: Trace, options: DetectOptions) =>
    detect(datasetOf(trace), ensemble, { preset: 'paper', model, ...options }).people[0];
  const alarms = (trace: Trace, settings = {}) => run(trace, { settings }).detections.map(({ time }) => time);
  const stairs = { glucose: [...flat(20), ...flat(20, 175), ...flat(20, 225), ...flat(20, 275)] };

  it.each([
    ['or', 110],
    ['majority', 210],
    ['and', 310],
  ])('%s raises one alarm, on the third sample in a row', (vote, time) => {
    expect(alarms(stairs, { vote })).toEqual([time]);
  });

  it("shows each classifier's vote", () => {
    const { signals } = run(stairs, {});
    const at = (index: number) =>
      ['logisticVote', 'forestVote', 'networkVote', 'votes'].map((name) => signals[name][index]);
    expect([at(5), at(25), at(45)]).toEqual([flat(4, NaN), [1, 0, 0, 1], [1, 1, 0, 2]]);
  });

  it('ignores two positive samples, and a second series within the pause', () => {
    const glucose = [...flat(20), 300, 300, 100, ...flat(3, 300), 100, ...flat(30, 300)];
    expect(alarms({ glucose })).toEqual([125, 145]);
    expect(alarms({ glucose }, { pause: 60 })).toEqual([125]);
  });

  it('waits for the day, and for three hours after a bolus', () => {
    const trace: Trace = { glucose: flat(288, 300), boluses: [[300, 2]] };
    expect(alarms(trace)).toEqual([55]);
    expect(alarms(trace, { daytimeOnly: true })).toEqual([360]);
    expect(run(trace, { preset: 'and' }).detections).toEqual([{ time: 485 }]);
  });

  it('counts interpolated samples, but dates the alarm at the reading', () => {
    expect(alarms({ glucose: [...flat(6), 280, 280, 280], stepMinutes: 15 })).toEqual([105]);
  });
});

describe('a model file', () => {
  const damaged = (change: object) => () => checkEnsembleModel({ ...shipped, ...change });

  it('is valid as shipped', () => {
    expect(checkEnsembleModel(shipped).network.map((layer) => layer.biases.length)).toEqual([50, 100, 50, 1]);
  });

  it('is refused with the reason', () => {
    expect(() => checkEnsembleModel('{}')).toThrow('not a Prandial model');
    expect(() => checkEnsembleModel(SHIPPED_TEMPLATES)).toThrow('This model is for dtw');
    expect(damaged({ version: 2 })).toThrow('newer Prandial');
    expect(damaged({ network: shipped.network.slice(1) })).toThrow('layers do not lead');
    expect(damaged({ network: [] })).toThrow('layers do not lead');
    expect(damaged({ forest: [{ feature: 14, threshold: 0, below: 0, above: 1 }] })).toThrow('forest.0.feature');
    expect(damaged({ scaling: { means: flat(14), scales: flat(14, 0) } })).toThrow('scaling.scales.0');
    const endless = flat(50_000).reduce<unknown>((below) => ({ feature: 0, threshold: 0, below, above: 0 }), 0);
    expect(damaged({ forest: [endless] })).toThrow(DataError);
  });
});

describe('the shipped model', () => {
  it('warns only where there is no insulin', () => {
    const glucose = flat(20);
    const { warnings } = detect(datasetOf({ id: 'a', glucose }, { id: 'b', glucose, boluses: [[0, 1]] }), ensemble);
    expect(warnings).toEqual([expect.stringMatching(/^a: There is no bolus insulin/)]);
  });

  it('is not changed by later readings', () => {
    const glucose = bumps(1, [400, 800], 150).map((value, index) => (index % 7 < 3 ? NaN : value));
    const alarms = (samples: number) =>
      detect(datasetOf({ glucose: glucose.slice(0, samples) }), ensemble).people[0].detections;
    const all = alarms(glucose.length);
    expect(all).toHaveLength(2);
    fc.assert(
      fc.property(fc.integer({ min: 60, max: 190 }), (samples) => {
        expect(alarms(samples)).toEqual(all.filter(({ time }) => time < 5 * samples));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('finds the unannounced meals of new virtual patients', () => {
    const data = simulate({ people: 6, days: 7, routine: 'ibrahim', missedBoluses: 50 });
    const { pooled } = evaluate(detect(data, ensemble, { preset: 'paper' }), { protocol: 'ibrahim' });
    expect(pooled.f1).toBeGreaterThan(78);
  });
});
