import { DataError } from '../../errors';
import { parseSaved, type Saved, type SavedKind } from '../../node/saved';
import { BROWSE } from '../panel/choices';
import type { Field, FieldOption } from '../panel/protocol';
import type { Attachment, Input } from './analysis';
import { Code, quote } from './code';
import { picker, withAttachment } from './fields';

export const FROM_FILE: FieldOption = { value: BROWSE, label: 'From a file…' };

export function modelPicker(input: Input): Field {
  return withAttachment(picker('model', 'Model', ['shipped'], {}), FROM_FILE, input);
}

export function readSaved(kind: SavedKind, { path: file, files }: Attachment): Saved {
  if (files.length === 0) throw new DataError('There is no such file any more. Pick another.', { file });
  return parseSaved(kind, { ...files[0], name: file });
}

export function savedCode({ path }: Attachment): Code {
  return new Code(`await loadJson(${quote(path)})`);
}
