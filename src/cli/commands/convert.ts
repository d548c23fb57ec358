import type { Command } from 'commander';
import type { ImportOptions } from '../../formats/options';
import { writeTidyCsv } from '../../formats/write-tidy';
import { addSaveFlags, type SaveFlags } from '../flags';
import { dataCommand, loadData } from '../input';
import { saveOrPrint } from '../save';

export function addConvert(program: Command): void {
  addSaveFlags(
    dataCommand(program, 'convert', 'write any export as the tidy CSV'),
    'where to write it, if not to standard output',
  )
    .option('--csv', 'print CSV, as it does anyway')
    .action(async (paths: string[], flags: ImportOptions & SaveFlags) => {
      const data = await loadData(paths, flags);
      saveOrPrint(flags.out, writeTidyCsv(data), { inputs: data, force: flags.force });
    });
}
