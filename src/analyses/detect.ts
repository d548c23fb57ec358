import { detect as runDetector } from '../detectors/detect';
import { detectionsView } from '../views/detections-view';
import { viewsWithoutDiary } from '../views/responses/without-diary';
import { defineAnalysis } from './define';
import { DETECTOR_OR_ALARMS_OPTIONS } from './options';

export const detect = defineAnalysis({
  name: 'detect',
  summary: "Finds the meals in each person's glucose readings.",
  input: 'dataset',
  options: DETECTOR_OR_ALARMS_OPTIONS,
  argument: 'detector',
  run: (data, { detector, ...options }) => runDetector(data, detector, options),
  kinds: ['detections'],
  view: detectionsView,
  cellViews: (found, options) => [detectionsView(found, options), ...viewsWithoutDiary(found, options)],
});
