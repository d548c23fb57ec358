import { planTrial, trials, type Trial, type TrialOptions } from '../simulation/trials/trial';
import { trialView } from '../views/trial-view';
import { defineAnalysis } from './define';
import { DETECTOR_OPTIONS, PATIENTS_OPTION, type DetectorOption, type OptionTable } from './options';

const DETECTOR: DetectorOption = {
  ...DETECTOR_OPTIONS.detector,
  timing: 'online',
  meaning: "The online detector whose alarms start the boluses. The default is that of the trial's paper.",
};

export const trial: (name: string, options?: TrialOptions) => Trial = defineAnalysis({
  name: 'trial',
  summary: "Runs a published trial on virtual patients, in which insulin is given at a detector's alarms.",
  input: 'nothing',
  options: {
    trial: {
      kind: 'id',
      choices: Object.keys(trials),
      meaning: 'The published trial to run.',
      optionsByChoice: Object.fromEntries(
        Object.values(trials).map(({ id, parameters, detector, preset }) => [
          id,
          { ...(parameters as OptionTable), detector: { ...DETECTOR, default: detector.id, defaultPreset: preset } },
        ]),
      ),
    },
    patients: PATIENTS_OPTION,
    ...DETECTOR_OPTIONS,
    detector: DETECTOR,
  },
  argument: 'trial',
  plan: (_, { trial: name = '', ...options }) => planTrial(name, options),
  kinds: ['trial'],
  view: trialView,
  report: (result, options) => ({ title: result.title, views: [trialView(result, options)] }),
  json: (result) => ({ ...result, glucose: undefined, appearance: undefined, example: undefined }),
  panel: { command: 'prandial.runVirtualTrial', title: 'Run Virtual Trial' },
});
