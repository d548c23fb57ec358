import { panelAnalyses } from '../../analyses/all';
import { DATA, call, show } from '../../analyses/cell-code';
import { planAnalysis, type Analysis, type Export } from '../../analyses/define';
import { reportOf, viewsOf } from '../../analyses/present';
import { UsageError, choose, type Place } from '../../errors';
import { AmbiguityError } from '../../formats/ambiguity';
import type { Dataset } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import type { Profile } from '../../formats/profile';
import { read } from '../../formats/read';
import { hyphenate, respellOptions } from '../../messages';
import { runOnPool, type PoolOptions } from '../../node/pool/pool';
import { parseProfile } from '../../node/profile';
import { renderReport } from '../../node/report';
import type { ProgressListener } from '../../progress';
import { hasReadings, placeOfReading } from '../../recording/recording';
import { nearestIndex } from '../../recording/time';
import type { View } from '../../views/format/view';
import { respellView } from '../../views/respell';
import { describeImportControl } from '../data/import-controls';
import { fromChunks, type FileChunk } from '../threads/chunks';
import type { FormInput } from './form/control';
import { FilledForm } from './form/form';
import type { Form } from './protocol';

export interface Request extends FormInput {
  /** Its name. */
  readonly analysis: string;
  /** Of the panel's sources, as a cell would name them. */
  readonly paths: readonly string[];
}

/** What a panel asks of its worker. It keeps the data and the last result between jobs. */
export class Jobs {
  private data: Dataset = { kind: 'dataset', recordings: [], imports: [], warnings: [] };
  private readonly chunks: FileChunk[] = [];
  private last?: { readonly key: string; readonly result: unknown };

  constructor(
    private readonly onProgress: ProgressListener,
    private readonly pool: PoolOptions = {},
  ) {}

  /** Chunks are numbered from 0, so those of a transfer that was cancelled halfway are dropped by the next. */
  receive({ index, chunk }: { index: number; chunk: FileChunk }): undefined {
    this.chunks.splice(index, Infinity, chunk);
  }

  /** Reads the files received. */
  read(options: ImportOptions): Pick<Dataset, 'imports'> {
    this.last = undefined;
    this.data = read(fromChunks(this.chunks.splice(0)), { ...options, onProgress: this.onProgress });
    return { imports: this.data.imports };
  }

  /** Whether the file received is someone's record of glucose. The data stays as it was. */
  holdsReadings(): boolean {
    try {
      return read(fromChunks(this.chunks.splice(0))).recordings.some(hasReadings);
    } catch (error) {
      return error instanceof AmbiguityError;
    }
  }

  /** Checks the file received, which the user chose as a profile. */
  parseProfile(): Profile {
    return parseProfile(fromChunks(this.chunks.splice(0))[0]);
  }

  form(request: Request): Form {
    return this.fill(request).form.fields;
  }

  async views(request: Request): Promise<View[]> {
    const { analysis, form, result } = await this.run(request);
    const spell = (option: string): string | undefined => describeImportControl(option) ?? form.describeControl(option);
    return viewsOf(analysis, result, form.viewOptions).map((view) => respellView(view, spell));
  }

  async listExports(request: Request): Promise<{ label: string; suffix: string }[]> {
    return (await this.exports(request)).map(({ label, suffix }) => ({ label, suffix }));
  }

  async writeExport(request: Request & { suffix: string }): Promise<Uint8Array<ArrayBuffer>> {
    const bySuffix = Object.fromEntries((await this.exports(request)).map((one) => [one.suffix, one]));
    return new TextEncoder().encode(choose('export', request.suffix, bySuffix).write());
  }

  /** The notebook cells that repeat the analysis. */
  cells(request: Request): string[] {
    const { analysis, form } = this.fill(request);
    const { name, input, argument, panel } = analysis;
    const { code: options, viewOptions } = form;
    const { [argument ?? '']: choice, ...named } = options;
    const ownCall = call(name, ...(input === 'nothing' ? [] : [DATA]), ...(argument ? [choice] : []), named);
    const inUnit = (expression: string, shown?: object): string => show(expression, viewOptions.unit, shown);
    const paths = request.paths.length === 1 ? request.paths[0] : request.paths;
    const loading = input === 'dataset' ? [`const data = await ${call('load', paths)};\ndata`] : [];
    const writer = { data: this.data, paths, options, ownCall, person: viewOptions.person, show: inUnit };
    return [...loading, ...(panel?.cells?.(writer) ?? [inUnit(ownCall)])];
  }

  /** The row of the nearest reading. */
  locate({ person, seconds }: { person: string; seconds: number }): Place {
    const recording = choose('person', person, Object.fromEntries(this.data.recordings.map((one) => [one.id, one])));
    return placeOfReading(recording, nearestIndex(recording.readings.times, seconds / 60));
  }

  private fill(request: Request): { analysis: Analysis; form: FilledForm } {
    const analysis = choose('analysis', request.analysis, panelAnalyses);
    return { analysis, form: new FilledForm(analysis, this.data, request) };
  }

  /** Picking another person or unit changes only the views, so it does not run the analysis again. */
  private async run(request: Request): Promise<{ analysis: Analysis; form: FilledForm; result: unknown }> {
    const { analysis, form } = this.fill(request);
    const key = JSON.stringify({ ...request, choices: { ...request.choices, person: undefined, unit: undefined } });
    try {
      // An analysis of files is sent them anew with each job.
      const files = analysis.input === 'files' ? fromChunks(this.chunks.splice(0)) : undefined;
      if (files || this.last?.key !== key) {
        const plan = planAnalysis(analysis, files ?? this.data, { ...form.options, onProgress: this.onProgress });
        this.last = { key, result: await runOnPool(plan, this.pool) };
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new UsageError(respellOptions(error.message, (option) => form.describeControl(option)));
    }
    return { analysis, form, result: this.last.result };
  }

  private async exports(request: Request): Promise<{ label: string; suffix: string; write: () => string }[]> {
    const { analysis, form, result } = await this.run(request);
    const report: Export<unknown> = {
      label: 'The report, as one HTML file',
      suffix: analysis.panel?.reportSuffix ?? `-${hyphenate(analysis.name)}.html`,
      write: () => renderReport(reportOf(analysis, result, form.viewOptions)),
    };
    return [report, ...(analysis.exports ?? [])].map(({ label, suffix, write }) => ({
      label,
      suffix: typeof suffix === 'string' ? suffix : suffix(result),
      write: () => write(result),
    }));
  }
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
