import type { Command } from 'commander';
import { declarationOf } from '../../analyses/define';
import { evaluate } from '../../analyses/evaluate';
import { DETECTOR_OPTIONS, PROTOCOL_OPTION, type CheckedOptions } from '../../analyses/options';
import { RISKINESS_OPTIONS, riskiness } from '../../analyses/riskiness';
import { countTask, gatherDetected, planDetection } from '../../assessment/detection-tasks';
import { poolSubjects, type EvaluationScores } from '../../assessment/evaluate';
import { fitClock } from '../../assessment/fitted-clock/fit';
import { protocols } from '../../assessment/protocols/registry';
import type { Riskiness } from '../../assessment/riskiness';
import type { Detector } from '../../detectors/detector';
import { runOnPool } from '../../node/pool/pool';
import { riskinessView } from '../../views/riskiness-view';
import { describeEvaluation, scoreView } from '../../views/score-view';
import { readDetectorOptions } from '../detector-options';
import { displayUnitFlag, jsonFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, findCohort, loadData } from '../input';
import { addOptionFlags } from '../option-flags';
import { onProgress, printJson, printViews, warn } from '../output';

const OPTIONS = { ...DETECTOR_OPTIONS, protocol: PROTOCOL_OPTION, ...RISKINESS_OPTIONS };
type Options = CheckedOptions<typeof OPTIONS>;

export function addEvaluate(program: Command): void {
  addOptionFlags(dataCommand(program, 'evaluate', declarationOf(evaluate).summary), OPTIONS)
    .option('--riskiness', 'Also show what glucose did after the false alarms and the missed meals.')
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: Flags) => {
      const { options, detector, settings } = await readDetectorOptions(OPTIONS, flags);
      const [scores, risks] = flags.riskiness
        ? await scoreWithRisks(paths, flags, options)
        : [await scoreInBatches(paths, flags, options, detector)];
      warn(scores.warnings);
      if (flags.json) return printJson({ ...scores, detector: detector.id, settings, riskiness: risks });

      const { blocks, ...heading } = scoreView({ ...scores, warnings: [] });
      // As text, the histogram of the carbs' errors is only a column of numbers.
      const tables = blocks.filter(({ type }) => type !== 'charts');
      const summary = { ...heading, findings: describeEvaluation(scores), blocks: tables };
      printViews(summary, ...(risks ? [riskinessView(risks, { unit: flags.displayUnit })] : []));
    });
}

async function scoreInBatches(
  paths: string[],
  flags: Flags,
  options: Options,
  detector: Detector,
): Promise<EvaluationScores> {
  const cohort = await findCohort(paths, flags);
  const { people, warnings } = gatherDetected(await runOnPool(cohort.map(countTask, options, { onProgress }), flags));
  warn(warnings);
  const unscored = people.filter(({ counts }) => !counts);
  const scored = people.flatMap(({ counts }) => counts ?? []);
  const diaries = people.flatMap(({ diary }) => diary ?? []);
  const protocol = protocols[options.protocol];
  return poolSubjects(scored, unscored, fitClock(diaries, protocol, detector.timing), protocol, detector);
}

/** Riskiness looks at the glucose after each error, so it needs the readings in memory. */
async function scoreWithRisks(paths: string[], flags: Flags, options: Options): Promise<[EvaluationScores, Riskiness]> {
  const { protocol, hypoLevel, ...choice } = options;
  const found = await runOnPool(planDetection(await loadData(paths, flags), { ...choice, onProgress }), flags);
  warn(found.warnings);
  const evaluation = evaluate(found, { protocol });
  const scores = { ...evaluation, kind: undefined, people: undefined, found: undefined };
  return [scores, riskiness(evaluation, { hypoLevel })];
}
