import { recordingsWithReadings, settingsFor, stepOf, type Detections } from '../../detectors/detect';
import type { Timing } from '../../detectors/detector';
import type { Dataset, SubjectResults } from '../../formats/dataset';
import type { Progress } from '../../progress';
import { toGrid, type Grid } from '../../recording/grid';
import { hasLoggedMeals, type Recording } from '../../recording/recording';
import { mapTask, type Plan } from '../../tasks';
import type { Cohort } from '../cohort';
import { decompress } from '../compressed';
import { gatherDetected, withSignalsOnDemand } from '../detection-tasks';
import { noMealsError, poolSubjects, type Evaluation, type EvaluationScores } from '../evaluate';
import { diaryOf, type Diary } from '../fitted-clock/diary';
import { fitClock, type FittedClock } from '../fitted-clock/fit';
import { matchDetections } from '../match-detections';
import { protocols } from '../protocols/registry';
import { RESAMPLES, resamplingUnitOf, type ResamplingUnit, type UnitCounts } from './bootstrap';
import { resolveDetectors, type ResolvedDetector } from './detector-specs';
import { poolProfiles, type Profile } from './profile';
import { rank, type Rank } from './ranking';
import { allDetectorsTask, oneDetectorTask, type Run, type RunOptions } from './runs';

interface ComparisonOptions extends RunOptions, Progress {
  /** For the bootstrap. */
  readonly seed: number;
}

/** An evaluation that holds no readings. */
interface Scores extends EvaluationScores {
  readonly found: Pick<Detections, 'detector' | 'settings' | 'warnings'>;
}

export interface ComparisonRow<Scored extends Scores = Evaluation> extends Rank, Profile {
  readonly label: string;
  /** It holds the score, the chance level, and the outcome of every meal and alarm. */
  readonly evaluation: Scored;
  readonly timing: Timing;
  /** Minutes from each found meal to its detection. */
  readonly delays: readonly number[];
}

export interface Comparison<Scored extends Scores = Evaluation> {
  readonly kind: 'comparison';
  readonly protocol: string;
  /** What the intervals resample and the tests pair. Null with too little data for either. */
  readonly over: ResamplingUnit | null;
  readonly resamples: number;
  /** Online detectors and then retrospective ones, each from the best down. All list the same people in one order. */
  readonly rows: readonly ComparisonRow<Scored>[];
  readonly warnings: readonly string[];
}

/** The part of a comparison that holds no readings. */
export type ComparisonScores = Comparison<Scores>;
export type RowScores = ComparisonRow<Scores>;

/** One detector over everyone, before it is ranked. */
interface Entry<Scored extends Scores> extends Omit<ComparisonRow<Scored>, keyof Rank> {
  readonly units: readonly UnitCounts[];
}

/** Scores several detectors on the same data under one protocol. */
export function* compareDetectors(data: Dataset, { onProgress, ...options }: ComparisonOptions): Plan<Comparison> {
  const resolved = resolveDetectors(options.detectors, options);
  const recordings = recordingsWithReadings(data);
  if (!recordings.some(hasLoggedMeals)) throw noMealsError(recordings);
  const pairs = data.recordings.flatMap((recording) => resolved.map((_, detector) => ({ recording, detector })));
  const runs = yield* mapTask(oneDetectorTask, options, pairs, { onProgress });

  const gridOf = sharedGrids();
  const diaries = recordings.filter(hasLoggedMeals).map((recording) => diaryOf(recording, gridOf(recording)));
  const clockFor = sharedClocks(diaries, options);
  const entries = resolved.map((each, index): Entry<Evaluation> => {
    const { detector } = each;
    const values = runs.filter((_, pair) => pairs[pair].detector === index);
    const entry = poolRuns({ ...data, values }, each, clockFor(detector.timing), options);
    const everyone = values.flatMap(({ outcome }, person) => {
      if (!outcome) return [];
      const recording = data.recordings[person];
      const settings = settingsFor(detector, each.options, recording.id);
      const grid = gridOf(recording, stepOf(detector, settings));
      return [withSignalsOnDemand({ recording, grid, settings, detections: outcome.detections }, detector)];
    });
    const people = everyone
      .filter(({ recording }) => hasLoggedMeals(recording))
      .map((person) => matchDetections(person, protocols[options.protocol], detector.timing));
    const found: Detections = { kind: 'detections', ...entry.evaluation.found, people: everyone };
    return { ...entry, evaluation: { kind: 'evaluation', ...entry.evaluation, people, found } };
  });
  return toComparison(entries, options);
}

