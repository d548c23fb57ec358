import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  compare,
  defineDetector,
  detect,
  detectors,
  evaluate,
  load,
  select,
  toMarkdown,
  toView,
  train,
} from '../../src/node/index';
import { read, simulate, writeTidyCsv, type Dataset, type Recording } from '../../src/node/index';
import { prandial, prandialJson, scratchFolder } from '../cli';
import { describeShared, sharedFolder, sharedPath } from '../shared';

/** Under another id, and as an export in mmol/L with one decimal would give it. */
function disguised({ readings, ...recording }: Recording): Recording {
  const values = readings.values.map((value) => 18.016 * Number((value / 18.016).toFixed(1)));
  return { ...recording, id: `x-${recording.id}`, readings: { ...readings, values } };
}

describe('a model that a user trains', () => {
  const folder = scratchFolder();
  const [own, others] = [1, 2].map((seed) => simulate({ people: 2, days: 8, seed }));
  const mixed: Dataset = { ...own, recordings: [disguised(own.recordings[1]), others.recordings[0]] };
  const notesOf = (result: Parameters<typeof toView>[0]) => toMarkdown(toView(result, { textOnly: true }));

  it.each([
    ['dtw', {}],
    ['ensemble', { validation: 'none', mostEpochs: 1, mostRows: 1000 }],
    ['prandial', { batches: 10 }],
  ])('knows its people by their readings, and not by their ids: %s', (id, options) => {
    const model = JSON.parse(JSON.stringify(train(own, id, options).model));
    expect(model.trainedOn).toEqual({ version: 1, days: expect.stringMatching(/^([\da-f]{8}){8,16}$/) });
    const score = evaluate(detect(select(mixed, { from: '2025-01-08', to: '2025-01-10' }), id, { model }));
    expect(score.trainedOn).toEqual(['x-sim02']);
    expect(notesOf(score)).toContain(`The model of ${id} was trained on x-sim02.`);
  });

  it('says nothing about other people, and keeps a general caveat if it has no fingerprints', () => {
    const { model } = train(own, 'dtw');
    expect(notesOf(compare(others, ['prandial'], { model, sweep: false }))).not.toContain('trained on');
    const older = JSON.parse(
      readFileSync(path.join(import.meta.dirname, '../released/version-1/model-prandial.json'), 'utf8'),
    );
    const score = evaluate(detect(others, undefined, { model: older }));
    expect(score.trainedOn).toBeNull();
    expect(notesOf(score)).toContain('does not record whom it was trained on');
  });

  it('can still be copied into another detector', () => {
    expect(defineDetector({ ...detectors.dtw, id: 'copy' } as never).id).toBe('copy');
  });

  it('does the same on the command line', () => {
    const [model, data] = ['model.json', 'data.csv'].map((name) => path.join(folder, name));
    writeFileSync(model, JSON.stringify(train(own, 'dtw').model));
    writeFileSync(data, writeTidyCsv(mixed));
    expect(prandialJson('evaluate', data, '--model', model).trainedOn).toEqual(['x-sim02']);
    expect(prandial(['compare', data, '--detector', 'grid', '--model', model]).stdout).toContain(
      'was trained on x-sim02',
    );
  });
});

describeShared('the shipped models', () => {
  let cohort: Dataset;
  beforeAll(() => void (cohort = read(sharedFolder('data/cohort').filter((_, index) => index % 3 === 0))), 120_000);

  it.each(['prandial', 'prandial-retro', 'dtw'])(
    '%s knows its people in disguise, and in the original files',
    async (id) => {
      const { wasTrainedOn } = detectors[id];
      expect(cohort.recordings.map(disguised).filter((person) => !wasTrainedOn(person))).toEqual([]);
      const original = await load(sharedPath('data/research/t1d-uom/UoMGlucose2307.csv'));
      expect(original.recordings.map(wasTrainedOn)).toEqual([true]);
    },
  );

  it('do not claim other people', async () => {
    const { recordings } = await load(sharedPath('data/simulated/adults.csv'));
    expect(recordings.filter(detectors.prandial.wasTrainedOn)).toEqual([]);
    expect(cohort.recordings.filter(detectors.ensemble.wasTrainedOn)).toEqual([]);
  });
});
