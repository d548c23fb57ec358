import { pairedTest } from '../../assessment/paired-tests';
import { salaMira as protocol } from '../../assessment/protocols/sala-mira';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import { superTwisting2019 } from '../../detectors/super-twisting-2019';
import type { ConfiguredDetector } from '../live-detector';
import { streamsFor } from '../streams';
import { ArmRecorder, measureRun, toArm, type ArmRun } from '../trials/arm';
import { onPairs, tabulate, type OutcomeTable } from '../trials/table';
import {
  TRIAL_PARAMETERS,
  exampleMeals,
  type TrialParticipant,
  type Example,
  type ExampleArm,
  type TrialDesign,
  type TrialResults,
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
import { ObserverComparison, runObservers, type ObservedRun } from './observer-comparison';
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
  readonly arms: Readonly<Record<string, (detector: ConfiguredDetector, model: DesignModel) => MealHandling>>;
  readonly comparesObservers: boolean;
}

/** One patient in one phase. */
interface PhaseRun {
  readonly arms: readonly ArmRun[];
  readonly observed?: ObservedRun;
  readonly example?: Example;
}

/** Sala-Mira 2019, section 2.8. */
export const salaMiraTrial: TrialDesign<typeof PARAMETERS, readonly PhaseRun[]> = {
  id: 'sala-mira',
  title: 'An artificial pancreas without meal announcement',
  citation: superTwisting2019.citation,
  parameters: PARAMETERS,
  detector: superTwisting2019,
  preset: 'simulator',

  simulate(settings, participant, detector) {
    const model = fitDesignModel(participant.patient);
    return phasesOf(settings).map((phase) => runPhase(phase, participant, detector, model, settings));
  },

  record(settings) {
    const phases = phasesOf(settings);
    const recorders = phases.map(({ arms, days }) => Object.keys(arms).map((name) => new ArmRecorder(name, days)));
    const comparison = phases[0].comparesObservers ? new ObserverComparison(phases[0].days) : undefined;
    const examples: Example[] = [];
    return {
      add: (run) =>
        run.forEach(({ arms, observed, example }, phase) => {
          arms.forEach((arm, index) => recorders[phase][index].add(arm));
          if (observed) comparison?.add(observed);
          if (example) examples.push(example);
        }),
      results: () => ({ ...summarise(recorders, comparison), example: examples[examples.length - 1] }),
    };
  },
};

function phasesOf(settings: TrialSettings): Phase[] {
  const includes = (validation: string): boolean => ['all', validation].includes(settings.validation);
  const observation: Phase = {
    number: 1,
    days: settings.observationDays,
    arms: { 'no-bolus': (detector) => (includes('2') ? { detector } : {}) },
    comparesObservers: includes('1'),
  };
  const treatment: Phase = {
    number: 2,
    days: settings.days,
    arms: {
      'no-bolus': () => ({}),
      misestimated: () => ({ announce: (meal) => meal.countedGrams }),
      ideal: () => ({ announce: (meal) => meal.grams }),
      automatic: (detector, model) => ({ detector, bolusing: { ...settings, model } }),
    },
    comparesObservers: false,
  };
  return [...(settings.validation === '3' ? [] : [observation]), ...(includes('3') ? [treatment] : [])];
}

/** Takes one patient through every arm of a phase. */
function runPhase(
  phase: Phase,
  { patient, streams, isExample }: TrialParticipant,
  detector: ConfiguredDetector,
  model: DesignModel,
  settings: TrialSettings,
): PhaseRun {
  const scenario = drawScenario(phase.days, settings, streamsFor(streams, phase.number));
  const { meals } = scenario;
  const arms = Object.entries(phase.arms).map(([name, handling]): ExampleArm => {
    const chosen = handling(detector, model);
    const trajectory = runClosedLoop(patient, scenario, chosen);
    const matches = chosen.detector && matchAlarms(protocol, meals, trajectory.alarms);
    return { ...trajectory, name, estimatedAppearance: observeAppearance(trajectory, patient, model), matches };
  });
  const example = {
    patient: patient.id,
    scenario: `scenario ${phase.number}`,
    meals: exampleMeals(meals),
    onBoardLimit: onBoardLimit(patient),
    arms,
  };
  return {
    arms: arms.map((arm) =>
      measureRun(arm, meals, arm.matches, appearanceOutcomes(arm.estimatedAppearance, arm, meals, patient)),
    ),
    observed: phase.comparesObservers ? runObservers(arms[0], meals, patient, model) : undefined,
    example: isExample ? example : undefined,
  };
}

/** `byPhase` holds the arms of each phase. Those of the last are the arms of the trial. */
function summarise(byPhase: readonly ArmRecorder[][], comparison?: ObserverComparison): Omit<TrialResults, 'example'> {
  const recorders = byPhase[byPhase.length - 1];
  const against = { reference: 'automatic', test: onPairs(pairedTest) };
  return {
    arms: recorders.map(toArm),
    glucose: recorders.map(({ glucose }) => glucose.build()),
    tables: [
      tabulate({ id: 'arms', title: 'Glucose and insulin' }, GLUCOSE_MEASURES, recorders, against),
      ...detectionTables(byPhase.flat()),
      ...(comparison?.tables() ?? []),
    ],
    appearance: comparison?.bands(),
  };
}

/** Tables 3 and 4, side by side. Their scenarios differ, so the runs are not paired. */
function detectionTables(arms: readonly ArmRecorder[]): OutcomeTable[] {
  const recorders = arms.filter(({ runs }) => 'recall' in runs[0]);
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
