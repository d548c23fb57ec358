import { Argument, type Command } from 'commander';
import { checkOptionValues } from '../../analyses/check-options';
import { expectKnownOptions, planAnalysis, type Analysis } from '../../analyses/define';
import type { OptionValues } from '../../analyses/options';
import { reportOf, viewsOf } from '../../analyses/present';
import { hyphenate } from '../../messages';
import { loadFiles } from '../../node/load';
import { runOnPool } from '../../node/pool/pool';
import { renderReport } from '../../node/report';
import type { Plan } from '../../tasks';
import { csvFlag, displayUnitFlag, fileFlag, forceFlag, jsonFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, filesOf, findCohort, importOptionsOf, loadData } from '../input';
import { addOptionFlags, readOptions } from '../option-flags';
import { onProgress, print, printJson, printViews, warn } from '../output';
import { checkTargets, save, savingOf } from '../save';

/** The command of an analysis, made from its declaration alone. */
export function addAnalysis(program: Command, analysis: Analysis): void {
  const { summary, input, options: table, exports = [] } = analysis;
  const name = hyphenate(analysis.name);
  const command =
    input === 'nothing' ? program.command(name).description(summary) : dataCommand(program, name, summary);
  // With no paths to take, the command takes the positional option as the library's function does.
  const argument = input === 'nothing' ? analysis.argument : undefined;
  const option = argument === undefined ? undefined : table[argument];
  if (option?.kind === 'id') command.addArgument(new Argument('<name>', option.meaning).choices(option.choices));

  addOptionFlags(command, table, argument).addOption(jsonFlag());
  if (exports.some(({ printed }) => printed)) command.addOption(csvFlag());
  for (const { flag, label } of exports)
    if (flag) command.addOption(fileFlag(flag, `Save ${label.replace(/^The/, 'the')}.`));
  command
    .addOption(fileFlag('report', 'Save the tables and the plots as one HTML file.'))
    .addOption(forceFlag())
    .addOption(displayUnitFlag());
  if (analysis.plan) command.addOption(threadsFlag());
  command.action(() =>
    run(analysis, command.args, { ...command.opts(), ...(argument && { [argument]: command.args[0] }) }),
  );
}

async function run(analysis: Analysis, paths: readonly string[], flags: Flags): Promise<void> {
  // A slip in a flag or a path is reported before the long work, and not after it.
  const given = await readOptions(analysis.options, flags);
  const { [analysis.argument ?? '']: choice, ...named } = given;
  expectKnownOptions(analysis, named, choice);
  const options = { ...checkOptionValues(analysis.options, given), onProgress };
  const exports = (analysis.exports ?? []).map((one) => ({
    ...one,
    file: flags[one.flag ?? ''] as string | undefined,
  }));
  const targets = [...exports.map(({ file }) => file), flags.report];
  const csv = exports.find(({ printed }) => printed === 'by default' || (printed && flags.csv));
  const written = exports.filter((one) => one === csv || one.file !== undefined);
  const needsReadings = flags.report !== undefined || written.some(({ needsNoReadings }) => !needsNoReadings);
  const { plan, inputs } = await prepare(analysis, paths, flags, options, needsReadings);
  const saving = savingOf(flags, inputs);
  checkTargets(targets, saving);
  warn(exports.filter(({ file }) => file === undefined).flatMap(({ warningIfUnsaved }) => warningIfUnsaved ?? []));

  const result = (await runOnPool(plan, flags)) as { readonly warnings?: readonly string[] };
  const unit = flags.displayUnit;
  warn(result.warnings ?? []);
  for (const { file, write } of exports) if (file !== undefined) save(file, write(result), saving);
  if (flags.report !== undefined) save(flags.report, renderReport(reportOf(analysis, result, { unit })), saving);

  if (flags.json) printJson(analysis.json?.(result) ?? result);
  else if (!csv) printTables(analysis, { ...result, warnings: [] }, flags);
  else if (csv.file === undefined) print(csv.write(result));
}

/** Reads the input, unless the plan can read it in batches. `inputs` are the files that no output may replace. */
async function prepare(
  analysis: Analysis,
  paths: readonly string[],
  flags: Flags,
  options: OptionValues,
  needsReadings: boolean,
): Promise<{ plan: Plan<unknown>; inputs?: readonly string[] }> {
  if (analysis.planInBatches && !needsReadings) {
    const cohort = await findCohort(paths, flags);
    if (cohort.isReadInBatches) return { plan: analysis.planInBatches(cohort, options), inputs: cohort.fileNames };
  }
  const files = analysis.input === 'files' ? await loadFiles(paths, await importOptionsOf(flags)) : undefined;
  const data = analysis.input === 'dataset' ? await loadData(paths, flags) : undefined;
  return {
    plan: planAnalysis(analysis, files ?? data, options),
    inputs: files?.map(({ name }) => name) ?? filesOf(data),
  };
}

/** Plots need --report, and the folded detail is in --json. */
function printTables(analysis: Analysis, result: unknown, { displayUnit: unit }: Flags): void {
  printViews(
    ...viewsOf(analysis, result, { unit, textOnly: true }).map(({ blocks, ...heading }) => ({
      ...heading,
      blocks: blocks.filter((block) => block.type !== 'charts' && !('folded' in block && block.folded)),
    })),
  );
  for (const view of analysis.listViews?.(result, { unit, textOnly: true }) ?? []) {
    if (view.blocks.length === 0) continue;
    print('');
    printViews(view);
  }
}
