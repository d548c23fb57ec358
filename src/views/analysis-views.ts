import type { Evaluation } from '../assessment/evaluate';
import { riskiness, type Riskiness, type RiskinessOptions } from '../assessment/riskiness';
import type { Detections } from '../detectors/detect';
import { detectionsView, evaluateIfLogged } from './detections-view';
import type { ViewOptions } from './display';
import type { View } from './format/view';
import { riskinessView } from './riskiness-view';
import { scoreView } from './score-view';

/** What is made of detections where meals are logged. */
interface Assessment {
  readonly evaluation: Evaluation;
  readonly risks: Riskiness;
}

export function assessIfLogged(
  found: Detections,
  protocol?: string,
  options?: RiskinessOptions,
): Assessment | undefined {
  const evaluation = evaluateIfLogged(found, protocol);
  return evaluation && { evaluation, risks: riskiness(evaluation, options) };
}

/** What the panel and the report show: the plot, and where meals are logged the confusion summary and the boxplots. */
export function analysisViews(found: Detections, options: ViewOptions, assessment?: Assessment): View[] {
  const plot = detectionsView(found, options, assessment?.evaluation);
  return assessment ? [plot, scoreView(assessment.evaluation), riskinessView(assessment.risks, options)] : [plot];
}
