import type { Command } from 'commander';
import { evaluate } from '../../assessment/evaluate';
import { protocols } from '../../assessment/protocols/registry';
import { riskiness, type Riskiness } from '../../assessment/riskiness';
import { poolSubjects, type EvaluationScores } from '../../assessment/evaluate';
import { describeEvaluation, scoreView } from '../../views/score-view';
import { riskinessView } from '../../views/riskiness-view';
import { runBatch, threadsFlag, type BatchFlags } from '../batch/batch';
import { gatherDetected } from '../batch/detected';
import { addDetectorFlags, chooseMethod, detectIn, type ChosenMethod, type DetectorFlags } from '../detector-flags';
import { displayUnitFlag, jsonFlag, parseNumber, protocolFlag, type OutputFlags } from '../flags';
import { dataCommand, loadData } from '../input';
import { printJson, printViews, warn } from '../output';

interface Flags extends BatchFlags, DetectorFlags, OutputFlags {
  readonly protocol: string;
  readonly riskiness?: boolean;
  readonly hypoLevel?: number;
}

interface Outcome {
  readonly scores: EvaluationScores;
  readonly risks?: Riskiness;
}

export function addEvaluate(program: Command): void {
  addDetectorFlags(dataCommand(program, 'evaluate', 'score a detector against the logged meals, beside chance'))
    .addOption(protocolFlag())
    .option('--riskiness', 'add what glucose did after the false alarms and the misses')
    .option('--hypo-level <mg/dL>', 'carbs eaten under this level treated a low (default: 70)', parseNumber)
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: Flags) => {
      const chosen = await chooseMethod(flags);
      const { scores, risks } = await (flags.riskiness ? scoreWithRisks : scoreInBatch)(paths, flags, chosen);
      warn(scores.warnings);
      if (flags.json) {
        printJson({ ...scores, detector: chosen.detector.id, settings: chosen.settings, riskiness: risks });
      } else {
        const { blocks, ...heading } = scoreView({ ...scores, warnings: [] });
        // As text, the histogram of the carbs' errors is only a column of numbers.
        const summary = {
          ...heading,
          findings: describeEvaluation(scores),
          blocks: blocks.filter(({ type }) => type !== 'charts'),
        };
        printViews(summary, ...(risks ? [riskinessView(risks, { unit: flags.displayUnit })] : []));
      }
    });
}

async function scoreInBatch(paths: string[], flags: Flags, { method, detector }: ChosenMethod): Promise<Outcome> {
  const { protocol } = flags;
  const { people } = gatherDetected(await runBatch(paths, flags, { name: 'evaluate', given: { ...method, protocol } }));
  const [cards, unscored] = [people.flatMap(({ card }) => card ?? []), people.filter(({ card }) => !card)];
  return { scores: poolSubjects(cards, unscored, protocols[protocol], detector) };
}

/** Riskiness looks at the glucose after each mistake, so it needs the readings in memory. */
async function scoreWithRisks(paths: string[], flags: Flags, chosen: ChosenMethod): Promise<Outcome> {
  const evaluation = evaluate(detectIn(await loadData(paths, flags), chosen), { protocol: flags.protocol });
  const figures = { ...evaluation, kind: undefined, people: undefined, found: undefined };
  return { scores: figures, risks: riskiness(evaluation, { hypoLevel: flags.hypoLevel }) };
}
