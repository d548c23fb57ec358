import { DataError, UsageError, listSome } from '../errors';
import type { Dataset } from '../formats/dataset';
import type { Progress } from '../progress';
import { toGrid, type Grid } from '../recording/grid';
import { hasReadings, type Recording } from '../recording/recording';
import { detectorOfModel } from '../stored';
import type { AlarmUse, Detection, Detector, RetrospectiveDetector } from './detector';
import { resolveSettings, type Settings } from './parameters';
import { checkPreset, presetSettings } from './preset';
import { DEFAULT_DETECTOR, findDetector, type DetectorSource } from './registry';
import { runOnline } from './run-online';

export interface DetectOptions extends Progress {
  /** `default`, `paper`, another of the detector's presets, or one that `tune` made, as parsed JSON. */
  readonly preset?: string | object;
  /** Changes to the preset, by parameter name. */
  readonly settings?: Settings;
  /** For a detector that learns: a trained model, in place of the shipped one. */
  readonly model?: unknown;
}

export interface PersonDetections {
  readonly recording: Recording;
  readonly grid: Grid;
  /** Those of the whole run, unless the preset has its own for this person. */
  readonly settings: Settings;
  /** In time order. */
  readonly detections: readonly Detection[];
  /** One value a sample of the grid. */
  readonly signals: Readonly<Record<string, Float64Array>>;
}

export interface Detections {
  readonly kind: 'detections';
  readonly detector: Detector;
  readonly settings: Settings;
  readonly people: readonly PersonDetections[];
  readonly warnings: readonly string[];
}

/** Runs a detector over everyone in `data` who has readings. */
export function detect(data: Dataset, detectorOrId?: DetectorSource, options: DetectOptions = {}): Detections {
  const detector = detectorFor(detectorOrId, options);
  const settings = settingsFor(detector, options);
  const recordings = recordingsWithReadings(data);
  const people = recordings.map((recording, index) => {
    options.onProgress?.(index, recordings.length, `Detecting meals of ${recording.id}`);
    return detectInRecording(recording, detector, settingsFor(detector, options, recording.id));
  });
  const warnings = data.recordings.flatMap((recording) => warningsOn(recording, detector, settings));
  const uses = recordings.flatMap((recording) => detector.list?.useBy(recording) ?? []);
  const aboutAlarms = describeAlarmUse(detector, uses, data.imports);
  return { kind: 'detections', detector, settings, people, warnings: [...data.warnings, ...warnings, ...aboutAlarms] };
}

/** For alarms from a file: the warnings about rows that were not used. */
export function describeAlarmUse(detector: Detector, uses: readonly AlarmUse[], imports: Dataset['imports']): string[] {
  const dataFiles = imports.map(({ container, file }) => container ?? file);
  return detector.list?.describeUse(uses, dataFiles) ?? [];
}

/** With none named, it is the one that a saved preset or model is for, or else `fallback`. */
export function detectorFor(
  detectorOrId: DetectorSource | undefined,
  { preset, model }: DetectOptions,
  fallback: Detector | string = DEFAULT_DETECTOR,
): Detector {
  if (detectorOrId !== undefined) return findDetector(detectorOrId, model);
  if (typeof preset === 'object') return findDetector(checkPreset(preset).detector, model);
  return findDetector(model === undefined ? fallback : detectorOfModel(model), model);
}

export function settingsFor(
  detector: Detector,
  { preset = 'default', settings }: DetectOptions,
  personId?: string,
): Settings {
  return resolveSettings(detector.parameters, { ...presetSettings(detector, preset, personId), ...settings });
}

export function recordingsWithReadings(data: Dataset): Recording[] {
  const recordings = data.recordings.filter(hasReadings);
  if (recordings.length === 0) throw noReadingsError(data.imports);
  return recordings;
}

export function noReadingsError(imports: Dataset['imports']): DataError {
  const files = listSome(imports.map((account) => account.file));
  return new DataError(`There are no glucose readings in ${files}. Add the file that holds the sensor's readings.`);
}

export function warningsOn(recording: Recording, detector: Detector, settings: Settings): string[] {
  const warning = hasReadings(recording)
    ? detector.warn?.(recording, settings)
    : 'This person has no glucose readings, and is left out.';
  return warning === undefined ? [] : [`${recording.id}: ${warning}`];
}

/** The step of the grid that the detector asks for, if it asks. */
export function stepOf(detector: Detector, settings: Settings): number | undefined {
  return detector.timing === 'online' ? detector.stepMinutes?.(settings) : undefined;
}

export function detectInRecording(
  recording: Recording,
  detector: Detector,
  settings: Settings,
  grid = toGrid(recording, stepOf(detector, settings)),
  { keepSignals = true } = {},
): PersonDetections {
  if (detector.list)
    return { recording, grid, settings, detections: detector.list.detectionsOf(recording), signals: {} };
  // A retrospective detector may work in its signals, so it always gets them.
  const signals = keepSignals || detector.timing === 'retrospective' ? emptySignals(detector, grid) : {};
  const detections =
    detector.timing === 'online'
      ? runOnline(detector, settings, recording, grid, signals)
      : runRetrospective(detector, settings, grid, signals);
  return { recording, grid, settings, detections, signals: keepSignals ? signals : {} };
}

export function emptySignals({ signals }: Detector, { times }: Grid): PersonDetections['signals'] {
  return Object.fromEntries(Object.keys(signals).map((name) => [name, new Float64Array(times.length).fill(NaN)]));
}

function runRetrospective(
  detector: RetrospectiveDetector,
  settings: Settings,
  grid: Grid,
  signals: PersonDetections['signals'],
): Detection[] {
  const meals = detector.find(grid, settings, signals);
  if (!(meals instanceof Array) || !meals.every((meal) => Number.isFinite(meal.mealTime))) {
    throw new UsageError(`Detector "${detector.id}": find must return a list such as [{ mealTime: grid.times[0] }].`);
  }
  return meals.map((meal) => ({ ...meal, time: meal.mealTime })).sort((a, b) => a.time - b.time);
}
