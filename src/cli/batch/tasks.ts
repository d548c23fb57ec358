import { isScorable, judge } from '../../assessment/judge';
import { protocols } from '../../assessment/protocols/registry';
import { toScorecard, type Scorecard } from '../../assessment/scorecard';
import {
  detectInRecording,
  detectorFor,
  settingsFor,
  warningsOn,
  type DetectOptions,
  type PersonDetections,
} from '../../detectors/detect';
import type { Detection, Detector } from '../../detectors/detector';
import { summarise, type SubjectSummary } from '../../formats/inspect';
import { coveredDays } from '../../recording/grid';
import { hasReadings, type Recording } from '../../recording/recording';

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
  evaluate: [Method & { readonly protocol: string }, Detected<{ readonly card?: Scorecard }>];
}

export type TaskName = keyof Signatures;
export type ValueOf<Name extends TaskName> = Signatures[Name][1];

export interface Task<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly given: Signatures[Name][0];
}

type Work<Value> = (recording: Recording) => Value;

const TASKS: { readonly [Name in TaskName]: (given: Signatures[Name][0]) => Work<ValueOf<Name>> } = {
  inspect: () => summarise,
  detect: (method) => detecting(method, ({ grid, detections }) => ({ days: coveredDays(grid), detections })),
  evaluate: (method) =>
    detecting(method, (person, { timing }) => {
      if (!isScorable(person)) return {};
      const protocol = protocols[method.protocol];
      return { card: toScorecard({ ...person, ...judge(person, protocol, timing) }, protocol, timing) };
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
