import type { Cohort } from '../assessment/cohort';
import type { Evaluation } from '../assessment/evaluate';
import type { Detections } from '../detectors/detect';
import { UsageError, expectOptionNames, expectResult } from '../errors';
import type { Dataset, SourceFile } from '../formats/dataset';
import type { Doubts } from '../recording/edits';
import type { Recording } from '../recording/recording';
import { runPlan, type Plan } from '../tasks';
import type { ViewOptions } from '../views/display';
import type { Report, View } from '../views/format/view';
import type { CellWriter } from './cell-code';
import { checkId, checkOptionValues } from './check-options';
import { optionsFor } from './options';
import type { CheckedOptions, GivenOptions, OptionTable, OptionValue, OptionValues } from './options';

interface Inputs {
  nothing: undefined;
  /** Before they are read. */
  files: readonly SourceFile[];
  dataset: Dataset;
  detections: Detections;
  evaluation: Evaluation;
}

/** The calls that give each input. */
const SOURCES = { dataset: '`await load()`', detections: 'detect()', evaluation: 'evaluate()' } as const;

/** A file that can be made of a result. Every analysis also has an HTML report. */
export interface Export<Result> {
  readonly label: string;
  /** Follows the data's name in the file name that the panel suggests. */
  readonly suffix: string | ((result: Result) => string);
  /** The command line's flag for the file to write, such as `out`. */
  readonly flag?: string;
  /** For a table that the command line prints: with `--csv`, or also when no other output is asked for. */
  readonly printed?: 'on request' | 'by default';
  /** What the command line says if it is not asked to save this. */
  readonly warningIfUnsaved?: string;
  /** The result of `planInBatches` is enough to write it. */
  readonly needsNoReadings?: boolean;
  /** For a file that only some results have. The panel lists it only for those. */
  readonly isOffered?: (result: Result) => boolean;
  readonly write: (result: Result) => string;
}

/** All that the library, the command line and the panel know of an analysis. */
export interface Analysis<
  Input extends keyof Inputs = keyof Inputs,
  Table extends OptionTable = OptionTable,
  Result = unknown,
  Brief = unknown,
> {
  /** Of its function in the library. Its command has the same name, with hyphens between words. */
  readonly name: string;
  /** One sentence that begins with a verb, for help texts and the docs. */
  readonly summary: string;
  readonly input: Input;
  readonly options: Table;
  /** The option that the library's function takes by position, after the input. */
  readonly argument?: keyof Table & string;
  readonly run?: (input: Inputs[Input], options: CheckedOptions<Table>) => Result;
  /** In place of `run`, for long work. The panel and the command line run a plan on every core. */
  readonly plan?: (input: Inputs[Input], options: CheckedOptions<Table>) => Plan<Result>;
  /** Gives a result without the readings. The command line uses it on a large folder, unless an output needs them. */
  readonly planInBatches?: (cohort: Cohort, options: CheckedOptions<Table>) => Plan<Brief>;

  /** The values of `kind` by which `toView` knows its results. */
  readonly kinds?: readonly string[];
  readonly view: (result: Result | NoInfer<Brief>, options: ViewOptions) => View;
  /** What the panel, the report and the terminal show after the view. */
  readonly moreViews?: (result: Result | NoInfer<Brief>, options: ViewOptions) => View[];
  /** The outputs of a notebook cell, if they are more than the view. */
  readonly cellViews?: (result: Result, options: ViewOptions) => View[];
  /** What only the terminal shows, last of all. It may be long, so each view is printed before the next is made. */
  readonly listViews?: (result: Result | NoInfer<Brief>, options: ViewOptions) => Iterable<View>;
  /** For a report that is more than the views under the analysis's title. */
  readonly report?: (result: Result, options: ViewOptions) => Report;
  /** What `--json` prints, if not the result itself: no bulk, and times as text. */
  readonly json?: (result: Result | NoInfer<Brief>) => unknown;
  readonly exports?: readonly Export<Result>[];

  readonly panel?: {
    /** The id of its palette command in package.json. */
    readonly command: string;
    /** Of that command, of the panel's tab and of the report. */
    readonly title: string;
    /** Follows the data's name in the name suggested for the report. The default is made from the analysis's name. */
    readonly reportSuffix?: string;
    /** For a view that plots one person at a time: whom the user may pick. */
    readonly showsPerson?: (recording: Recording) => boolean;
    /** Lets the user edit the meals on the plot, and gives the events of `options.person` to step through. */
    readonly review?: (result: Result, options: ViewOptions) => Doubts;
    /** The notebook cells that repeat it, if they are more than its own call. */
    readonly cells?: (writer: CellWriter) => string[];
  };
}

