import type { Command } from 'commander';
import { declarationOf } from '../../analyses/define';
import { evaluate } from '../../analyses/evaluate';
import { PROTOCOL_OPTION, DETECTOR_OR_ALARMS_OPTIONS, type CheckedOptions } from '../../analyses/options';
import { RISKINESS_OPTIONS, riskiness } from '../../analyses/riskiness';
import { countTask, gatherDetected, planDetection } from '../../assessment/detection-tasks';
import { poolSubjects, type EvaluationScores } from '../../assessment/evaluate';
import { EVENT_COLUMNS, writeEventsCsv } from '../../assessment/events-csv';
import { writeSubjectScores } from '../../assessment/export';
import { fitClock } from '../../assessment/fitted-clock/fit';
import { protocols } from '../../assessment/protocols/registry';
import type { Riskiness } from '../../assessment/riskiness';
import type { Detector } from '../../detectors/detector';
import { writeCsv } from '../../formats/write-csv';
import { runOnPool } from '../../node/pool/pool';
import { riskinessView } from '../../views/riskiness-view';
import { describeEvaluation, scoreView } from '../../views/score-view';
import { readDetectorOptions } from '../detector-options';
import { csvFlag, displayUnitFlag, fileFlag, forceFlag, jsonFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, filesOf, findCohort, loadData } from '../input';
import { addOptionFlags } from '../option-flags';
import { onProgress, print, printJson, printViews, warn } from '../output';
import { checkTargets, save, savingOf } from '../save';

const OPTIONS = { ...DETECTOR_OR_ALARMS_OPTIONS, protocol: PROTOCOL_OPTION, ...RISKINESS_OPTIONS };
type Options = CheckedOptions<typeof OPTIONS>;
type EvaluateFlags = Flags & { readonly byPerson?: string };

interface Scored {
  readonly scores: EvaluationScores;
  readonly risks?: Riskiness;
  readonly writeEvents: () => string;
}

export function addEvaluate(program: Command): void {
  addOptionFlags(dataCommand(program, 'evaluate', declarationOf(evaluate).summary), OPTIONS)
    .option('--riskiness', 'Also show what glucose did after the false alarms and the missed meals.')
    .addOption(jsonFlag())
    .addOption(csvFlag())
    .addOption(fileFlag('out', 'Save the outcome of each meal and alarm, as CSV.'))
    .addOption(fileFlag('byPerson', 'Save the scores of each person, as CSV.'))
    .addOption(forceFlag())
    .addOption(displayUnitFlag())
    .addOption(threadsFlag())
    .action(run);
}

async function run(paths: string[], flags: EvaluateFlags): Promise<void> {
  const { options, detector, settings } = await readDetectorOptions(OPTIONS, flags);
  const { scores, risks, writeEvents } = flags.riskiness
    ? await scoreWithRisks(paths, flags, options)
    : await scoreInBatches(paths, flags, options, detector);
  warn(scores.warnings);
  if (flags.hypoLevel !== undefined && !risks)
    warn(['--hypo-level had no effect, because it is only for --riskiness.']);
  if (flags.csv && risks) warn(['--riskiness had no effect, because it is not in the CSV. Use --json for it.']);
  if (flags.out !== undefined) save(flags.out, writeEvents(), flags);
  if (flags.byPerson !== undefined) save(flags.byPerson, writeSubjectScores(scores), flags);

  if (flags.json) printJson({ ...scores, detector: detector.id, settings, riskiness: risks });
  else if (flags.csv && flags.out === undefined) print(writeEvents());
  if (flags.json || flags.csv) return;
  const { blocks, ...heading } = scoreView({ ...scores, warnings: [] });
  // As text, the histogram of the carbs' errors is only a column of numbers.
  const tables = blocks.filter(({ type }) => type !== 'charts');
  const summary = { ...heading, findings: describeEvaluation(scores), blocks: tables };
  printViews(summary, ...(risks ? [riskinessView(risks, { unit: flags.displayUnit })] : []));
}

async function scoreInBatches(
  paths: string[],
  flags: EvaluateFlags,
  options: Options,
  detector: Detector,
): Promise<Scored> {
  const cohort = await findCohort(paths, flags);
  checkTargets([flags.out, flags.byPerson], savingOf(flags, cohort.fileNames));
  const context = { ...options, listsEvents: flags.csv === true || flags.out !== undefined };
  const results = await runOnPool(cohort.map(countTask, context, { onProgress }), flags);
  const { people, warnings } = gatherDetected(results, detector);
  warn(warnings);
  const unscored = people.filter(({ counts }) => !counts);
  const scored = people.flatMap(({ counts }) => counts ?? []);
  const diaries = people.flatMap(({ diary }) => diary ?? []);
  const protocol = protocols[options.protocol];
  return {
    scores: poolSubjects(scored, unscored, fitClock(diaries, protocol, detector.timing), protocol, detector),
    writeEvents: () => writeCsv(EVENT_COLUMNS, []) + people.map(({ eventsCsv }) => eventsCsv ?? '').join(''),
  };
}

/** Riskiness looks at the glucose after each error, so it needs the readings in memory. */
async function scoreWithRisks(paths: string[], flags: EvaluateFlags, options: Options): Promise<Scored> {
  const { protocol, hypoLevel, ...choice } = options;
  const data = await loadData(paths, flags);
  checkTargets([flags.out, flags.byPerson], savingOf(flags, filesOf(data)));
  const found = await runOnPool(planDetection(data, { ...choice, onProgress }), flags);
  warn(found.warnings);
  const evaluation = evaluate(found, { protocol });
  const scores = { ...evaluation, kind: undefined, people: undefined, found: undefined };
  return { scores, risks: riskiness(evaluation, { hypoLevel }), writeEvents: () => writeEventsCsv(evaluation) };
}
