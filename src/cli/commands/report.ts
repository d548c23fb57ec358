import type { Command } from 'commander';
import { declarationOf, planAnalysis } from '../../analyses/define';
import { detectMeals, type Meals } from '../../analyses/detect-meals';
import { reportOf } from '../../analyses/present';
import { runOnPool } from '../../node/pool/pool';
import { renderReport } from '../../node/report';
import { printable } from '../../views/text';
import { readDetectorOptions } from '../detector-options';
import { displayUnitFlag, fileFlag, forceFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, filesOf, loadData } from '../input';
import { addOptionFlags } from '../option-flags';
import { onProgress, print, warn } from '../output';
import { checkTargets, save, savingOf } from '../save';

export function addReport(program: Command): void {
  const analysis = declarationOf(detectMeals);
  const summary = 'Saves the glucose plot, the scores and the riskiness as one HTML file.';
  addOptionFlags(dataCommand(program, 'report', summary), analysis.options)
    .addOption(fileFlag('out', 'The file to write.').default('prandial-report.html'))
    .addOption(forceFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: Flags & { out: string }) => {
      const { options } = await readDetectorOptions(analysis.options, flags);
      const data = await loadData(paths, flags);
      const saving = savingOf(flags, filesOf(data));
      checkTargets([flags.out], saving);
      const meals = (await runOnPool(planAnalysis(analysis, data, { ...options, onProgress }), flags)) as Meals;
      warn(meals.found.warnings);
      const report = reportOf(analysis, meals, { unit: flags.displayUnit });
      save(flags.out, renderReport(report), saving);
      print(printable(report.views[0].findings ?? ''));
    });
}
