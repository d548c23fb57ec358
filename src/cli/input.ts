import { Option, type Command } from 'commander';
import { checkOptions } from '../formats/check-options';
import { toColumnRoles, type ColumnRoles } from '../formats/column-roles';
import type { Dataset } from '../formats/dataset';
import { IMPORT_OPTIONS, type ImportOptions } from '../formats/options';
import { LOGGED_DAYS_MEANING, selectionIn } from '../formats/selection';
import { flagOf } from '../messages';
import { FileCohort } from '../node/batch/file-cohort';
import { load } from '../node/load';
import { withProfileRead } from '../node/profile';
import { addValue, flagsIn, type Flags } from './flags';
import { onProgress, warn } from './output';

const PLACEHOLDERS: Readonly<Partial<Record<string, string>>> = { columns: 'label=role', profile: 'file' };

/** A command that reads data. */
export function dataCommand(program: Command, name: string, description: string): Command {
  return program.command(name).description(description).argument('<paths...>', 'Files, folders or glob patterns.');
}

/** Gives each command that reads data a flag for each import option. Added last, they stand last in the help. */
export function addImportFlags({ commands }: Command): void {
  for (const command of commands.filter((each) => each.registeredArguments.at(0)?.name() === 'paths')) {
    // A preview shows the files as they are.
    const isPreview = command.name() === 'preview-import';
    if (!isPreview) addSelectionFlags(command);
    for (const [option, { meaning, choices }] of Object.entries(IMPORT_OPTIONS)) {
      const help = meaning.replace(/\.?$/, '.') + (choices ? ` Give one of ${choices.join(', ')}.` : '');
      const flag = new Option(`${flagOf(option)} <${PLACEHOLDERS[option] ?? 'value'}>`, help);
      if (option === 'columns')
        flag.argParser((text, earlier?: ColumnRoles) => ({ ...earlier, ...toColumnRoles(text) }));
      command.addOption(flag.helpGroup('Import options, for what a file does not make clear:'));
    }
    if (!isPreview) addEditsFlags(command);
  }
}

function addSelectionFlags(command: Command): void {
  const flags = [
    new Option('--from <date>', 'The first day or time to use, such as 2024-03-04 or 2024-03-04T12:00.'),
    new Option('--to <date>', 'The last day or time to use. A day is included whole.'),
    new Option('--person <ids>', 'Use only these people. Put commas between their ids.').argParser(addValue),
    new Option('--logged-days', LOGGED_DAYS_MEANING),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup('Choosing the data:'));
}

function addEditsFlags(command: Command): void {
  const group = 'Edits of the meals, made in review:';
  const help = 'Give on, off, or an edits file to apply in place of those beside the data. The default is on.';
  command.addOption(new Option('--edits <value>', help).helpGroup(group));
  command.addOption(new Option('--no-edits', 'The same as --edits off.').helpGroup(group));
}

export function importOptionsOf(flags: Flags): Promise<ImportOptions> {
  return withProfileRead(flagsIn(IMPORT_OPTIONS, flags));
}

export async function loadData(paths: readonly string[], flags: Flags): Promise<Dataset> {
  const data = await load(paths, {
    ...(await importOptionsOf(flags)),
    ...selectionIn(flags),
    edits: flags.edits,
    onProgress,
  });
  warn(data.warnings);
  return data;
}

export async function findCohort(paths: readonly string[], flags: Flags): Promise<FileCohort> {
  return FileCohort.find(
    paths,
    { ...checkOptions(await importOptionsOf(flags)), ...selectionIn(flags), edits: flags.edits },
    warn,
  );
}

/** The files on disk that a dataset was read from. */
export function filesOf(data?: Dataset): string[] {
  return data?.imports.map(({ container, file }) => container ?? file) ?? [];
}
