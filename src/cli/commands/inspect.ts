import type { Command } from 'commander';
import { inspect } from '../../formats/inspect';
import type { ImportOptions } from '../../formats/options';
import { inspectionView } from '../../views/inspection-view';
import { displayUnitFlag, jsonFlag, type OutputFlags } from '../flags';
import { dataCommand, loadData } from '../input';
import { printJson, printViews } from '../output';

export function addInspect(program: Command): void {
  dataCommand(program, 'inspect', 'say what the files hold, and what was left out')
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .action(async (paths: string[], flags: ImportOptions & OutputFlags) => {
      const inspection = inspect(await loadData(paths, flags));
      if (flags.json) printJson(inspection);
      else printViews(inspectionView({ ...inspection, warnings: [] }, { unit: flags.displayUnit }));
    });
}
