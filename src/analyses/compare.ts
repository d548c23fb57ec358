import { compareDetectors, compareOnCohort, type ComparisonScores } from '../assessment/comparison/compare';
import { writeComparisonCsv, writeScoresCsv } from '../assessment/export';
import { detectors as builtIn } from '../detectors/registry';
import { hasReadings } from '../recording/recording';
import { SEED } from '../signal/random';
import { comparisonView } from '../views/comparison-view';
import { defineAnalysis } from './define';
import { PROTOCOL_OPTION, type GivenOptions, type OptionTable } from './options';

const ALL = Object.keys(builtIn);

const OPTIONS = {
  detectors: {
    kind: 'detectors',
    takesAlarms: true,
    meaning: 'The detectors to compare. The default is all the built-in ones.',
  },
  preset: {
    kind: 'preset',
    meaning:
      'The name of a preset, for every detector that has it. A preset saved by tuning is added to the comparison instead.',
  },
  settings: { kind: 'settings', meaning: 'Values of parameters. Each goes to every detector that has the parameter.' },
  model: { kind: 'model', meaning: 'A model saved by training. Its detector is added to the comparison with it.' },
  protocol: PROTOCOL_OPTION,
  sweep: {
    label: 'Threshold curves',
    default: true,
    forPlots: true,
    meaning: 'Run each detector with four other thresholds, to plot its recall against its false alarms.',
  },
  seed: { ...SEED, meaning: 'The seed of the bootstrap, which gives the confidence intervals.' },
} as const satisfies OptionTable;

export type CompareOptions = Omit<GivenOptions<typeof OPTIONS>, 'detectors'>;

export const compare = defineAnalysis({
  name: 'compare',
  summary: 'Scores several detectors on the same data, with confidence intervals and paired tests.',
  input: 'dataset',
  options: OPTIONS,
  argument: 'detectors',
  plan: (data, { detectors = ALL, ...options }) => compareDetectors(data, { detectors, ...options }),
  planInBatches: (cohort, { detectors = ALL, ...options }) => compareOnCohort(cohort, { detectors, ...options }),
  kinds: ['comparison'],
  view: comparisonView,
  json: (comparison: ComparisonScores) => ({
    ...comparison,
    rows: comparison.rows.map(({ evaluation: { found, pooled, overPeople, chance, subjects }, ...row }) => ({
      detector: found.detector.id,
      settings: found.settings,
      ...row,
      ...{ pooled, overPeople, chance, subjects },
    })),
  }),
  exports: [
    {
      label: 'The scores of each detector, as CSV',
      suffix: '-comparison.csv',
      flag: 'out',
      printed: 'on request',
      needsNoReadings: true,
      write: writeComparisonCsv,
    },
    {
      label: 'The scores of each person, as CSV',
      suffix: '-comparison-by-person.csv',
      flag: 'byPerson',
      needsNoReadings: true,
      write: writeScoresCsv,
    },
  ],
  panel: { command: 'prandial.compareDetectors', title: 'Compare Detectors', showsPerson: hasReadings },
});
