import { panelAnalyses } from '../../analyses/all';
import { DATA, call, show } from '../../analyses/cell-code';
import { planAnalysis, type Analysis, type Export } from '../../analyses/define';
import { reportOf, viewsOf } from '../../analyses/present';
import { UsageError, choose, messageOf, type Place } from '../../errors';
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
import { withSettings } from '../threads/editor-services';
import { EDITS } from './choices';
import { DetectionCache } from './detection-cache';
import { EditedData, type FoundEdits, type ReviewedPerson, type SelectedData } from './edited-data';
import { picker } from './form/fields';
import type { FormInput } from './form/control';
import { FilledForm } from './form/form';
import type { Form, PlottedEvent, Review } from './protocol';
import { selectionOf } from './form/selection-fields';

export interface Request extends FormInput {
  /** Its name. */
  readonly analysis: string;
  /** Of the panel's sources, as a cell would name them. */
  readonly paths: readonly string[];
}

/** What a panel asks of its worker. It keeps the data and the last result between jobs. */
export class Jobs {
  private data = new EditedData({ kind: 'dataset', recordings: [], imports: [], warnings: [] });
  private detections = new DetectionCache();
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

  /** Reads the files received. The user's `settings` are for any data, so it is no fault if they have no effect. */
  read(settings: ImportOptions): Pick<Dataset, 'imports'> {
    this.last = undefined;
    this.detections = new DetectionCache();
    const options = { ...withSettings({}, settings), onProgress: this.onProgress };
    this.data = new EditedData(read(fromChunks(this.chunks.splice(0)), options));
    return { imports: this.data.asRead.imports };
  }

  useEdits(edits: FoundEdits): undefined {
    this.data = new EditedData(this.data.asRead, edits);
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
    const { analysis, form } = this.fill(request);
    if (analysis.input !== 'dataset' || (!this.data.hasEdits && appliesEdits(request))) return form.fields;
    const edits = picker(EDITS, 'Edits', ['on', 'off'], request.choices[EDITS]);
    return { ...form.fields, pickers: [...form.fields.pickers, edits] };
  }

  /** Undefined if the analysis offers no review, or the edits are off. */
  async review(request: Request): Promise<{ review: Review; reviewed: ReviewedPerson } | undefined> {
    const { analysis, form } = this.fill(request);
    const { person } = form.viewOptions;
    if (!analysis.panel?.review || person === undefined || !appliesEdits(request)) return undefined;
    return this.data.review(person, analysis.panel.review((await this.run(request)).result, form.viewOptions));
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
    const edits = appliesEdits(request) ? undefined : 'off';
    const loading =
      input === 'dataset'
        ? [`const data = await ${call('load', paths, { ...selectionOf(request.choices), edits })};\ndata`]
        : [];
    const writer = { data: this.dataFor(request), paths, options, ownCall, person: viewOptions.person, show: inUnit };
    return [...loading, ...(panel?.cells?.(writer) ?? [inUnit(ownCall)])];
  }

  /** The row of a meal, or else of the nearest reading. The audit also marks meals that no row holds. */
  locate(event: PlottedEvent & Pick<Request, 'choices'>): Place {
    const recording = this.data.recordingOf(event.person);
    const time = event.seconds / 60;
    const meal = event.isMeal ? this.data.placeOfMeal(recording, time, appliesEdits(event)) : undefined;
    return meal ?? placeOfReading(recording, nearestIndex(recording.readings.times, time));
  }

  private fill(request: Request): { analysis: Analysis; form: FilledForm } {
    const analysis = choose('analysis', request.analysis, panelAnalyses);
    return { analysis, form: new FilledForm(analysis, this.dataFor(request), request) };
  }

  private dataFor(request: Request): Dataset {
    return this.selected(request).data;
  }

  private selected(request: Request): SelectedData {
    return this.data.selected(selectionOf(request.choices), appliesEdits(request));
  }

  /** Picking another person or unit changes only the views, so it does not run the analysis again. */
  private async run(request: Request): Promise<{ analysis: Analysis; form: FilledForm; result: unknown }> {
    const { analysis, form } = this.fill(request);
    if (this.data.problem && analysis.input === 'dataset' && appliesEdits(request)) throw this.data.problem;
    const choices = { ...request.choices, person: undefined, unit: undefined };
    const key = JSON.stringify([
      request.analysis,
      request.attached,
      request.importOptions,
      choices,
      this.data.editsKey,
    ]);
    try {
      const { problem } = this.selected(request);
      if (problem && analysis.input === 'dataset') throw problem;
      // An analysis of files is sent them anew with each job.
      const files = analysis.input === 'files' ? fromChunks(this.chunks.splice(0)) : undefined;
      if (files || this.last?.key !== key) {
        const plan = planAnalysis(analysis, files ?? this.dataFor(request), {
          ...form.options,
          onProgress: this.onProgress,
        });
        this.last = { key, result: await runOnPool(this.detections.reusedIn(plan), this.pool) };
      }
    } catch (error) {
      if (!(error instanceof UsageError) && error !== this.selected(request).problem) throw error;
      throw new UsageError(respellOptions(messageOf(error), (option) => form.describeControl(option)));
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
    const offered = (analysis.exports ?? []).filter(({ isOffered }) => isOffered?.(result) ?? true);
    return [report, ...offered].map(({ label, suffix, write }) => ({
      label,
      suffix: typeof suffix === 'string' ? suffix : suffix(result),
      write: () => write(result),
    }));
  }
}

function appliesEdits({ choices }: Pick<Request, 'choices'>): boolean {
  return choices[EDITS] !== 'off';
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
