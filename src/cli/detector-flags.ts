import type { Command } from 'commander';
import { detect, settingsFor, type DetectOptions, type Detections } from '../detectors/detect';
import { describeValues } from '../detectors/parameters';
import { DEFAULT_DETECTOR, detectors, findDetector } from '../detectors/registry';
import type { Dataset } from '../formats/dataset';
import type { ImportOptions } from '../formats/options';
import { loadJson } from '../node/load';
import { addAssignment } from './flags';
import { loadData } from './input';
import { onProgress, warn } from './output';

export interface DetectorFlags {
  readonly detector: string;
  readonly preset?: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly model?: string;
}

export function addDetectorFlags(command: Command, fallback = DEFAULT_DETECTOR): Command {
  return command
    .option('--detector <id>', Object.keys(detectors).join(', '), fallback)
    .option('--preset <name>', 'default, paper, another named below, or a saved preset file')
    .option('--set <name=value>', 'change one parameter; repeat it for more', addAssignment)
    .option('--model <file>', 'a trained model, in place of the shipped one')
    .addHelpText('after', parameterHelp);
}

/** Checks the flags at once, so that a slip is reported before the data is read. */
export async function detectOptions({ detector, preset, set, model }: DetectorFlags): Promise<DetectOptions> {
  const options = { preset, settings: set, model: model === undefined ? undefined : await loadJson(model), onProgress };
  settingsFor(findDetector(detector, options.model), options);
  return options;
}

export async function loadAndDetect(
  paths: readonly string[],
  flags: DetectorFlags & ImportOptions,
): Promise<{ data: Dataset; found: Detections }> {
  const options = await detectOptions(flags);
  const data = await loadData(paths, flags);
  const found = detect(data, flags.detector, options);
  warn(found.warnings);
  return { data, found };
}

function parameterHelp(): string {
  const sections = Object.values(detectors).map(({ id, timing, presets, parameters }) => [
    `\n${id} (${timing}; presets: ${Object.keys(presets).join(', ')})`,
    ...Object.entries(parameters).map(
      ([name, parameter]) =>
        `  ${name}=${String(parameter.default)}  (${describeValues(parameter)})\n      ${parameter.meaning ?? ''}`,
    ),
  ]);
  return sections.flat().join('\n');
}
