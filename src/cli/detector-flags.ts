import type { Command } from 'commander';
import { detect, detectorFor, settingsFor, type Detections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import { DEFAULT_DETECTOR, detectors } from '../detectors/registry';
import type { Dataset } from '../formats/dataset';
import { readFile } from '../node/collect';
import { disk } from '../node/disk';
import { parseSaved, type Saved, type SavedKind } from '../node/saved';
import type { Method } from './batch/tasks';
import { addAssignment, describeParameters } from './flags';
import { onProgress, warn } from './output';

export interface DetectorFlags {
  readonly detector?: string;
  readonly preset?: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly model?: string;
}

export function addDetectorFlags(command: Command, fallback = DEFAULT_DETECTOR): Command {
  return addSettingFlags(
    command.option('--detector <id>', `${Object.keys(detectors).join(', ')} (default: ${fallback})`),
  );
}

export function addSettingFlags(command: Command): Command {
  return command
    .option('--preset <name>', 'default, paper, another named below, or a file that tune saved')
    .option('--set <name=value>', 'change one parameter; repeat it for more', addAssignment)
    .option('--model <file>', 'a file that train saved, in place of the shipped model')
    .addHelpText('after', () =>
      Object.values(detectors)
        .map(({ id, timing, presets, parameters }) =>
          describeParameters(`${id} (${timing}; presets: ${Object.keys(presets).join(', ')})`, parameters),
        )
        .join('\n'),
    );
}

/** Reads the files that the flags name. Either kind says which detector it is for, so that need not be repeated. */
export async function chooseDetector({ detector, preset, set, model }: DetectorFlags): Promise<Method> {
  const isFile = preset !== undefined && /[./\\]/.test(preset);
  const savedPreset = isFile ? await loadSaved('preset', preset) : undefined;
  const savedModel = model === undefined ? undefined : await loadSaved('model', model);
  return {
    detector: detector ?? savedPreset?.detector ?? savedModel?.detector,
    preset: savedPreset ?? preset,
    settings: set,
    model: savedModel,
  };
}

async function loadSaved(kind: SavedKind, file: string): Promise<Saved> {
  return parseSaved(kind, await readFile(disk, { location: file, optional: false }));
}

export interface ChosenMethod {
  readonly method: Method;
  readonly detector: Detector;
  readonly settings: Settings;
}

/** Checks the flags at once, so that a slip in them does not wait for the data to be read. */
export async function chooseMethod(flags: DetectorFlags): Promise<ChosenMethod> {
  const method = await chooseDetector(flags);
  const detector = detectorFor(method.detector, method);
  return { method, detector, settings: settingsFor(detector, method) };
}

export function detectIn(data: Dataset, { method: { detector, ...options } }: ChosenMethod): Detections {
  const found = detect(data, detector, { ...options, onProgress });
  warn(found.warnings);
  return found;
}
