import { matchDetections } from '../../assessment/match-detections';
import { protocols } from '../../assessment/protocols/registry';
import { countSubject, type SubjectCounts } from '../../assessment/evaluate';
import {
  detectInRecording,
  detectorFor,
  settingsFor,
  warningsOn,
  type DetectOptions,
  type PersonDetections,
} from '../../detectors/detect';
import type { Detection, Detector } from '../../detectors/detector';
import { summariseSubject, type SubjectSummary } from '../../formats/inspect';
import { coveredDays } from '../../recording/grid';
import { hasLoggedMeals, hasReadings, type Recording } from '../../recording/recording';

/** A detector and its settings, as plain data. */
export type Method = Omit<DetectOptions, 'onProgress'> & { readonly detector?: string };

/** `outcome` is absent for someone with no readings. */
export interface Detected<Outcome> extends Pick<Recording, 'id' | 'files'> {
  readonly warnings: readonly string[];
  readonly outcome?: Outcome;
}

/** For each task, what it is given, and what is kept of each person. Both pass between threads. */
interface Signatures {
  inspect: [undefined, SubjectSummary];
  detect: [Method, Detected<{ readonly days: number; readonly detections: readonly Detection[] }>];
  evaluate: [Method & { readonly protocol: string }, Detected<{ readonly card?: SubjectCounts }>];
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
  detect: (method) => detecting(method, ({ grid, detections }) => ({ days: coveredDays(grid), detections })),
  evaluate: (method) =>
    detecting(method, (person, { timing }) => {
      if (!hasLoggedMeals(person.recording)) return {};
      const protocol = protocols[method.protocol];
      return { card: countSubject(matchDetections(person, protocol, timing), protocol, timing) };
    }),
};

export function workOf<Name extends TaskName>({ name, given }: Task<Name>): Work<ValueOf<Name>> {
  return TASKS[name](given);
}

function detecting<Outcome>(
  method: Method,
  keep: (person: PersonDetections, detector: Detector) => Outcome,
): Work<Detected<Outcome>> {
  const detector = detectorFor(method.detector, method);
  return (recording) => {
    const { id, files } = recording;
    const settings = settingsFor(detector, method, id);
    const warnings = warningsOn(recording, detector, settings);
    if (!hasReadings(recording)) return { id, files, warnings };
    const person = detectInRecording(recording, detector, settings, undefined, { keepSignals: false });
    return { id, files, warnings, outcome: keep(person, detector) };
  };
}
