import { OBJECTIVES, checkObjective } from '../assessment/tuning/objective';
import { searchSpace } from '../assessment/tuning/space';
import { tuneDetector } from '../assessment/tuning/tune';
import { detectorFor, settingsFor } from '../detectors/detect';
import { toStoredText } from '../stored';
import { tuningView } from '../views/tuning-view';
import { Code, DATA, call } from './cell-code';
import { defineAnalysis } from './define';
import { DETECTOR_OPTIONS, PROTOCOL_OPTION, type GivenOptions, type OptionTable } from './options';

const OPTIONS = {
  ...DETECTOR_OPTIONS,
  protocol: PROTOCOL_OPTION,
  perPerson: {
    label: 'Tune each person separately',
    default: false,
    primary: true,
    meaning: 'Find the best settings for each person, and not one set for everyone.',
  },
  mostFalseAlarms: {
    label: 'Maximum false alarms per day',
    range: [0, Infinity],
    meaning: 'Settings with more false alarms per day than this are not chosen.',
  },
  objective: {
    choices: OBJECTIVES,
    meaning: 'What to maximise. The default is F1, or recall if a maximum of false alarms is given.',
  },
  search: {
    kind: 'search',
    meaning:
      'The parameters to vary, with or without the values to try. The default is the thresholds of the detector. ' +
      'The other parameters keep the values of the preset and the settings.',
  },
} as const satisfies OptionTable;

export type TuneOptions = Omit<GivenOptions<typeof OPTIONS>, 'detector'>;

export const tune = defineAnalysis({
  name: 'tune',
  summary: "Searches for the detector's best settings, and scores them on held-out data.",
  input: 'dataset',
  options: OPTIONS,
  argument: 'detector',
  plan(data, options) {
    const objective = checkObjective(options.objective, options.mostFalseAlarms);
    const detector = detectorFor(options.detector, options);
    const start = settingsFor(detector, options);
    return tuneDetector(data, {
      ...options,
      detector,
      choice: { detector: options.detector ?? detector.id, model: options.model },
      start,
      space: searchSpace(detector, start, options.search),
      objective,
    });
  },
  kinds: ['tuning'],
  view: tuningView,
  json: (tuning) => ({ ...tuning, detector: tuning.detector.id }),
  exports: [
    {
      label: 'The tuned settings, as a preset',
      suffix: ({ detector }) => `-${detector.id}-preset.json`,
      flag: 'out',
      write: ({ preset }) => toStoredText(preset),
    },
  ],
  panel: {
    command: 'prandial.tuneDetector',
    title: 'Tune Detector',
    cells: ({ ownCall, options: { detector, model }, show }) => [
      `const tuning = ${ownCall};\n${show('tuning')}`,
      call('detect', DATA, detector, { model, preset: new Code('tuning.preset') }),
    ],
  },
});
