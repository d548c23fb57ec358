import type { Dataset } from '../formats/dataset';
import { inspect as inspectDataset, summariseSubject, type Inspection } from '../formats/inspect';
import { defineTask } from '../tasks';
import { inspectionView } from '../views/inspection-view';
import { defineAnalysis } from './define';

export const inspectTask = defineTask({ name: 'inspect', start: () => summariseSubject });

export const inspect = defineAnalysis({
  name: 'inspect',
  summary: 'Says what the files contain, and which rows were left out.',
  input: 'dataset',
  options: {},
  run: inspectDataset,
  // A dataset has no view of its own: it is shown as its inspection.
  kinds: ['inspection', 'dataset'],
  view: (result: Inspection | Dataset, options) =>
    inspectionView(result.kind === 'dataset' ? inspectDataset(result) : result, options),
});
