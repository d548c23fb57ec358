import { toGrid, type Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import { detectInRecording, emptySignals, stepOf, type PersonDetections } from './detect';
import type { Detector, OnlineDetector, RetrospectiveDetector } from './detector';
import type { Settings } from './parameters';
import { collectAlarms } from './run-online';
import { sampleReader } from './sample-reader';
import { pick, stagesOfFind, stagesOfStart } from './stages';

/** Runs a detector over one person. The inner signals are left out unless they are asked for. */
export type Sweep = (settings: Settings, options?: { readonly keepSignals?: boolean }) => PersonDetections;

/**
 * For trying many settings, with the results of a plain run. It keeps only the latest features, so settings with the
 * same `featuresKey` should be tried one after another.
 */
export function sweepOver(recording: Recording, detector: Detector): Sweep {
  const grids = new Map<number | undefined, Grid>();
  let latest: { readonly key: string; readonly run: Sweep } | undefined;

  return (settings, { keepSignals = false } = {}) => {
    const key = featuresKey(detector, settings);
    if (latest?.key !== key) {
      const step = stepOf(detector, settings);
      const grid = grids.get(step) ?? toGrid(recording, step);
      grids.set(step, grid);
      const staged =
        detector.timing === 'online'
          ? extractOnline(recording, detector, settings, grid)
          : extractRetrospective(recording, detector, settings, grid);
      latest = {
        key,
        run: staged ?? ((tried, options) => detectInRecording(recording, detector, tried, grid, options)),
      };
    }
    return latest.run(settings, { keepSignals });
  };
}

/** Settings with the same key share their grid and their features. */
export function featuresKey(detector: Detector, settings: Settings): string {
  const stages = detector.timing === 'online' ? stagesOfStart(detector) : stagesOfFind(detector);
  const readsCarbs = detector.timing === 'online' && detector.readsCarbs?.(settings);
  return JSON.stringify([stepOf(detector, settings), readsCarbs, pick(settings, stages?.dependsOn ?? [])]);
}

function extractOnline(
  recording: Recording,
  detector: OnlineDetector,
  shared: Settings,
  grid: Grid,
): Sweep | undefined {
  const stages = stagesOfStart(detector);
  if (!stages) return undefined;
  const context = { stepMinutes: grid.stepMinutes };
  const extract = stages.extract(pick(shared, stages.dependsOn), context);
  const nextSample = sampleReader(recording, grid, detector.readsCarbs?.(shared));
  const features = new Array<unknown>(grid.times.length);
  for (let index = 0; index < features.length; index++) features[index] = extract(nextSample());

  return (settings, options) => {
    const signals = options?.keepSignals ? emptySignals(detector, grid) : {};
    const decide = stages.decide(settings, context);
    const detections = collectAlarms(detector, decide, (index) => features[index], grid, signals);
    return { recording, grid, settings, detections, signals };
  };
}

function extractRetrospective(
  recording: Recording,
  detector: RetrospectiveDetector,
  shared: Settings,
  grid: Grid,
): Sweep | undefined {
  const stages = stagesOfFind(detector);
  if (!stages) return undefined;
  const features = stages.extract(grid, pick(shared, stages.dependsOn));
  const rule: RetrospectiveDetector = { ...detector, find: (...inputs) => stages.decide(features, ...inputs) };
  return (settings, options) => detectInRecording(recording, rule, settings, grid, options);
}
