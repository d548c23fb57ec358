import { pairedTest } from '../../assessment/paired-tests';
import { salaMira as protocol } from '../../assessment/protocols/sala-mira';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import { superTwisting2019 } from '../../detectors/super-twisting-2019';
import type { ConfiguredDetector } from '../live-detector';
import { streamsFor } from '../streams';
import { ArmRecorder, toArm } from '../trials/arm';
import { onPairs, tabulate, type OutcomeTable } from '../trials/table';
import {
  TRIAL_PARAMETERS,
  exampleMeals,
  type TrialParticipant,
  type Example,
  type ExampleArm,
  type TrialDesign,
} from '../trials/design';
import { DETECTION_MEASURES, matchAlarms } from '../trials/detection-outcomes';
import { GLUCOSE_MEASURES } from '../trials/glucose-outcomes';
import { unpairedTest } from '../trials/unpaired-test';
import { APPEARANCE_MEASURES, appearanceOutcomes, observeAppearance } from './appearance-outcomes';
import { BOLUSING_PARAMETERS } from './bolusing';
import { runClosedLoop, type MealHandling } from './closed-loop';
import { onBoardLimit } from './controller';
import type { DesignModel } from './design-model';
import { fitDesignModel } from './fit-design-model';
import { ObserverComparison } from './observer-comparison';
import { drawScenario } from './scenario';

const PARAMETERS = {
  validation: {
    default: 'all',
    choices: ['all', '1', '2', '3'],
    label: 'Validation study',
    meaning:
      'Validation 1 compares the observers, 2 scores the detector with no boluses, and 3 compares the four arms.',
  },
  ...TRIAL_PARAMETERS,
  days: { ...TRIAL_PARAMETERS.days, meaning: 'Each run of validation 3 lasts this many days.' },
  observationDays: {
    ...TRIAL_PARAMETERS.days,
    default: 14,
    meaning: 'Each run of validations 1 and 2 lasts this many days.',
  },
  ...BOLUSING_PARAMETERS,
} as const satisfies ParameterTable;

/** These grow with a scenario's length, so the two scenarios are not tested on them. */
const COUNTS = ['tp', 'fp', 'fn', 'lowsAfterFalseAlarms', 'highsAfterMisses'];

type TrialSettings = SettingsOf<typeof PARAMETERS>;

/** One of the paper's two scenarios, with the arms that are run on it. */
interface Phase {
  readonly number: 1 | 2;
  readonly days: number;
  readonly arms: readonly { readonly recorder: ArmRecorder; readonly handling: (model: DesignModel) => MealHandling }[];
  readonly comparison?: ObserverComparison;
}

/** Sala-Mira 2019, section 2.8. */
export const salaMiraTrial: TrialDesign<typeof PARAMETERS> = {
  id: 'sala-mira',
  title: 'An artificial pancreas without meal announcement',
  citation: superTwisting2019.citation,
  parameters: PARAMETERS,
  detector: superTwisting2019,
  preset: 'simulator',

  run(settings, participants, detector) {
    const phases = phasesOf(settings, detector);
    const examples: Example[] = [];
    for (const participant of participants) {
      const model = fitDesignModel(participant.patient);
      const phaseExamples = phases.map((phase) => runPhase(phase, participant, model, settings));
      if (participant.isExample) examples.push(...phaseExamples);
    }

    const recorders = phases[phases.length - 1].arms.map(({ recorder }) => recorder);
    const { comparison } = phases[0];
    const against = { reference: 'automatic', test: onPairs(pairedTest) };
    return {
      arms: recorders.map(toArm),
      glucose: recorders.map(({ glucose }) => glucose.build()),
      tables: [
        tabulate({ id: 'arms', title: 'Glucose and insulin' }, GLUCOSE_MEASURES, recorders, against),
        ...detectionTables(phases),
        ...(comparison?.tables() ?? []),
      ],
      example: examples[examples.length - 1],
      appearance: comparison?.bands(),
    };
  },
};

function phasesOf(settings: TrialSettings, detector: ConfiguredDetector): Phase[] {
  const includes = (validation: string): boolean => ['all', validation].includes(settings.validation);
  const phase = (number: 1 | 2, days: number, arms: Record<string, Phase['arms'][number]['handling']>): Phase => ({
    number,
    days,
    arms: Object.entries(arms).map(([name, handling]) => ({ recorder: new ArmRecorder(name, days), handling })),
  });
  const observation = {
    ...phase(1, settings.observationDays, { 'no-bolus': () => (includes('2') ? { detector } : {}) }),
    comparison: includes('1') ? new ObserverComparison(settings.observationDays) : undefined,
  };
  const treatment = phase(2, settings.days, {
    'no-bolus': () => ({}),
    misestimated: () => ({ announce: (meal) => meal.countedGrams }),
    ideal: () => ({ announce: (meal) => meal.grams }),
    automatic: (model) => ({ detector, bolusing: { ...settings, model } }),
  });
  return [...(settings.validation === '3' ? [] : [observation]), ...(includes('3') ? [treatment] : [])];
}

/** Takes one patient through every arm of a phase. */
function runPhase(
  phase: Phase,
  { patient, streams }: TrialParticipant,
  model: DesignModel,
  settings: TrialSettings,
): Example {
  const scenario = drawScenario(phase.days, settings, streamsFor(streams, phase.number));
  const { meals } = scenario;
  const arms = phase.arms.map(({ recorder, handling }): ExampleArm => {
    const chosen = handling(model);
    const trajectory = runClosedLoop(patient, scenario, chosen);
    const matches = chosen.detector && matchAlarms(protocol, meals, trajectory.alarms);
    const estimatedAppearance = observeAppearance(trajectory, patient, model);
    recorder.add(trajectory, meals, matches, appearanceOutcomes(estimatedAppearance, trajectory, meals, patient));
    phase.comparison?.add(trajectory, meals, patient, model);
    return { ...trajectory, name: recorder.name, estimatedAppearance, matches: matches };
  });
  return {
    patient: patient.id,
    scenario: `scenario ${phase.number}`,
    meals: exampleMeals(meals),
    onBoardLimit: onBoardLimit(patient),
    arms,
  };
}

/** Tables 3 and 4, side by side. Their scenarios differ, so the runs are not paired. */
function detectionTables(phases: readonly Phase[]): OutcomeTable[] {
  const recorders = phases
    .flatMap(({ arms }) => arms.map(({ recorder }) => recorder))
    .filter(({ runs }) => 'recall' in runs[0]);
  const measures = { ...DETECTION_MEASURES, appearanceError: APPEARANCE_MEASURES.appearanceError };
  const table = tabulate({ id: 'detection', title: 'Meal detection' }, measures, recorders, {
    reference: 'automatic',
    test: unpairedTest,
  });
  const rows = table.rows.map((row) =>
    COUNTS.includes(row.id) ? { ...row, cells: row.cells.map((cell) => ({ ...cell, significance: null })) } : row,
  );
  return recorders.length > 0 ? [{ ...table, rows }] : [];
}
