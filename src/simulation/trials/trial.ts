import { detectorFor, settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import { resolveOptions, type Settings, type SettingsOf } from '../../detectors/parameters';
import { UsageError, choose } from '../../errors';
import { mentionOption } from '../../messages';
import { defineTask, runStage, type Plan } from '../../tasks';
import { enrol } from '../enrol';
import { ibrahimTrial } from '../ibrahim/trial';
import type { ConfiguredDetector } from '../live-detector';
import type { Patient, Prescription } from '../patients/patient';
import { salaMiraTrial } from '../sala-mira/trial';
import type { TrialResults, TRIAL_PARAMETERS, TrialDesign } from './design';

/** The trials, by name. Each has its own table of `parameters`. */
export const trials: Readonly<Record<string, TrialDesign>> = Object.fromEntries<TrialDesign>(
  [salaMiraTrial, ibrahimTrial].map((design) => [design.id, design]),
);

type TableOptions = Partial<SettingsOf<typeof salaMiraTrial.parameters>> &
  Partial<SettingsOf<typeof ibrahimTrial.parameters>>;

/** `preset`, `settings` and `model` are the detector's. */
export interface TrialOptions extends DetectOptions, TableOptions {
  /** Any online detector, or its id. */
  readonly detector?: Detector | string;
  /** In place of drawn Hovorka patients. */
  readonly patients?: readonly Patient[];
}

export interface Trial extends TrialResults {
  readonly kind: 'trial';
  readonly name: string;
  readonly title: string;
  readonly citation: string;
  /** Every option of the trial's table. */
  readonly options: Settings & SettingsOf<typeof TRIAL_PARAMETERS>;
  readonly detector: { readonly id: string; readonly name: string; readonly settings: Settings };
  /** One per run, in the order of the tables' values. */
  readonly patients: readonly (Prescription & Pick<Patient, 'id' | 'model'>)[];
}

interface TrialContext {
  readonly name: string;
  readonly options: Omit<TrialOptions, 'onProgress'>;
}

const runTask = defineTask({
  name: 'simulate run',
  start(context: TrialContext) {
    const { design, settings, chosen, participantOf } = setUp(context);
    return (run: number, report) => {
      const participant = { ...participantOf(run), isExample: run + 1 === settings.exampleRun };
      const { id, model, basalRate, carbRatio, correctionFactor, dailyInsulin } = participant.patient;
      report(0, `Simulating ${id}`);
      const patient = { id, model, basalRate, carbRatio, correctionFactor, dailyInsulin };
      return { patient, outcomes: design.simulate(settings, participant, chosen) };
    };
  },
});

/** Treats the same virtual patients, on the same meals and sensor noise, in each arm of a published trial. */
export function* planTrial(name: string, { onProgress, ...options }: TrialOptions = {}): Plan<Trial> {
  const context = { name, options };
  const { design, settings, chosen } = setUp(context);
  const recorder = design.record(settings);
  const patients: Trial['patients'][number][] = [];
  yield* runStage({
    ...{ task: runTask, context, onProgress },
    count: settings.runs,
    inputAt: (run) => run,
    onResult({ patient, outcomes }) {
      patients.push(patient);
      recorder.add(outcomes);
    },
  });

  const { title, citation } = design;
  const detector = { id: chosen.detector.id, name: chosen.detector.name, settings: chosen.settings };
  return { kind: 'trial', name, title, citation, options: settings, detector, patients, ...recorder.results() };
}

interface Setup {
  readonly design: TrialDesign;
  readonly settings: Trial['options'];
  readonly chosen: ConfiguredDetector;
  readonly participantOf: ReturnType<typeof enrol>;
}

function setUp({ name, options }: TrialContext): Setup {
  const design = choose('trial', name, trials);
  const { detector, preset, settings: changes, model, patients, ...given } = options;
  const chosen = chooseDetector(design, { detector, preset, settings: changes, model });
  const settings = resolveOptions(design.parameters, given) as Trial['options'];
  const { runs, exampleRun } = settings;
  if (exampleRun > runs)
    throw new UsageError(
      `There is no run ${exampleRun}. Set ${mentionOption('exampleRun')} to a number from 1 to ${runs}.`,
    );
  return { design, settings, chosen, participantOf: enrol(settings, patients) };
}

function chooseDetector(design: TrialDesign, options: TrialOptions): ConfiguredDetector {
  const detector = detectorFor(options.detector, options, design.detector);
  if (detector.timing !== 'online') {
    throw new UsageError(
      `${detector.id} is retrospective, so it cannot trigger a bolus in real time. Choose an online detector.`,
    );
  }
  const preset = options.preset ?? (detector.id === design.detector.id ? design.preset : undefined);
  return { detector, settings: settingsFor(detector, { preset, settings: options.settings }) };
}
