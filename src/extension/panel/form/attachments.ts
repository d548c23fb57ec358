import { Code, call, quote } from '../../../analyses/cell-code';
import { DataError, PrandialError } from '../../../errors';
import type { Alarms, AlarmsOptions } from '../../../formats/alarms/alarms';
import { readAlarms } from '../../../formats/alarms/read-alarms';
import { AmbiguityError } from '../../../formats/ambiguity';
import type { SourceFile } from '../../../formats/dataset';
import { patientsIn } from '../../../node/patients';
import { parseSaved, type Saved, type SavedKind } from '../../../node/saved';

/** A file or folder that the user picked in a form. */
export interface Attachment {
  /** From the folder that a notebook opened from this panel would have. */
  readonly path: string;
  readonly files: readonly SourceFile[];
}

/** The value of an option that comes from an attachment. A run needs its content, and a cell the code that loads it. */
export class AttachedValue<Content = unknown> {
  private content?: Content;

  constructor(
    readonly code: Code,
    private readonly parse: () => Content,
  ) {}

  read(): Content {
    return (this.content ??= this.parse());
  }

  /** A faulty file must not take the form away, since the form is where another is picked. The run reports the fault. */
  readUnlessFaulty(): Content | undefined {
    try {
      return this.read();
    } catch (error) {
      if (error instanceof PrandialError) return undefined;
      throw error;
    }
  }
}

export function savedFile(kind: SavedKind, { path, files }: Attachment): AttachedValue<Saved> {
  return new AttachedValue(new Code(`await loadJson(${quote(path)})`), () =>
    parseSaved(kind, { ...onlyFile({ path, files }), name: path }),
  );
}

export function alarmsFile(attachment: Attachment, options: AlarmsOptions): AttachedValue<Alarms> {
  return new AttachedValue(new Code(`await ${call('loadAlarms', attachment.path, options)}`), () => {
    try {
      return readAlarms(onlyFile(attachment), options);
    } catch (error) {
      // Preview Import answers only questions about the data.
      if (!(error instanceof AmbiguityError)) throw error;
      throw new DataError(`${error.question} Write times in the form 2024-03-04T08:30:00.`, error.place);
    }
  });
}

function onlyFile({ path, files }: Attachment): SourceFile {
  if (files.length === 0) throw new DataError('This file no longer exists. Choose another.', { file: path });
  return files[0];
}

export function patientTables({ path, files }: Attachment): AttachedValue {
  return new AttachedValue(new Code(`await loadPatients(${quote(path)})`), () => patientsIn(path, files));
}