/** The input, the positional option and the other options, each only where the analysis has it. */
type Arguments<Input extends keyof Inputs, Table extends OptionTable, Argument extends keyof Table> = [
  ...(Input extends 'nothing' ? [] : [input: Inputs[Input]]),
  ...([Argument] extends [never] ? [] : [choice?: OptionValue<Table[Argument]>]),
  options?: Omit<GivenOptions<Table>, Argument>,
];

type RunOrPlan = { readonly run: unknown; readonly plan?: never } | { readonly plan: unknown; readonly run?: never };

const declarations = new WeakMap<object, Analysis>();

/** Makes the library's function of an analysis. It checks its arguments, because notebook cells are not type-checked. */
export function defineAnalysis<
  Input extends keyof Inputs,
  const Table extends OptionTable,
  Result,
  Argument extends keyof Table & string = never,
  Brief = never,
>(
  declaration: Analysis<Input, Table, Result, Brief> & { readonly argument?: Argument } & RunOrPlan,
): (...values: Arguments<Input, Table, Argument>) => Result {
  // Only `planAnalysis` calls `run` through this wider type, and it gives what the table promises.
  const analysis = declaration as unknown as Analysis;
  const call = (...values: unknown[]): Result => {
    const input = analysis.input === 'nothing' ? undefined : values.at(0);
    return runPlan(planAnalysis(analysis, input, optionsIn(values, analysis))) as Result;
  };
  declarations.set(call, analysis);
  return call;
}

export function declarationOf(call: object): Analysis {
  const analysis = declarations.get(call);
  if (!analysis) throw new TypeError('This function was not made by defineAnalysis.');
  return analysis;
}

/** Which argument of the library's function holds the options. */
export function optionsPosition({ input, argument }: Analysis): number {
  return Number(input !== 'nothing') + Number(argument !== undefined);
}

/** The work of an analysis, with all its options by name, the positional one too. */
export function* planAnalysis(analysis: Analysis, input: unknown, options: OptionValues): Plan<unknown> {
  if (analysis.input === 'files') {
    const isFiles = Array.isArray(input) && input.every((file) => 'content' in Object(file));
    if (!isFiles) throw new UsageError(`${analysis.name} takes the result of \`await loadFiles()\`.`);
  } else if (analysis.input !== 'nothing') {
    expectResult(input, analysis.input, `${analysis.name} takes the result of ${SOURCES[analysis.input]}`);
  }
  const values = [input as Dataset, checkOptionValues(analysis.options, options)] as const;
  return analysis.plan ? yield* analysis.plan(...values) : analysis.run?.(...values);
}

/** Refuses an option that the analysis does not have, which would otherwise give the default's numbers in silence. */
export function expectKnownOptions(analysis: Analysis, options: unknown, choice?: unknown): void {
  const { name, argument = '', options: table } = analysis;
  const option = argument ? table[argument] : undefined;
  const id = option?.kind === 'id' ? checkId(argument, option, choice) : undefined;
  const known = Object.keys(optionsFor(table, { ...(Object(options) as object), [argument]: id }));
  const call = id === undefined ? name : `${name} ${id}`;
  expectOptionNames(options, call, [...known.filter((other) => other !== argument), 'onProgress']);
}

function optionsIn(values: readonly unknown[], analysis: Analysis): OptionValues {
  // A function with no options may be given to `map`, which passes it an index too.
  const position = optionsPosition(analysis);
  if (Object.keys(analysis.options).length === 0 && typeof values[position] !== 'object') return {};
  const [choice, options = {}] = [values[position - 1], values[position]];
  expectKnownOptions(analysis, options, choice);
  return { ...(options as object), ...(analysis.argument && { [analysis.argument]: choice }) };
}
