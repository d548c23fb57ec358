import { detectorFor, settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import { resolveOptions, type Settings, type SettingsOf } from '../../detectors/parameters';
import { UsageError, choose } from '../../errors';
import { mentionOption } from '../../messages';
import { enrol } from '../enrol';
import { ibrahimTrial } from '../ibrahim/trial';
import type { ConfiguredDetector } from '../live-detector';
import type { Patient, Prescription } from '../patients/patient';
import { salaMiraTrial } from '../sala-mira/trial';
import type { TrialParticipant, TrialResults, TRIAL_PARAMETERS, TrialDesign } from './design';

/** The trials, by name. Each has its own table of `parameters`. */
export const trials: Readonly<Record<string, TrialDesign>> = Object.fromEntries(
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

/** Treats the same virtual patients, on the same meals and sensor noise, in each arm of a published trial. */
export function trial(name: string, options: TrialOptions = {}): Trial {
  const design = choose('trial', name, trials);
  const { detector: named, preset, settings, model, patients: table, onProgress, ...given } = options;
  const chosen = chooseDetector(design, { detector: named, preset, settings, model });
  const resolved = resolveOptions(design.parameters, given) as Trial['options'];
  const { runs, exampleRun } = resolved;
  if (exampleRun > runs)
    throw new UsageError(
      `There is no run ${exampleRun}. Set ${mentionOption('exampleRun')} to a number from 1 to ${runs}.`,
    );

  const participantOf = enrol(resolved, table);
  const patients: Trial['patients'][number][] = [];
  function* participants(): Generator<TrialParticipant> {
    for (let run = 0; run < runs; run++) {
      const participant = participantOf(run);
      const { id, model, basalRate, carbRatio, correctionFactor, dailyInsulin } = participant.patient;
      patients.push({ id, model, basalRate, carbRatio, correctionFactor, dailyInsulin });
      onProgress?.(run, runs, `Simulating ${id}`);
      yield { ...participant, isExample: run + 1 === exampleRun };
    }
  }

  const results = design.run(resolved, participants(), chosen);
  const { title, citation } = design;
  const detector = { id: chosen.detector.id, name: chosen.detector.name, settings: chosen.settings };
  return { kind: 'trial', name, title, citation, options: resolved, detector, patients, ...results };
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
