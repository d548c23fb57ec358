import { evaluate as scoreDetections } from '../assessment/evaluate';
import { scoreViewWithPlot } from '../views/detections-view';
import { scoreView } from '../views/score-view';
import { defineAnalysis } from './define';
import { PROTOCOL_OPTION } from './options';

export const evaluate = defineAnalysis({
  name: 'evaluate',
  summary: 'Scores detections against the logged meals, and compares that score with baselines.',
  input: 'detections',
  options: { protocol: PROTOCOL_OPTION },
  run: scoreDetections,
  kinds: ['evaluation'],
  view: scoreView,
  cellViews: (evaluation, options) => [scoreViewWithPlot(evaluation, options)],
});
