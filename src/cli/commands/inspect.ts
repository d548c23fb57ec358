import type { Command } from 'commander';
import { toInspection } from '../../formats/inspect';
import { inspectionView } from '../../views/inspection-view';
import { runBatch, threadsFlag, type BatchFlags } from '../batch/batch';
import { displayUnitFlag, jsonFlag, type OutputFlags } from '../flags';
import { dataCommand } from '../input';
import { printJson, printViews } from '../output';

export function addInspect(program: Command): void {
  dataCommand(program, 'inspect', 'say what the files hold, and what was left out')
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: BatchFlags & OutputFlags) => {
      const inspection = toInspection(await runBatch(paths, flags, { name: 'inspect', given: undefined }));
      if (flags.json) printJson(inspection);
      else printViews(inspectionView({ ...inspection, warnings: [] }, { unit: flags.displayUnit }));
    });
}
