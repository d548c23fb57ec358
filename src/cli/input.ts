import { Option, type Command } from 'commander';
import type { Dataset } from '../formats/dataset';
import { IMPORT_OPTIONS } from '../formats/options';
import { flagOf } from '../messages';
import { load } from '../node/load';
import { flagsIn, type Flags } from './flags';
import { onProgress, warn } from './output';

/** A command that reads data. */
export function dataCommand(program: Command, name: string, description: string): Command {
  return program.command(name).description(description).argument('<paths...>', 'Files, folders or glob patterns.');
}

/** Gives each command that reads data a flag for each import option. Added last, they stand last in the help. */
export function addImportFlags({ commands }: Command): void {
  for (const command of commands.filter((each) => each.registeredArguments.at(0)?.name() === 'paths')) {
    for (const [option, { meaning, choices }] of Object.entries(IMPORT_OPTIONS)) {
      const help = meaning.replace(/\.?$/, '.') + (choices ? ` Give one of ${choices.join(', ')}.` : '');
      command.addOption(
        new Option(`${flagOf(option)} <value>`, help).helpGroup('Import options, for what a file does not make clear:'),
      );
    }
  }
}

export async function loadData(paths: readonly string[], flags: Flags): Promise<Dataset> {
  const data = await load(paths, { ...flagsIn(IMPORT_OPTIONS, flags), onProgress });
  warn(data.warnings);
  return data;
}
