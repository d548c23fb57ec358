import { detectorFor, settingsFor } from '../detectors/detect';
import { DataError, PrandialError } from '../errors';
import type { SourceFile } from '../formats/dataset';
import { parseJson } from './load';

export type SavedKind = 'preset' | 'model';

/** A preset or a model from a file. Either says which detector it is for. */
export interface Saved {
  readonly detector: string;
}

/** Tries the file on its own detector, so that a fault in it is reported under its name. */
export function parseSaved(kind: SavedKind, file: SourceFile): Saved {
  const json = Object(parseJson(file)) as Saved;
  try {
    settingsFor(detectorFor(undefined, { [kind]: json }), { [kind]: json });
    return json;
  } catch (error) {
    throw error instanceof PrandialError ? new DataError(error.message, { file: file.name }) : error;
  }
}
