import { DataError, UsageError, expectOptionNames, messageOf } from '../errors';
import type { Alarms, AlarmsOptions } from '../formats/alarms/alarms';
import { readAlarms } from '../formats/alarms/read-alarms';
import type { Dataset, SourceFile } from '../formats/dataset';
import { IMPORT_OPTIONS, type ImportOptions } from '../formats/options';
import { read, type ReadOptions } from '../formats/read';
import { SELECTION_OPTIONS, checkSelection, select, selectionIn, type Selection } from '../formats/selection';
import { findPaths, readFile } from './collect';
import { disk } from './disk';
import { findEdits, type EditsOption } from './find-edits';
import { withProfileRead } from './profile';

export type LoadOptions = ReadOptions & EditsOption & Selection;

/** Reads a file, a folder, a glob, or several of them, and applies the edits that lie beside them. */
export async function load(paths: string | readonly string[], options: LoadOptions = {}): Promise<Dataset> {
  expectLoadOptions(options);
  const { edits, ...readOptions } = await withProfileRead(options);
  const sources = await readSources(toPaths(paths));
  const editsFiles = await findEdits(disk, { edits, paths: toPaths(paths), names: sources.map(({ name }) => name) });
  return select(read([...sources, ...editsFiles], readOptions), selectionIn(options));
}

/** The content of files, for `previewImport` or `read`. Each file carries the import options. */
export async function loadFiles(paths: string | readonly string[], options: ImportOptions = {}): Promise<SourceFile[]> {
  expectOptionNames(options, 'loadFiles', Object.keys(IMPORT_OPTIONS));
  const withProfile = await withProfileRead(options);
  return (await readSources(toPaths(paths))).map((file) => ({ ...file, options: withProfile }));
}

export async function readSources(paths: readonly string[]): Promise<SourceFile[]> {
  const sources: SourceFile[] = [];
  for (const file of await findPaths(disk, paths)) sources.push(await readFile(disk, file));
  return sources;
}

export function expectLoadOptions(options: unknown): void {
  expectOptionNames(options, 'load', [...Object.keys(IMPORT_OPTIONS), 'edits', ...SELECTION_OPTIONS, 'onProgress']);
  checkSelection(options as Selection);
}

export function toPaths(paths: unknown): string[] {
  const list: unknown[] = [paths].flat();
  if (list.length > 0 && list.every((path) => typeof path === 'string')) return list;
  throw new UsageError("load takes a path or a list of paths, as in load('glucose.csv').");
}

/** Reads the alarms of your own detector, from a table with ids and times. Give them to `detect` or `compare`. */
export async function loadAlarms(path: string, options?: AlarmsOptions): Promise<Alarms> {
  return readAlarms(await readFile(disk, { location: disk.resolve(path), optional: false }), options);
}

/** Reads a saved model or preset. */
export async function loadJson(path: string): Promise<unknown> {
  return parseJson(await readFile(disk, { location: path, optional: false }));
}

export function textOf({ content }: SourceFile): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(content);
}

export function parseJson(file: SourceFile): unknown {
  try {
    return JSON.parse(textOf(file));
  } catch (error) {
    throw new DataError(`This is not JSON (${messageOf(error)}). Save it from Prandial again.`, { file: file.name });
  }
}
