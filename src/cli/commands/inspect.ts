import type { Command } from 'commander';
import { declarationOf } from '../../analyses/define';
import { inspect } from '../../analyses/inspect';
import { toInspection } from '../../formats/inspect';
import { inspectionView } from '../../views/inspection-view';
import { runBatch, threadsFlag, type BatchFlags } from '../batch/batch';
import { displayUnitFlag, jsonFlag, type Flags } from '../flags';
import { dataCommand } from '../input';
import { printJson, printViews } from '../output';

export function addInspect(program: Command): void {
  dataCommand(program, 'inspect', declarationOf(inspect).summary)
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: BatchFlags & Flags) => {
      const inspection = toInspection(await runBatch(paths, flags, { name: 'inspect', given: undefined }));
      if (flags.json) printJson(inspection);
      else printViews(inspectionView({ ...inspection, warnings: [] }, { unit: flags.displayUnit }));
    });
}
