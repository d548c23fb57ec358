import { expect, it } from 'vitest';
import { TRAINING_DATA_CAVEAT } from '../../src/detectors/fingerprints';
import { detectors } from '../../src/index';
import { caveatsOfAll } from '../../src/views/caveats';

const row = (label: string, trainedOn: string[] | null) => ({
  label,
  evaluation: { detector: detectors.prandial, trainedOn, subjects: ['anna', 'ben'] },
});

it('warns once of the training data of several models', () => {
  const rows = [row('a', ['anna']), row('b', []), row('c', ['anna']), row('d', ['anna', 'ben']), row('e', null)];
  expect(caveatsOfAll(rows)).toEqual([
    'The model of e does not record whom it was trained on. The models of a, c were trained on anna. ' +
      `The model of d was trained on all these people. ${TRAINING_DATA_CAVEAT}`,
  ]);
  expect(caveatsOfAll([row('b', [])])).toEqual([]);
});