/** The same, and it keeps no readings. */
export function* compareOnCohort(
  cohort: Cohort,
  { onProgress, ...options }: ComparisonOptions,
): Plan<ComparisonScores> {
  const resolved = resolveDetectors(options.detectors, options);
  const results = yield* cohort.map(allDetectorsTask, options, { onProgress });
  const diaries = results.values.flatMap(({ diary }) => diary ?? []);
  const clockFor = sharedClocks(diaries, options);
  const entries = resolved.map((each, index) => {
    const values = results.values.map(({ runs }) => decompress(runs[index]));
    return poolRuns({ ...results, values }, each, clockFor(each.detector.timing), options);
  });
  return toComparison(entries, options);
}

/** Detectors with the same step get the same grid. */
function sharedGrids(): (recording: Recording, step?: number) => Grid {
  const grids = new Map<number | undefined, Map<Recording, Grid>>();
  return (recording, step) => {
    const withStep = grids.get(step) ?? new Map<Recording, Grid>();
    const grid = withStep.get(recording) ?? toGrid(recording, step);
    grids.set(step, withStep.set(recording, grid));
    return grid;
  };
}

/** Detectors with the same timing get the same fitted clock. */
function sharedClocks(diaries: readonly Diary[], { protocol }: RunOptions): (timing: Timing) => FittedClock | null {
  const clocks = new Map<Timing, FittedClock | null>();
  return (timing) => {
    if (!clocks.has(timing)) clocks.set(timing, fitClock(diaries, protocols[protocol], timing));
    return clocks.get(timing) ?? null;
  };
}

function poolRuns(
  runs: SubjectResults<Run>,
  { label, detector, options }: ResolvedDetector,
  fittedClock: FittedClock | null,
  { protocol, sweep }: RunOptions,
): Entry<Scores> {
  const { people, warnings } = gatherDetected(runs, detector);
  const counts = people.flatMap((person) => person.counts ?? []);
  const subjects = counts.map(({ subject }) => subject);
  const unscored = people.filter((person) => !person.counts);
  const found = { detector, settings: settingsFor(detector, options), warnings };
  return {
    label,
    evaluation: { ...poolSubjects(subjects, unscored, fittedClock, protocols[protocol], detector), found },
    units: counts.map(({ units }) => units),
    timing: detector.timing,
    delays: subjects.flatMap((subject) => subject.detector.delays),
    ...poolProfiles(
      counts.map(({ profile }) => profile),
      detector,
      sweep,
    ),
  };
}

function toComparison<Scored extends Scores>(
  entries: readonly Entry<Scored>[],
  { protocol, seed }: ComparisonOptions,
): Comparison<Scored> {
  const unit = resamplingUnitOf(entries[0].units);
  const rows = (['online', 'retrospective'] as const).flatMap((timing) => {
    const peers = entries.filter((entry) => entry.timing === timing);
    return rank(peers, unit, seed).map(
      ([{ label, evaluation, delays, recallBySize, recallByHour, operatingCurve }, ranked]) => ({
        ...{ label, evaluation, ...ranked },
        ...{ timing, delays, recallBySize, recallByHour, operatingCurve },
      }),
    );
  });

  const warnings = new Set(entries.flatMap(({ evaluation }) => [...evaluation.found.warnings, ...evaluation.warnings]));
  if (unit === 'days') {
    warnings.add(
      'There are fewer than three people, so the confidence intervals and tests resample days. They do not apply to other people.',
    );
  }
  if (unit === null)
    warnings.add('There are no confidence intervals or tests, because they need at least three people or five days.');
  return { kind: 'comparison', protocol, over: unit, resamples: RESAMPLES, rows, warnings: [...warnings] };
}
