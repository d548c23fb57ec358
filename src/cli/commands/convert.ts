import type { Command } from 'commander';
import { writeTidyCsv } from '../../formats/write-tidy';
import { csvFlag, fileFlag, forceFlag, type Flags } from '../flags';
import { dataCommand, filesOf, loadData } from '../input';
import { print } from '../output';
import { save } from '../save';

export function addConvert(program: Command): void {
  dataCommand(program, 'convert', 'Converts any export to the tidy CSV.')
    .addOption(csvFlag())
    .addOption(fileFlag('out', 'Save the CSV in this file, instead of printing it.'))
    .addOption(forceFlag())
    .action(async (paths: string[], flags: Flags) => {
      const data = await loadData(paths, flags);
      if (flags.out === undefined) print(writeTidyCsv(data));
      else save(flags.out, writeTidyCsv(data), { inputs: filesOf(data), force: flags.force });
    });
}
