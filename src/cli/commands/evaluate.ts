import type { Command } from 'commander';
import { evaluate } from '../../assessment/evaluate';
import { riskiness } from '../../assessment/riskiness';
import type { ImportOptions } from '../../formats/options';
import { describeEvaluation, scoreView } from '../../views/score-view';
import { riskinessView } from '../../views/riskiness-view';
import { addDetectorFlags, loadAndDetect, type DetectorFlags } from '../detector-flags';
import { displayUnitFlag, jsonFlag, parseNumber, protocolFlag, type OutputFlags } from '../flags';
import { dataCommand } from '../input';
import { printJson, printViews, warn } from '../output';

interface Flags extends ImportOptions, DetectorFlags, OutputFlags {
  readonly protocol: string;
  readonly riskiness?: boolean;
  readonly hypoLevel?: number;
}

export function addEvaluate(program: Command): void {
  addDetectorFlags(dataCommand(program, 'evaluate', 'score a detector against the logged meals, beside chance'))
    .addOption(protocolFlag())
    .option('--riskiness', 'add what glucose did after the false alarms and the misses')
    .option('--hypo-level <mg/dL>', 'carbs eaten under this level treated a low (default: 70)', parseNumber)
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .action(async (paths: string[], flags: Flags) => {
      const { found } = await loadAndDetect(paths, flags);
      const evaluation = evaluate(found, { protocol: flags.protocol });
      const risks = flags.riskiness ? riskiness(evaluation, { hypoLevel: flags.hypoLevel }) : undefined;
      warn(evaluation.warnings);
      if (flags.json) {
        const method = { detector: found.detector.id, settings: found.settings };
        printJson({ ...evaluation, ...method, riskiness: risks, people: undefined, found: undefined });
      } else {
        const summary = { ...scoreView({ ...evaluation, warnings: [] }), findings: describeEvaluation(evaluation) };
        printViews(summary, ...(risks ? [riskinessView(risks, { unit: flags.displayUnit })] : []));
      }
    });
}
