import { DETECT_OPTIONS, detectorFor, settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import { UsageError, expectOptionNames } from '../../errors';

/** A detector with options of its own, so that two presets of one detector can be compared. */
export interface ConfiguredDetector extends Omit<DetectOptions, 'onProgress'> {
  readonly detector: Detector | string;
  readonly label?: string;
}

export type DetectorSpec = Detector | string | ConfiguredDetector;

export interface ResolvedDetector {
  readonly label: string;
  readonly detector: Detector;
  readonly options: DetectOptions;
}

/** Checks every entrant before any is run. `sharedPreset` goes to those that have it and name none of their own. */
export function resolveDetectors(specs: readonly DetectorSpec[], sharedPreset = 'default'): ResolvedDetector[] {
  if (!isNonEmptyList(specs)) {
    throw new UsageError("compare takes a list of detectors, such as ['grid', { detector: 'grid', preset: 'paper' }].");
  }
  const resolved = specs.map((spec) => {
    const given: ConfiguredDetector = isConfigured(spec) ? spec : { detector: spec };
    expectOptionNames(given, 'An entry of compare', ['detector', 'label', ...DETECT_OPTIONS]);
    const detector = detectorFor(given.detector, given);
    const preset = given.preset ?? (Object.hasOwn(detector.presets, sharedPreset) ? sharedPreset : 'default');
    const options = { preset, settings: given.settings };
    settingsFor(detector, options);
    const variant = [
      ...(preset === 'default' ? [] : [typeof preset === 'string' ? preset : 'tuned']),
      ...(given.model === undefined ? [] : ['trained']),
      ...Object.entries(given.settings ?? {}).map(([name, value]) => `${name} ${String(value)}`),
    ];
    return {
      label: given.label ?? (variant.length > 0 ? `${detector.id} (${variant.join(', ')})` : detector.id),
      detector,
      options,
    };
  });
  if (!resolved.some(({ detector }) => Object.hasOwn(detector.presets, sharedPreset))) {
    throw new UsageError(`None of these detectors has a preset "${sharedPreset}".`);
  }
  return resolved.map((each, index) => {
    const earlier = resolved.slice(0, index).filter(({ label }) => label === each.label).length;
    return earlier > 0 ? { ...each, label: `${each.label} ${earlier + 1}` } : each;
  });
}

function isNonEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0;
}

function isConfigured(spec: unknown): spec is ConfiguredDetector {
  return typeof spec === 'object' && spec !== null && 'detector' in spec;
}
