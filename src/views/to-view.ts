import type { Audit } from '../assessment/audit/audit';
import type { Comparison } from '../assessment/comparison/compare';
import type { Evaluation } from '../assessment/evaluate';
import type { Riskiness } from '../assessment/riskiness';
import type { Tuning } from '../assessment/tuning/tune';
import type { Detections } from '../detectors/detect';
import { choose, expectOptionNames } from '../errors';
import type { Dataset } from '../formats/dataset';
import { inspect, type Inspection } from '../formats/inspect';
import { MG_PER_DL } from '../recording/units';
import type { Trial } from '../simulation/trials/trial';
import type { Training } from '../training/train';
import { auditView } from './audit-view';
import { comparisonView } from './comparison-view';
import { detectionsView } from './detections-view';
import type { ViewOptions } from './display';
import { dtwTrainingView } from './dtw-training-view';
import { ensembleTrainingView } from './ensemble-training-view';
import type { View } from './format/view';
import { inspectionView } from './inspection-view';
import { prandialTrainingView } from './prandial-training-view';
import { riskinessView } from './riskiness-view';
import { scoreView } from './score-view';
import { trialView } from './trial-view';
import { tuningView } from './tuning-view';

/** Whatever the library returns that has a view. */
export type Result =
  Dataset | Inspection | Detections | Evaluation | Riskiness | Comparison | Tuning | Audit | Training | Trial;

type Viewer<R> = (result: R, options: ViewOptions) => View;

const VIEWERS: { readonly [R in Result as R['kind']]: Viewer<R> } = {
  dataset: (data, options) => inspectionView(inspect(data), options),
  inspection: inspectionView,
  detections: detectionsView,
  evaluation: scoreView,
  riskiness: riskinessView,
  comparison: comparisonView,
  tuning: tuningView,
  audit: auditView,
  'dtw-training': dtwTrainingView,
  'ensemble-training': ensembleTrainingView,
  'prandial-training': prandialTrainingView,
  trial: trialView,
};

export function isResult(value: unknown): value is Result {
  return typeof value === 'object' && value !== null && 'kind' in value && Object.hasOwn(VIEWERS, String(value.kind));
}

/** Makes a result ready for display, as plain JSON. */
export function toView(result: Result, options: ViewOptions = {}): View {
  // Any other result has been scored already, by a protocol that no display can change.
  const scoring = result.kind === 'detections' ? ['protocol'] : [];
  expectOptionNames(options, `The view of this ${result.kind}`, [
    'unit',
    'person',
    'mostReadings',
    'textOnly',
    ...scoring,
  ]);
  if (options.unit !== undefined) choose('unit', options.unit, MG_PER_DL);
  return (choose('kind of result', result.kind, VIEWERS) as Viewer<Result>)(result, options);
}
