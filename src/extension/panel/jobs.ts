import { choose, type Place } from '../../errors';
import { AmbiguityError } from '../../formats/ambiguity';
import type { Dataset } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import { read } from '../../formats/read';
import type { ProgressListener } from '../../progress';
import { hasReadings, placeOfReading } from '../../recording/recording';
import { nearestIndex } from '../../recording/time';
import type { View } from '../../views/format/view';
import type { Export, Input, Outcome } from '../analyses/analysis';
import { viewOptions } from '../analyses/fields';
import { analyses } from '../analyses/registry';
import { fromParcels, type Parcel } from '../threads/parcels';
import type { AnalysisId } from './kinds';
import type { Form } from './protocol';

export interface Request extends Omit<Input, 'data'> {
  readonly analysis: AnalysisId;
}

/** What a panel asks of its worker. It keeps the data and the last result between jobs. */
export class Jobs {
  private data: Dataset = { kind: 'dataset', recordings: [], imports: [], warnings: [] };
  private readonly parcels: Parcel[] = [];
  private last?: { readonly key: string; readonly outcome: Outcome };

  constructor(private readonly onProgress: ProgressListener) {}

  /** Parcels are numbered from 0, so those of a delivery that was cancelled halfway are dropped by the next. */
  receive({ index, parcel }: { index: number; parcel: Parcel }): undefined {
    this.parcels.splice(index, Infinity, parcel);
  }

  /** Reads the files received. */
  read(options: ImportOptions): Pick<Dataset, 'imports'> {
    this.last = undefined;
    this.data = read(fromParcels(this.parcels.splice(0)), { ...options, onProgress: this.onProgress });
    return { imports: this.data.imports };
  }

  /** Whether the file received is someone's record of glucose. The data stays as it was. */
  holdsReadings(): boolean {
    try {
      return read(fromParcels(this.parcels.splice(0))).recordings.some(hasReadings);
    } catch (error) {
      return error instanceof AmbiguityError;
    }
  }

  form(request: Request): Form {
    return analyses[request.analysis].form({ ...request, data: this.data });
  }

  views(request: Request): View[] {
    return this.outcome(request).views(viewOptions(this.form(request).pickers));
  }

  listExports(request: Request): Omit<Export, 'write'>[] {
    return this.exports(request).map(({ label, suffix }) => ({ label, suffix }));
  }

  writeExport(request: Request & { suffix: string }): Uint8Array<ArrayBuffer> {
    const bySuffix = Object.fromEntries(this.exports(request).map((entry) => [entry.suffix, entry]));
    return new TextEncoder().encode(choose('export', request.suffix, bySuffix).write());
  }

  cells(request: Request): string[] {
    return analyses[request.analysis].cells({ ...request, data: this.data });
  }

  /** The row of the nearest reading. */
  locate({ person, seconds }: { person: string; seconds: number }): Place {
    const recording = choose('person', person, Object.fromEntries(this.data.recordings.map((one) => [one.id, one])));
    return placeOfReading(recording, nearestIndex(recording.readings.times, seconds / 60));
  }

  private exports(request: Request): Export[] {
    return this.outcome(request).exports(viewOptions(this.form(request).pickers));
  }

  private outcome(request: Request): Outcome {
    const key = JSON.stringify({ ...request, choices: { ...request.choices, person: undefined, unit: undefined } });
    if (this.last?.key !== key) {
      this.last = { key, outcome: analyses[request.analysis].run({ ...request, data: this.data }, this.onProgress) };
    }
    return this.last.outcome;
  }
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = ReturnType<Jobs[Name]>;
