import { detectorFor, settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import { splitByDetector } from '../../detectors/listed-alarms';
import type { DetectorSource } from '../../detectors/registry';
import { UsageError, expectOptionNames } from '../../errors';
import { isAlarms } from '../../formats/alarms/alarms';

export type Configuration = Omit<DetectOptions, 'onProgress'>;

/** A detector with options of its own, so that two presets of one detector can be compared. */
export interface ConfiguredDetector extends Configuration {
  readonly detector: DetectorSource;
  readonly label?: string;
}

export type DetectorSpec = DetectorSource | ConfiguredDetector;

export interface ResolvedDetector {
  readonly label: string;
  readonly detector: Detector;
  readonly options: DetectOptions;
}

/**
 * Checks every detector before any is run. The name of a `shared` preset, and each shared setting, go to the detectors
 * that have them. A saved preset or model adds its own detector to the list.
 */
export function resolveDetectors(specs: readonly DetectorSpec[], shared: Configuration): ResolvedDetector[] {
  const all = Array.isArray(specs) ? [...(specs as readonly DetectorSpec[]), ...specsOfSavedFiles(shared)] : [];
  if (all.length === 0) {
    throw new UsageError("compare takes a list of detectors, such as ['grid', { detector: 'grid', preset: 'paper' }].");
  }
  const presetName = typeof shared.preset === 'string' ? shared.preset : 'default';
  const resolved = all
    .flatMap((spec): DetectorSpec[] => (isAlarms(spec) ? splitByDetector(spec) : [spec]))
    .map((spec) => resolve(isConfigured(spec) ? spec : { detector: spec }, presetName, shared));

  const isKnown = (name: string, table: 'presets' | 'parameters'): boolean =>
    resolved.some(({ detector }) => Object.hasOwn(detector[table], name));
  if (!isKnown(presetName, 'presets')) throw new UsageError(`None of these detectors has a preset "${presetName}".`);
  const unused = Object.keys(shared.settings ?? {}).find((name) => !isKnown(name, 'parameters'));
  if (unused !== undefined) throw new UsageError(`None of these detectors has a parameter "${unused}".`);

  return resolved.map((each, index) => {
    const earlier = resolved.slice(0, index).filter(({ label }) => label === each.label).length;
    return earlier > 0 ? { ...each, label: `${each.label} ${earlier + 1}` } : each;
  });
}

/** A preset and a model of the same detector are used together. */
function specsOfSavedFiles({ preset, model }: Configuration): ConfiguredDetector[] {
  const saved = [...(typeof preset === 'object' ? [{ preset }] : []), ...(model === undefined ? [] : [{ model }])];
  const specs = saved.map((file) => ({ detector: detectorFor(undefined, file).id, ...file }));
  return specs.length === 2 && specs[0].detector === specs[1].detector ? [{ ...specs[0], ...specs[1] }] : specs;
}

function resolve(given: ConfiguredDetector, presetName: string, shared: Configuration): ResolvedDetector {
  expectOptionNames(given, 'An entry of compare', ['detector', 'label', 'preset', 'settings', 'model', 'onProgress']);
  const detector = detectorFor(given.detector, given);
  const preset = given.preset ?? (Object.hasOwn(detector.presets, presetName) ? presetName : 'default');
  const applicable = Object.entries(shared.settings ?? {}).filter(([name]) => Object.hasOwn(detector.parameters, name));
  const options = { preset, settings: { ...Object.fromEntries(applicable), ...given.settings } };
  settingsFor(detector, options);
  const variant = [
    ...(preset === 'default' ? [] : [typeof preset === 'string' ? preset : 'tuned']),
    ...(given.model === undefined ? [] : ['trained']),
    ...Object.entries(options.settings).map(([name, value]) => `${name} ${String(value)}`),
  ];
  const label = given.label ?? (variant.length > 0 ? `${detector.id} (${variant.join(', ')})` : detector.id);
  return { label, detector, options };
}

function isConfigured(spec: unknown): spec is ConfiguredDetector {
  return typeof spec === 'object' && spec !== null && 'detector' in spec;
}
