import type { Command } from 'commander';
import { renderResult } from '../node/report';
import { toView, type Result } from '../views/to-view';
import { displayUnitFlag, jsonFlag, type OutputFlags } from './flags';
import { printJson, printViews, warn } from './output';
import { save, type SaveOptions } from './save';

export interface PresentFlags extends OutputFlags {
  readonly report?: string;
  readonly force?: boolean;
}

export function addPresentFlags(command: Command): Command {
  return command
    .addOption(jsonFlag())
    .option('--report <file>', 'also write the plots, as one HTML file')
    .addOption(displayUnitFlag());
}

interface Presentation extends Pick<SaveOptions, 'inputs'> {
  readonly title: string;
  /** The result for scripts: no bulk, and times as text. */
  readonly json: () => unknown;
}

/** Prints a result as tables or as JSON, and writes its report if one is asked for. */
export function present(result: Result, flags: PresentFlags, { title, json, inputs }: Presentation): void {
  const unit = flags.displayUnit;
  if ('warnings' in result) warn(result.warnings);
  if (flags.report !== undefined) {
    save(flags.report, renderResult(result, title, unit), { inputs, force: flags.force });
  }
  if (flags.json) return printJson(json());
  const { blocks, ...heading } = toView({ ...result, warnings: [] } as Result, { unit, textOnly: true });
  // Plots need --report, and the folded detail is in --json.
  printViews({
    ...heading,
    blocks: blocks.filter((block) => block.type !== 'charts' && !('folded' in block && block.folded)),
  });
}
