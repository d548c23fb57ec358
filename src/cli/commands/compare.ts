import type { Command } from 'commander';
import { compare } from '../../assessment/comparison/compare';
import type { ConfiguredDetector } from '../../assessment/comparison/detector-specs';
import { detectors, findDetector } from '../../detectors/registry';
import { UsageError } from '../../errors';
import type { ImportOptions } from '../../formats/options';
import type { Method } from '../batch/tasks';
import { addSettingFlags, chooseDetector, type DetectorFlags } from '../detector-flags';
import { addItems, flagsIn, parseNumber, protocolFlag } from '../flags';
import { dataCommand, loadData } from '../input';
import { onProgress } from '../output';
import { addPresentFlags, present, type PresentFlags } from '../present';
import { checkTargets } from '../save';

interface Flags extends ImportOptions, Omit<DetectorFlags, 'detector'>, PresentFlags {
  readonly detector?: readonly string[];
  readonly protocol: string;
  readonly seed?: number;
}

export function addCompare(program: Command): void {
  const command = dataCommand(program, 'compare', 'score several detectors side by side')
    .option('--detector <ids>', 'repeat it, or put commas between (default: all)', addItems)
    .addOption(protocolFlag())
    .option('--seed <number>', 'for the bootstrap (default: 1)', parseNumber);
  addPresentFlags(addSettingFlags(command)).action(async (paths: string[], flags: Flags) => {
    const chosen = await chooseDetector({ ...flags, detector: undefined });
    const entrants = entrantsOf(flags.detector ?? Object.keys(detectors), chosen);
    const data = await loadData(paths, flags);
    checkTargets([flags.report], { inputs: data });
    const comparison = compare(data, entrants, {
      protocol: flags.protocol,
      seed: flags.seed,
      preset: typeof chosen.preset === 'string' ? chosen.preset : undefined,
      // The curves cost four more runs a detector, and a table does not show them.
      sweep: flags.json === true || flags.report !== undefined,
      onProgress,
    });
    const rows = comparison.rows.map(({ evaluation: { found, pooled, overPeople, chance, subjects }, ...row }) => ({
      detector: found.detector.id,
      settings: found.settings,
      ...row,
      ...{ pooled, overPeople, chance, subjects },
    }));
    present(comparison, flags, { title: 'Detectors compared', inputs: data, json: () => ({ ...comparison, rows }) });
  });
}

/** A setting goes to each detector that has the parameter. A saved preset or model enters beside the plain detector. */
function entrantsOf(ids: readonly string[], { detector, preset, settings = {}, model }: Method): ConfiguredDetector[] {
  const saved = detector === undefined ? [] : [{ detector, model, ...(typeof preset === 'object' && { preset }) }];
  const entrants = [...ids.map((id) => ({ detector: id })), ...saved].map((entrant) => {
    const { parameters } = findDetector(entrant.detector);
    return { ...entrant, settings: flagsIn(parameters, settings) };
  });
  const unused = Object.keys(settings).find((name) => !entrants.some((entrant) => name in entrant.settings));
  if (unused !== undefined) throw new UsageError(`None of these detectors has a parameter "${unused}".`);
  return entrants;
}
