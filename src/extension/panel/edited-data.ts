import { DataError, PrandialError, choose, type Place } from '../../errors';
import type { Dataset, SourceFile } from '../../formats/dataset';
import { editsInPeriod, ownEdits, periodOf, withEdits, type PersonWithDiary } from '../../formats/edits/apply-edits';
import { parseEditsFile, type EditsFile } from '../../formats/edits/edits-file';
import { EDITS_SUFFIX } from '../../formats/edits/file-name';
import { select, type Selection } from '../../formats/selection';
import { editDiary, type Doubts } from '../../recording/edits';
import { placeOfEntry, placeOfReading, type Recording } from '../../recording/recording';
import type { Time } from '../../recording/time';
import type { Review } from './protocol';

const READINGS_IN_KEY = 12;
/** In minutes. A plot's times are rounded to it. */
const SECOND = 1 / 60;

export interface FoundEdits {
  readonly files: readonly SourceFile[];
  /** Why they could not be read. */
  readonly problem?: string;
}

/** What the extension host needs to save a person's edits. */
export interface ReviewedPerson {
  readonly person: PersonWithDiary;
  /** The file or the archive in which their readings begin. */
  readonly dataFile: string;
}

/** With a `problem`, the data is whole. That is enough for the form, where the selection can be corrected. */
export interface SelectedData {
  readonly data: Dataset;
  readonly problem?: PrandialError;
}

/** A panel's data, as it was read and as its edits make it. */
export class EditedData {
  /** With a `problem`, it is the data as it was read. That is enough for the form, where the edits can be turned off. */
  readonly edited: Dataset;
  readonly problem?: DataError;
  /** Changes when the edits of these people do, and not with those of a neighbouring file. */
  readonly editsKey: string;
  private readonly files: readonly EditsFile[] = [];
  private latest?: SelectedData & { readonly key: string };

  constructor(
    readonly asRead: Dataset,
    { files, problem }: FoundEdits = { files: [] },
  ) {
    try {
      if (problem !== undefined) throw new DataError(problem);
      this.files = files.map(parseEditsFile);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.problem = error;
    }
    this.edited = withEdits(asRead, this.files);
    const { recordings, warnings } = this.edited;
    const changed = recordings.filter((recording, index) => recording !== asRead.recordings[index]);
    this.editsKey = JSON.stringify([warnings, changed.map(({ id, carbs, decisions }) => [id, carbs, decisions])]);
  }

  get hasEdits(): boolean {
    return this.problem !== undefined || this.edited.warnings.length > this.asRead.warnings.length;
  }

  /** Every job asks for it, so the latest is kept. */
  selected(selection: Selection, appliesEdits: boolean): SelectedData {
    const key = JSON.stringify([selection, appliesEdits]);
    if (this.latest?.key === key) return this.latest;
    const data = appliesEdits ? this.edited : this.asRead;
    try {
      this.latest = { key, data: select(data, selection) };
    } catch (problem) {
      if (!(problem instanceof PrandialError)) throw problem;
      this.latest = { key, data, problem };
    }
    return this.latest;
  }

  /** As it was read. */
  recordingOf(id: string): Recording {
    return choose('person', id, Object.fromEntries(this.asRead.recordings.map((one) => [one.id, one])));
  }

  /** The diary's row of the entry at `time`, even if a review has moved it. A meal that a review added is in the edits file. */
  placeOfMeal(asRead: Recording, time: Time, appliesEdits: boolean): Place | undefined {
    const own = appliesEdits ? ownEdits(asRead, this.files) : [];
    const { entries } = editDiary(asRead.carbs, editsInPeriod(asRead, own));
    const meal = entries.find(({ entry }) => Math.abs(entry.time - time) < SECOND);
    if (meal?.logged) return placeOfEntry(asRead, meal.logged);
    const added = own.find(({ edit }) => edit === meal?.edit);
    return added && { file: added.file.name, line: added.line };
  }

  review(id: string, found: Doubts): { review: Review; reviewed: ReviewedPerson } {
    const recording = this.recordingOf(id);
    const { files, carbs, readings } = recording;
    // Copied, since a view would take everyone's readings along to the extension host.
    const person = { id, files, carbs, readings: { times: readings.times.slice(), values: readings.values.slice() } };
    const table = placeOfReading(recording, 0).file;
    const dataFile = this.asRead.imports.find(({ file }) => file === table)?.container ?? table;
    const own = ownEdits(person, this.files);
    const review = {
      ...found,
      key: [id, readings.times[0], ...readings.values.subarray(0, READINGS_IN_KEY)].join(),
      diary: carbs,
      edits: editsInPeriod(person, own),
      period: periodOf(person),
      file: own.at(0)?.file.name ?? dataFile + EDITS_SUFFIX,
    };
    return { review, reviewed: { person, dataFile } };
  }
}
