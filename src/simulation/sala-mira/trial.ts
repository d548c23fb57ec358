import { pairedTest } from '../../assessment/paired-tests';
import { salaMira as protocol } from '../../assessment/protocols/sala-mira';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import { superTwisting2019 } from '../../detectors/super-twisting-2019';
import type { ChosenDetector } from '../live-detector';
import { streamsFor } from '../streams';
import { ArmLog, exampleMeals, toArm } from '../trials/arm';
import { onPairs, tabulate, type OutcomeTable } from '../trials/table';
import { TRIAL_PARAMETERS, type Enrolled, type Example, type ExampleArm, type TrialDesign } from '../trials/design';
import { DETECTION_MEASURES, judgeAlarms } from '../trials/detection-outcomes';
import { GLUCOSE_MEASURES } from '../trials/glucose-outcomes';
import { unpairedTest } from '../trials/unpaired-test';
import { APPEARANCE_MEASURES, appearanceOutcomes, observeCourse } from './appearance-outcomes';
import { BOLUSING_PARAMETERS } from './bolusing';
import { runClosedLoop, type MealHandling } from './closed-loop';
import { onBoardLimit } from './controller';
import type { DesignModel } from './design-model';
import { fitDesignModel } from './fit-design-model';
import { ObserverContest } from './observer-contest';
import { drawScenario } from './scenario';

const PARAMETERS = {
  validation: {
    default: 'all',
    choices: ['all', '1', '2', '3'],
    meaning: '1 compares the observers, 2 scores the detector with no boluses, and 3 compares the four arms.',
  },
  ...TRIAL_PARAMETERS,
  days: { ...TRIAL_PARAMETERS.days, meaning: 'How long each run of validation 3 lasts.' },
  observationDays: {
    ...TRIAL_PARAMETERS.days,
    default: 14,
    meaning: 'How long each run of validations 1 and 2 lasts.',
  },
  ...BOLUSING_PARAMETERS,
} as const satisfies ParameterTable;

/** These grow with a scenario's length, so the two scenarios are not tested on them. */
const COUNTS = ['tp', 'fp', 'fn', 'lowsAfterFalseAlarms', 'highsAfterMisses'];

type TrialSettings = SettingsOf<typeof PARAMETERS>;

/** One of the paper's two scenarios, with the arms that are run on it. */
interface Stage {
  readonly number: 1 | 2;
  readonly days: number;
  readonly arms: readonly { readonly log: ArmLog; readonly handling: (model: DesignModel) => MealHandling }[];
  readonly contest?: ObserverContest;
}

/** Sala-Mira 2019, section 2.8. */
export const salaMiraTrial: TrialDesign<typeof PARAMETERS> = {
  id: 'sala-mira',
  title: 'An artificial pancreas without meal announcement',
  citation: superTwisting2019.citation,
  parameters: PARAMETERS,
  detector: superTwisting2019,
  preset: 'simulator',

  conduct(settings, participants, detector) {
    const stages = stagesOf(settings, detector);
    const examples: Example[] = [];
    for (const participant of participants) {
      const model = fitDesignModel(participant.patient);
      const courses = stages.map((stage) => runStage(stage, participant, model, settings));
      if (participant.isExample) examples.push(...courses);
    }

    const logs = stages[stages.length - 1].arms.map(({ log }) => log);
    const { contest } = stages[0];
    const against = { reference: 'automatic', test: onPairs(pairedTest) };
    return {
      arms: logs.map(toArm),
      glucose: logs.map(({ glucose }) => glucose.build()),
      tables: [
        tabulate({ id: 'arms', title: 'Glucose and insulin' }, GLUCOSE_MEASURES, logs, against),
        ...detectionTables(stages),
        ...(contest?.tables() ?? []),
      ],
      example: examples[examples.length - 1],
      appearance: contest?.bands(),
    };
  },
};

function stagesOf(settings: TrialSettings, detector: ChosenDetector): Stage[] {
  const includes = (validation: string): boolean => ['all', validation].includes(settings.validation);
  const stage = (number: 1 | 2, days: number, arms: Record<string, Stage['arms'][number]['handling']>): Stage => ({
    number,
    days,
    arms: Object.entries(arms).map(([name, handling]) => ({ log: new ArmLog(name, days), handling })),
  });
  const observation = {
    ...stage(1, settings.observationDays, { 'no-bolus': () => (includes('2') ? { detector } : {}) }),
    contest: includes('1') ? new ObserverContest(settings.observationDays) : undefined,
  };
  const treatment = stage(2, settings.days, {
    'no-bolus': () => ({}),
    misestimated: () => ({ announce: (meal) => meal.countedGrams }),
    ideal: () => ({ announce: (meal) => meal.grams }),
    automatic: (model) => ({ detector, bolusing: { ...settings, model } }),
  });
  return [...(settings.validation === '3' ? [] : [observation]), ...(includes('3') ? [treatment] : [])];
}

/** Takes one patient through every arm of a stage. */
function runStage(stage: Stage, { patient, streams }: Enrolled, model: DesignModel, settings: TrialSettings): Example {
  const scenario = drawScenario(stage.days, settings, streamsFor(streams, stage.number));
  const { meals } = scenario;
  const arms = stage.arms.map(({ log, handling }): ExampleArm => {
    const chosen = handling(model);
    const course = runClosedLoop(patient, scenario, chosen);
    const judgement = chosen.detector && judgeAlarms(protocol, meals, course.alarms);
    const estimatedAppearance = observeCourse(course, patient, model);
    log.add(course, meals, judgement, appearanceOutcomes(estimatedAppearance, course, meals, patient));
    stage.contest?.add(course, meals, patient, model);
    return { ...course, name: log.name, estimatedAppearance, judgement };
  });
  return {
    patient: patient.id,
    scenario: `scenario ${stage.number}`,
    meals: exampleMeals(meals),
    onBoardLimit: onBoardLimit(patient),
    arms,
  };
}

/** Tables 3 and 4, side by side. Their scenarios differ, so the runs are not paired. */
function detectionTables(stages: readonly Stage[]): OutcomeTable[] {
  const logs = stages.flatMap(({ arms }) => arms.map(({ log }) => log)).filter(({ runs }) => 'recall' in runs[0]);
  const measures = { ...DETECTION_MEASURES, appearanceError: APPEARANCE_MEASURES.appearanceError };
  const table = tabulate({ id: 'detection', title: 'Detection' }, measures, logs, {
    reference: 'automatic',
    test: unpairedTest,
  });
  const rows = table.rows.map((row) =>
    COUNTS.includes(row.id) ? { ...row, cells: row.cells.map((cell) => ({ ...cell, significance: null })) } : row,
  );
  return logs.length > 0 ? [{ ...table, rows }] : [];
}
