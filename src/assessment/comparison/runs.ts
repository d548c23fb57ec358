/** The tasks of a comparison. Each runs detectors on one person, and keeps counts that can be pooled. */
import { settingsFor, warningsOn } from '../../detectors/detect';
import type { Detection } from '../../detectors/detector';
import { hasLoggedMeals, hasReadings, type Recording } from '../../recording/recording';
import { defineTask } from '../../tasks';
import { compress, type Compressed } from '../compressed';
import type { Detected } from '../detection-tasks';
import { countSubject, type SubjectCounts } from '../evaluate';
import { evaluatorFor } from '../evaluator';
import { diaryOf, type Diary } from '../fitted-clock/diary';
import { protocols } from '../protocols/registry';
import { countUnits, type UnitCounts } from './bootstrap';
import { resolveDetectors, type Configuration, type DetectorSpec, type ResolvedDetector } from './detector-specs';
import { countProfile, type ProfileCounts } from './profile';

export interface RunOptions extends Configuration {
  readonly detectors: readonly DetectorSpec[];
  readonly protocol: string;
  /** Run each detector four more times, with other thresholds, to draw its operating curve. */
  readonly sweep: boolean;
}

interface RunCounts {
  readonly subject: SubjectCounts;
  readonly units: UnitCounts;
  readonly profile: ProfileCounts;
}

/** One detector on one person. There are no `counts` for someone who logged no meals. */
export type Run = Detected<{ readonly counts?: RunCounts; readonly detections: readonly Detection[] }>;

/** One detector at a time, so that even a single person keeps every core busy. */
export const oneDetectorTask = defineTask({
  name: 'compare one detector',
  start(options: RunOptions) {
    const resolved = resolveDetectors(options.detectors, options);
    return ({ recording, detector }: { recording: Recording; detector: number }, report): Run => {
      report(0, `Running ${resolved[detector].label} on ${recording.id}`);
      return run(recording, resolved[detector], options);
    };
  },
});

/** For a person who is read only once. It gives each detector's `Run` without the detections, and the diary of someone who is scored. */
export const allDetectorsTask = defineTask({
  name: 'compare all detectors',
  start(options: RunOptions) {
    const resolved = resolveDetectors(options.detectors, options);
    return (recording: Recording): { runs: Compressed<Run>[]; diary?: Diary } => ({
      runs: resolved.map((detector) => {
        const { outcome, ...person } = run(recording, detector, options);
        return compress<Run>({ ...person, outcome: outcome && { ...outcome, detections: [] } });
      }),
      diary: hasReadings(recording) && hasLoggedMeals(recording) ? diaryOf(recording) : undefined,
    });
  },
});

function run(
  recording: Recording,
  { detector, options }: ResolvedDetector,
  { protocol: name, sweep }: RunOptions,
): Run {
  const { id, files } = recording;
  const warnings = warningsOn(recording, detector, settingsFor(detector, options));
  if (!hasReadings(recording)) return { id, files, warnings };
  const about = { id, files, warnings, alarmUse: detector.list?.useBy(recording) };

  const protocol = protocols[name];
  const evaluator = evaluatorFor(recording, detector, protocol);
  const person = evaluator(settingsFor(detector, options, id));
  const { detections } = person;
  if (!hasLoggedMeals(recording)) return { ...about, outcome: { detections } };
  const counts = {
    subject: countSubject(person, protocol, detector),
    units: countUnits(person),
    profile: countProfile(person, evaluator, detector, sweep),
  };
  return { ...about, outcome: { detections, counts } };
}
