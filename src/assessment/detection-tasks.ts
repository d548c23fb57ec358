/** The tasks that run one detector on one person. They differ in what they keep. */
import {
  describeAlarmUse,
  detectInRecording,
  detectorFor,
  noReadingsError,
  settingsFor,
  warningsOn,
  type DetectOptions,
  type Detections,
  type PersonDetections,
} from '../detectors/detect';
import type { AlarmUse, Detector } from '../detectors/detector';
import type { DetectorSource } from '../detectors/registry';
import type { Dataset, SubjectResults } from '../formats/dataset';
import { writeCsvRows } from '../formats/write-csv';
import type { Progress } from '../progress';
import { coveredDays } from '../recording/grid';
import { hasLoggedMeals, hasReadings, type Recording } from '../recording/recording';
import { defineTask, mapTask, type Plan, type TaskListener } from '../tasks';
import { countSubject } from './evaluate';
import { eventRows } from './events-csv';
import { diaryOf } from './fitted-clock/diary';
import { matchDetections } from './match-detections';
import { protocols } from './protocols/registry';

/** A detector as the options name it. Unless it is a user's own detector, it is plain data. */
export interface DetectorChoice extends Omit<DetectOptions, 'onProgress'> {
  readonly detector?: DetectorSource;
}

/** What is kept of one person. `outcome` is absent for someone with no readings. */
export interface Detected<Outcome> extends Pick<Recording, 'id' | 'files'> {
  readonly warnings: readonly string[];
  readonly outcome?: Outcome;
  readonly alarmUse?: AlarmUse;
}

type PersonOutcome<Outcome> = Pick<Recording, 'id' | 'files'> & Outcome;

/** The work of a task that runs one detector on a person, and gives what `keep` makes of that. */
export function detecting<Outcome>(
  choice: DetectorChoice,
  keep: (person: PersonDetections, detector: Detector) => Outcome,
  { keepSignals = false } = {},
): (recording: Recording, report: TaskListener) => Detected<Outcome> {
  const detector = detectorFor(choice.detector, choice);
  const common = settingsFor(detector, choice);
  return (recording, report) => {
    const { id, files } = recording;
    const warnings = warningsOn(recording, detector, common);
    if (!hasReadings(recording)) return { id, files, warnings };
    report(0, `Detecting meals of ${id}`);
    const person = detectInRecording(recording, detector, settingsFor(detector, choice, id), undefined, {
      keepSignals,
    });
    return { id, files, warnings, outcome: keep(person, detector), alarmUse: detector.list?.useBy(recording) };
  };
}

/** The people who have readings, and the warnings of the import and of the detector. */
export function gatherDetected<Outcome>(
  { values, imports, warnings }: SubjectResults<Detected<Outcome>>,
  detector: Detector,
): {
  people: PersonOutcome<Outcome>[];
  warnings: string[];
} {
  const people = values.flatMap(({ id, files, outcome }) => (outcome ? [{ id, files, ...outcome }] : []));
  if (people.length === 0) throw noReadingsError(imports);
  const uses = values.flatMap(({ alarmUse }) => alarmUse ?? []);
  const aboutAlarms = describeAlarmUse(detector, uses, imports);
  return { people, warnings: [...warnings, ...values.flatMap((person) => person.warnings), ...aboutAlarms] };
}

/** Few of the inner signals in a result are ever looked at, so they are computed again when one is. */
export function withSignalsOnDemand(person: Omit<PersonDetections, 'signals'>, detector: Detector): PersonDetections {
  const { recording, grid, settings, detections } = person;
  let computed: PersonDetections['signals'] | undefined;
  const signals = {};
  for (const name of Object.keys(detector.signals)) {
    const get = (): Float64Array => (computed ??= detectInRecording(recording, detector, settings, grid).signals)[name];
    Object.defineProperty(signals, name, { enumerable: true, get });
  }
  return { recording, grid, settings, detections, signals };
}

export const detectTask = defineTask({
  name: 'detect',
  start: ({ keepSignals, ...choice }: DetectorChoice & { keepSignals: boolean }) =>
    detecting(
      choice,
      ({ grid, settings, detections, signals }) => ({
        grid,
        settings,
        detections,
        signals: keepSignals ? signals : {},
      }),
      { keepSignals },
    ),
  arraysToMove: ({ outcome }) =>
    outcome ? [outcome.grid.times, outcome.grid.glucose, ...Object.values<Float64Array>(outcome.signals)] : [],
});

/** Gives what `detect` gives. Set `keepSignals` if they will be drawn. */
export function* planDetection(
  data: Dataset,
  { onProgress, ...choice }: DetectorChoice & Progress,
  { keepSignals = false } = {},
): Plan<Detections> {
  const detector = detectorFor(choice.detector, choice);
  const settings = settingsFor(detector, choice);
  const values = yield* mapTask(detectTask, { ...choice, keepSignals }, data.recordings, { onProgress });
  const { warnings } = gatherDetected({ ...data, values }, detector);
  const people = values.flatMap(({ outcome }, index) => {
    if (!outcome) return [];
    const person = { recording: data.recordings[index], ...outcome };
    return [keepSignals ? person : withSignalsOnDemand(person, detector)];
  });
  return { kind: 'detections', detector, settings, people, warnings };
}

/** Keeps only the detections, and the days of sensor data. */
export const listTask = defineTask({
  name: 'list detections',
  start: (choice: DetectorChoice) =>
    detecting(choice, ({ grid, detections }) => ({ days: coveredDays(grid), detections })),
});

/** Keeps only a person's share of the scores, and their diary. Someone who logged no meals has neither. */
export const countTask = defineTask({
  name: 'count matches',
  start: (choice: DetectorChoice & { protocol: string; listsEvents?: boolean }) =>
    detecting(choice, (person, detector) => {
      if (!hasLoggedMeals(person.recording)) return {};
      const protocol = protocols[choice.protocol];
      const matched = matchDetections(person, protocol, detector.timing);
      const eventsCsv = choice.listsEvents ? writeCsvRows(eventRows(matched)) : undefined;
      return {
        counts: countSubject(matched, protocol, detector),
        diary: diaryOf(person.recording, person.grid),
        eventsCsv,
      };
    }),
});
