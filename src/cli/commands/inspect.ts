import type { Command } from 'commander';
import { declarationOf } from '../../analyses/define';
import { inspect, inspectTask } from '../../analyses/inspect';
import { toInspection } from '../../formats/inspect';
import { runOnPool } from '../../node/pool/pool';
import { inspectionView } from '../../views/inspection-view';
import { displayUnitFlag, jsonFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, findCohort } from '../input';
import { onProgress, printJson, printViews } from '../output';

export function addInspect(program: Command): void {
  dataCommand(program, 'inspect', declarationOf(inspect).summary)
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: Flags) => {
      const cohort = await findCohort(paths, flags);
      const inspection = toInspection(await runOnPool(cohort.map(inspectTask, undefined, { onProgress }), flags));
      if (flags.json) printJson(inspection);
      else printViews(inspectionView({ ...inspection, warnings: [] }, { unit: flags.displayUnit }));
    });
}
