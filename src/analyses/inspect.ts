import type { Dataset } from '../formats/dataset';
import { inspect as inspectDataset, type Inspection } from '../formats/inspect';
import { inspectionView } from '../views/inspection-view';
import { defineAnalysis } from './define';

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
