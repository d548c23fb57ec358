import { riskiness } from '../assessment/riskiness';
import type { Detections } from '../detectors/detect';
import { detectionsView, evaluateIfLogged } from './detections-view';
import type { ViewOptions } from './display';
import type { View } from './format/view';
import { riskinessView } from './riskiness-view';
import { scoreView } from './score-view';

/** What the panel and the report show: the plot, and where meals are logged the confusion summary and the boxplots. */
export function analysisViews(found: Detections, options: ViewOptions): View[] {
  const evaluation = evaluateIfLogged(found, options.protocol);
  const plot = detectionsView(found, options, evaluation);
  return evaluation ? [plot, scoreView(evaluation), riskinessView(riskiness(evaluation), options)] : [plot];
}
