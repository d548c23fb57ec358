import { readFileSync } from 'node:fs';
import { sum } from 'simple-statistics';
import type { Cohort } from '../../assessment/cohort';
import { DataError, messageOf } from '../../errors';
import type { SourceFile, SubjectResults } from '../../formats/dataset';
import { applyEdits } from '../../formats/edits/apply-edits';
import { describeEdits } from '../../formats/edits/describe-edits';
import { parseEditsFile, type EditsFile } from '../../formats/edits/edits-file';
import { enforceLimit } from '../../formats/limits';
import type { ImportOptions } from '../../formats/options';
import {
  checkSelection,
  describeSelection,
  selectFrom,
  type CheckedSelection,
  type Selected,
  type Selection,
} from '../../formats/selection';
import { findPaths, type FileSystem, type FoundFile } from '../collect';
import { disk } from '../disk';
import { findEdits, type EditsOption } from '../find-edits';
import type { Progress } from '../../progress';
import type { Recording } from '../../recording/recording';
import { defineTask, findTask, mapTask, type Plan, type Task } from '../../tasks';
import { checkBatches, combineBatches, guessBatches, type FileSize } from './plan';
import { readBatch, type Batch, type BatchResult } from './read-batch';

const BATCH_BYTES = 1_000_000;
/** Less than this is read at once, in the time that new threads need to start. */
const MOST_BYTES_AT_ONCE = 4_000_000;

type File = FoundFile<string> & FileSize;
/** Told the warnings of the import, which may explain an error that follows. */
type Warn = (warnings: readonly string[]) => void;

/** What became of one person's edits and of their days. `values` has what was made of them, unless they were left out. */
interface Prepared<Value> extends Omit<ReturnType<typeof applyEdits>, 'recording'> {
  readonly selected: Selected;
  readonly values: readonly Value[];
}

/** What decides the recordings that come of the files. */
interface Reading {
  readonly files: readonly File[];
  readonly options: ImportOptions;
  readonly edits: readonly EditsFile[];
  readonly selection: CheckedSelection;
}

interface BatchContext extends Reading {
  /** The name of the task for each person, and its context. */
  readonly task: string;
  readonly context: unknown;
}

const batchTask = defineTask({
  name: 'read batch',
  start({ task, context, ...reading }: BatchContext) {
    const work = findTask(task).start(context);
    return (batch: Batch, report) => {
      report(0, batch.assignment ? 'Merging the files of each person' : 'Reading');
      return readPrepared(batch, reading, (recording) => work(recording, () => undefined));
    };
  },
});

/** The people in some files. Only a few of them are in memory at a time, if the files allow that. */
export class FileCohort implements Cohort {
  private readonly batches: readonly Batch[];

  private constructor(
    private readonly reading: Reading,
    private readonly warn: Warn,
  ) {
    const { files } = reading;
    const isSmall = sum(files.map(({ bytes }) => bytes)) <= MOST_BYTES_AT_ONCE;
    this.batches = isSmall ? [{ files: [...files.keys()] }] : guessBatches(files, BATCH_BYTES);
  }

  /** The search looks up the size of every file, so it is recorded then. */
  static async find(
    paths: readonly string[],
    { edits, from, to, person, loggedDays, ...options }: ImportOptions & EditsOption & Selection,
    warn: Warn,
  ): Promise<FileCohort> {
    const selection = checkSelection({ from, to, person, loggedDays });
    const sizes = new Map<string, number | undefined>();
    const stat: FileSystem<string>['stat'] = async (path) => {
      const status = await disk.stat(path);
      sizes.set(path, status?.bytes);
      return status;
    };
    const found = await findPaths({ ...disk, stat }, paths);
    const files = found.map((file) => ({
      ...file,
      name: disk.nameOf(file.location),
      bytes: sizes.get(file.location) ?? 0,
    }));
    const editsFiles = await findEdits(disk, { edits, paths, names: files.map(({ name }) => name) });
    return new FileCohort({ files, options, edits: editsFiles.map(parseEditsFile), selection }, warn);
  }

  get isReadInBatches(): boolean {
    return this.batches.length > 1;
  }

  get fileNames(): string[] {
    return this.reading.files.map(({ name }) => name);
  }

  *map<Context, Result>(
    task: Task<Context, Recording, Result>,
    context: Context,
    progress: Progress,
  ): Plan<SubjectResults<Result>> {
    const { files, options, edits, selection } = this.reading;
    const first = yield* this.read(this.batches, task, context, progress);
    const { assignment, correct, toRepeat } = checkBatches(first, files, BATCH_BYTES);
    const repeated = yield* this.read(toRepeat, task, context, progress);
    const results = combineBatches([...correct, ...repeated], assignment, options);
    const warnings = [...describeEdits(edits, results.values), ...results.warnings];
    this.warn(warnings);
    const aboutSelection = describeSelection(
      selection,
      results.values.map(({ selected }) => selected),
    );
    this.warn(aboutSelection);
    return {
      ...results,
      values: results.values.flatMap(({ values }) => values),
      warnings: [...warnings, ...aboutSelection],
    };
  }

  /** The threads share the batches. If there is only one, such as a single large file, they share its people. */
  private *read<Context, Result>(
    batches: readonly Batch[],
    task: Task<Context, Recording, Result>,
    context: Context,
    { onProgress }: Progress,
  ): Plan<BatchResult<Prepared<Result>>[]> {
    if (batches.length === 1) {
      const read = readPrepared(batches[0], this.reading, (recording) => recording);
      const recordings = read.values.flatMap(({ values }) => values);
      const results = yield* mapTask(task, context, recordings, { onProgress });
      let next = 0;
      return [
        {
          ...read,
          values: read.values.map((person) => ({ ...person, values: person.values.map(() => results[next++]) })),
        },
      ];
    }
    const shared = { ...this.reading, task: task.name, context };
    const options = { onProgress, isHeavy: true, endsThreads: true };
    return (yield* mapTask(batchTask, shared, batches, options)) as BatchResult<Prepared<Result>>[];
  }
}

function readPrepared<Value>(
  batch: Batch,
  { files, options, edits, selection }: Reading,
  work: (recording: Recording) => Value,
): BatchResult<Prepared<Value>> {
  return readBatch(batch, sourcesOf(batch, files), options, (asRead) => {
    const { recording: edited, ...account } = applyEdits(asRead, edits);
    const { recording, selected } = selectFrom(edited, selection);
    return { ...account, selected, values: recording ? [work(recording)] : [] };
  });
}

/** A task cannot wait, so this reads synchronously. */
function sourcesOf(batch: Batch, files: readonly File[]): SourceFile[] {
  return batch.files.map((index) => {
    const { location, name, bytes, optional } = files[index];
    enforceLimit('fileBytes', bytes, name);
    try {
      return { name, optional, content: readFileSync(location) };
    } catch (error) {
      throw new DataError(`This file cannot be read (${messageOf(error)}). Check its permissions.`, { file: name });
    }
  });
}
