import type { DETECTOR_OPTIONS, GivenOptions } from '../../analyses/options';
import { matchDetections } from '../../assessment/match-detections';
import { protocols } from '../../assessment/protocols/registry';
import { countSubject, type SubjectCounts } from '../../assessment/evaluate';
import { detectInRecording, detectorFor, settingsFor, warningsOn, type PersonDetections } from '../../detectors/detect';
import type { Detection, Detector } from '../../detectors/detector';
import { summariseSubject, type SubjectSummary } from '../../formats/inspect';
import { coveredDays } from '../../recording/grid';
import { hasLoggedMeals, hasReadings, type Recording } from '../../recording/recording';

/** From flags, so the detector is an id and all of it can go to another thread. */
type DetectorOptions = GivenOptions<typeof DETECTOR_OPTIONS>;

/** `outcome` is absent for someone with no readings. */
export interface Detected<Result> extends Pick<Recording, 'id' | 'files'> {
  readonly warnings: readonly string[];
  readonly outcome?: Result;
}

/** For each task, what it is given, and what is kept of each person. Both pass between threads. */
interface Signatures {
  inspect: [undefined, SubjectSummary];
  detect: [DetectorOptions, Detected<{ readonly days: number; readonly detections: readonly Detection[] }>];
  evaluate: [DetectorOptions & { readonly protocol: string }, Detected<{ readonly counts?: SubjectCounts }>];
}

export type TaskName = keyof Signatures;
export type ValueOf<Name extends TaskName> = Signatures[Name][1];

export interface Task<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly given: Signatures[Name][0];
}

type Work<Value> = (recording: Recording) => Value;

const TASKS: { readonly [Name in TaskName]: (given: Signatures[Name][0]) => Work<ValueOf<Name>> } = {
  inspect: () => summariseSubject,
  detect: (options) => detecting(options, ({ grid, detections }) => ({ days: coveredDays(grid), detections })),
  evaluate: (options) =>
    detecting(options, (person, { timing }) => {
      if (!hasLoggedMeals(person.recording)) return {};
      const protocol = protocols[options.protocol];
      return { counts: countSubject(matchDetections(person, protocol, timing), protocol, timing) };
    }),
};

export function workOf<Name extends TaskName>({ name, given }: Task<Name>): Work<ValueOf<Name>> {
  return TASKS[name](given);
}

function detecting<Result>(
  options: DetectorOptions,
  keep: (person: PersonDetections, detector: Detector) => Result,
): Work<Detected<Result>> {
  const detector = detectorFor(options.detector, options);
  return (recording) => {
    const { id, files } = recording;
    const settings = settingsFor(detector, options, id);
    const warnings = warningsOn(recording, detector, settings);
    if (!hasReadings(recording)) return { id, files, warnings };
    const person = detectInRecording(recording, detector, settings, undefined, { keepSignals: false });
    return { id, files, warnings, outcome: keep(person, detector) };
  };
}
