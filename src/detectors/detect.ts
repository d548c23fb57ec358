import { DataError, UsageError, choose, expectResult } from '../errors';
import type { Dataset } from '../formats/dataset';
import type { Progress } from '../progress';
import { toGrid, type Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import type { Detection, Detector, RetrospectiveDetector } from './detector';
import { resolveSettings, type Settings } from './parameters';
import { DEFAULT_DETECTOR, findDetector } from './registry';
import { runOnline } from './run-online';

export interface DetectOptions extends Progress {
  /** `default`, `paper`, or another of the detector's presets. */
  readonly preset?: string;
  /** Changes to the preset, by parameter name. */
  readonly settings?: Settings;
  /** For a detector that learns: a trained model, in place of the shipped one. */
  readonly model?: unknown;
}

export interface PersonDetections {
  readonly recording: Recording;
  readonly grid: Grid;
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
export function detect(
  data: Dataset,
  detectorOrId: Detector | string = DEFAULT_DETECTOR,
  options: DetectOptions = {},
): Detections {
  expectResult(data, 'dataset', 'detect takes what `await load()` gives');
  const detector = findDetector(detectorOrId, options.model);
  const settings = settingsFor(detector, options);
  const recordings = data.recordings.filter(hasReadings);
  if (recordings.length === 0) {
    const files = data.imports.map((account) => account.file).join(', ');
    throw new DataError(`There are no glucose readings in ${files}. Add the file that holds the sensor's readings.`);
  }
  const people = recordings.map((recording, index) => {
    options.onProgress?.(index, recordings.length, `Detecting meals of ${recording.id}`);
    return detectInRecording(recording, detector, settings);
  });
  const warnings = data.recordings.flatMap((recording) => {
    const warning = hasReadings(recording) ? detector.warn?.(recording, settings) : 'Left out, having no readings.';
    return warning === undefined ? [] : [`${recording.id}: ${warning}`];
  });
  return { kind: 'detections', detector, settings, people, warnings: [...data.warnings, ...warnings] };
}

export function settingsFor(detector: Detector, { preset = 'default', settings }: DetectOptions): Settings {
  return resolveSettings(detector.parameters, { ...choose('preset', preset, detector.presets), ...settings });
}

export function detectInRecording(
  recording: Recording,
  detector: Detector,
  settings: Settings,
  grid = toGrid(recording, detector.timing === 'online' ? detector.stepMinutes?.(settings) : undefined),
): PersonDetections {
  const signals = Object.fromEntries(
    Object.keys(detector.signals).map((name) => [name, new Float64Array(grid.times.length).fill(NaN)]),
  );
  const detections =
    detector.timing === 'online'
      ? runOnline(detector, settings, recording, grid, signals)
      : runRetrospective(detector, settings, grid, signals);
  return { recording, grid, detections, signals };
}

function runRetrospective(
  detector: RetrospectiveDetector,
  settings: Settings,
  grid: Grid,
  signals: PersonDetections['signals'],
): Detection[] {
  const meals = detector.find(grid, settings, signals);
  if (!meals.every((meal) => Number.isFinite(meal.mealTime))) {
    throw new UsageError(`Detector "${detector.id}": find must return a list such as [{ mealTime: grid.times[0] }].`);
  }
  return meals.map((meal) => ({ ...meal, time: meal.mealTime })).sort((a, b) => a.time - b.time);
}

function hasReadings(recording: Recording): boolean {
  return recording.readings.times.length > 0;
}
