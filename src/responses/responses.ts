import type { Cohort } from '../assessment/cohort';
import { detecting, gatherDetected, type Detected, type DetectorChoice } from '../assessment/detection-tasks';
import { warnAbout } from '../assessment/warn-about';
import { degenerateTraceWarnings } from '../detectors/degenerate-trace';
import { detectorFor, type Detections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import { DataError } from '../errors';
import type { Dataset, SubjectResults } from '../formats/dataset';
import { mentionOption } from '../messages';
import type { Progress } from '../progress';
import { hasLoggedMeals, hasReadings, type Recording } from '../recording/recording';
import { defineTask, mapTask, type Plan, type TaskListener } from '../tasks';
import { measureDetected, measureLogged, type MeasuredPerson, type MealSource, type ResponseRules } from './person';
import { summarise, type ResponseSummary } from './summary';

/** The part of the responses that holds no readings. */
export interface MeasuredResponses {
  readonly kind: 'responses';
  /** Null if every meal is from a diary. */
  readonly detector: Pick<Detector, 'id' | 'name'> | null;
  /** Over everyone's meals and days. */
  readonly summary: ResponseSummary;
  readonly people: readonly MeasuredPerson[];
  /** The ids of those who are left out, because they have no diary and only logged meals were asked for. */
  readonly withoutDiary: readonly string[];
  readonly warnings: readonly string[];
}

export interface PersonResponses extends MeasuredPerson {
  readonly recording: Recording;
}

export interface Responses extends MeasuredResponses {
  readonly people: readonly PersonResponses[];
}

export interface ResponseRequest {
  /** Unless given, each person's diary, or the detections of someone who has none. */
  readonly meals?: MealSource;
  readonly choice: DetectorChoice;
  readonly rules: ResponseRules;
}

/** `measured` is absent for someone with no diary, when only logged meals are asked for. */
type Outcome = Detected<{ readonly measured?: MeasuredPerson; readonly traceWarnings?: readonly string[] }>;

const responsesTask = defineTask({
  name: 'responses',
  start({ meals, choice, rules }: ResponseRequest) {
    const detect = detecting(choice, (person) => ({
      measured: measureDetected(person, rules),
      traceWarnings: degenerateTraceWarnings(person),
    }));
    return (recording: Recording, report: TaskListener): Outcome => {
      const source = meals ?? (hasLoggedMeals(recording) ? 'logged' : 'detected');
      // For someone with no readings, that gives the warning and detects nothing.
      if (source === 'detected' || !hasReadings(recording)) return detect(recording, report);
      const measured = hasLoggedMeals(recording) ? measureLogged(recording, rules) : undefined;
      return { id: recording.id, files: recording.files, warnings: [], outcome: { measured } };
    };
  },
});

export function* planResponses(data: Dataset, request: ResponseRequest, progress: Progress): Plan<Responses> {
  const values = yield* mapTask(responsesTask, request, data.recordings, progress);
  const people = data.recordings.flatMap((recording, index) => {
    const measured = values[index].outcome?.measured;
    return measured ? [{ ...measured, recording }] : [];
  });
  return { ...gather({ ...data, values }, request), people };
}

/** The same, a few people at a time. It keeps no readings. */
export function* planCohortResponses(
  cohort: Cohort,
  request: ResponseRequest,
  progress: Progress,
): Plan<MeasuredResponses> {
  return gather(yield* cohort.map(responsesTask, request, progress), request);
}

/** The responses to detections that are already made. */
export function responsesTo({ detector, people }: Detections): Responses {
  const measured = people.map((person) => ({ ...measureDetected(person), recording: person.recording }));
  return { ...combine(measured, detector), people: measured, withoutDiary: [], warnings: [] };
}

function gather(results: SubjectResults<Outcome>, { choice }: ResponseRequest): MeasuredResponses {
  const { people, warnings } = gatherDetected(results, detectorFor(choice.detector, choice));
  const measured = people.flatMap((person) => person.measured ?? []);
  if (measured.length === 0) {
    throw new DataError(
      `No meals are logged. Load a meal diary together with the readings, or set ${mentionOption('meals')} to detected.`,
    );
  }
  const withoutDiary = people.filter((person) => !person.measured);
  const unmeasured = measured.filter(({ summary }) => summary.meals > 0 && !summary.peakRise && !summary.iauc120);
  return {
    ...combine(measured, detectorFor(choice.detector, choice)),
    withoutDiary: withoutDiary.map(({ id }) => id),
    warnings: [
      ...people.flatMap(({ traceWarnings = [] }) => traceWarnings),
      ...warnings,
      ...warnAbout(withoutDiary, 'These people logged no meals, so they are left out'),
      ...warnAbout(unmeasured, 'No meal of these people has enough readings around it to measure its response'),
    ],
  };
}

function combine(
  people: readonly MeasuredPerson[],
  { id, name }: Detector,
): Omit<MeasuredResponses, 'withoutDiary' | 'warnings'> {
  return {
    kind: 'responses',
    detector: people.some(({ source }) => source === 'detected') ? { id, name } : null,
    summary: summarise(
      people.flatMap(({ meals }) => meals),
      people.flatMap(({ days }) => days),
    ),
    people,
  };
}
