import { detectorFor, settingsFor } from '../../detectors/detect';
import { DataError, PrandialError } from '../../errors';
import { parseJson } from '../../node/load';
import { BROWSE } from '../panel/choices';
import type { Field, FieldOption } from '../panel/protocol';
import type { Attachment, Input } from './analysis';
import { Code, quote } from './code';
import { picker, withAttachment } from './fields';

export const FROM_FILE: FieldOption = { value: BROWSE, label: 'From a file…' };

export type SavedKind = 'preset' | 'model';

/** A preset or a model that was exported. Either says which detector it is for. */
export interface Saved {
  readonly detector: string;
}

export function modelPicker(input: Input): Field {
  return withAttachment(picker('model', 'Model', ['shipped'], {}), FROM_FILE, input);
}

/** Tries the file on its own detector, so that a fault in it is reported under its name. */
export function readSaved(kind: SavedKind, { path: file, files }: Attachment): Saved {
  if (files.length === 0) throw new DataError('There is no such file any more. Pick another.', { file });
  const json = Object(parseJson(files[0])) as Saved;
  try {
    if (typeof json.detector !== 'string') throw new DataError(`This is not a Prandial ${kind}. Pick another file.`);
    settingsFor(detectorFor(json.detector, { [kind]: json }), { [kind]: json });
    return json;
  } catch (error) {
    throw error instanceof PrandialError ? new DataError(error.message, { file }) : error;
  }
}

export function savedCode({ path }: Attachment): Code {
  return new Code(`await loadJson(${quote(path)})`);
}
