import { sep } from 'node:path';
import { DataError, messageOf } from '../errors';
import type { SourceFile } from '../formats/dataset';
import { isEditsFile } from '../formats/edits/file-name';
import { enforceLimit } from '../formats/limits';
import { withoutHealthCompanions } from '../formats/tables/health-scanner';

/** Deep enough for any data set, and an end to folders that link to themselves. */
const DEEPEST_FOLDER = 12;
/** What a folder is searched for. A file that is named outright may have any ending. */
const DATA_EXTENSIONS = ['csv', 'tsv', 'txt', 'json', 'jsonl', 'ndjson', 'xml', 'xlsx', 'xls', 'parquet', 'zip', 'gz'];
/** A smaller file is read whole, whatever it is. */
const BYTES_WORTH_STREAMING = 500_000;

/** Files as the command line or the editor sees them. `Location` is a path or a URI. */
export interface FileSystem<Location> {
  resolve(path: string): Location;
  child(folder: Location, name: string): Location;
  /** With forward slashes, as messages should show it. */
  nameOf(location: Location): string;
  /** Undefined if nothing is there. */
  stat(location: Location): Promise<{ readonly isFolder: boolean; readonly bytes: number } | undefined>;
  list(folder: Location): Promise<string[]>;
  read(file: Location): Promise<Uint8Array | string>;
  /** The path of a file whose content is on this machine's disk, from where it can be streamed. */
  pathOf?(file: Location): string | undefined;
  readonly signal?: AbortSignal;
}

export interface FoundFile<Location> {
  readonly location: Location;
  /** Found by searching a folder, not asked for by name. */
  readonly optional: boolean;
}

export function hasDataExtension(name: string): boolean {
  return DATA_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** The data files that `paths` stand for. Each is a file, a folder or a glob. */
export async function findPaths<L>(files: FileSystem<L>, paths: readonly string[]): Promise<FoundFile<L>[]> {
  const found = paths.map(async (path) => {
    const isGlob = /[*?[{]/.test(path) && !(await files.stat(files.resolve(path)));
    return isGlob ? matchGlob(files, path) : filesAt(files, files.resolve(path));
  });
  return distinctData(files, (await Promise.all(found)).flat());
}

/** The files among `locations`, and the data files in the folders among them. */
export async function findFiles<L>(files: FileSystem<L>, locations: readonly L[]): Promise<FoundFile<L>[]> {
  return distinctData(files, (await Promise.all(locations.map((location) => filesAt(files, location)))).flat());
}

async function filesAt<L>(files: FileSystem<L>, location: L): Promise<FoundFile<L>[]> {
  const place = { file: files.nameOf(location) };
  const entry = await files.stat(location);
  if (!entry) throw new DataError('There is no such file or folder. Check the path.', place);
  if (!entry.isFolder) return [{ location, optional: false }];
  const inside = await walk(files, location, hasDataExtension, DEEPEST_FOLDER);
  if (inside.length === 0)
    throw new DataError(`This folder holds no data file (${DATA_EXTENSIONS.join(', ')}).`, place);
  const wanted = new Set(withoutHealthCompanions(inside.map((file) => files.nameOf(file))));
  return inside.filter((file) => wanted.has(files.nameOf(file))).map((file) => ({ location: file, optional: true }));
}

export async function readFile<L>(files: FileSystem<L>, { location, optional }: FoundFile<L>): Promise<SourceFile> {
  const name = files.nameOf(location);
  const entry = await files.stat(location);
  if (!entry) throw new DataError('There is no such file. Check the path.', { file: name });
  try {
    const condensed = entry.bytes > BYTES_WORTH_STREAMING ? await readCondensed(files, location) : undefined;
    if (!condensed) enforceLimit('fileBytes', entry.bytes, name);
    return { name, optional, content: condensed ?? (await files.read(location)) };
  } catch (error) {
    if (error instanceof DataError || files.signal?.aborted) throw error;
    throw new DataError(`This file cannot be read (${messageOf(error)}). Check its permissions.`, { file: name });
  }
}

async function readCondensed<L>(files: FileSystem<L>, location: L): Promise<Uint8Array | undefined> {
  const path = files.pathOf?.(location);
  if (path === undefined || !/\.(xml|zip|gz)$/i.test(path)) return undefined;
  const { condenseHealthExport } = await import('./health-export');
  return condenseHealthExport(path, files.nameOf(location), files.signal);
}

async function matchGlob<L>(files: FileSystem<L>, pattern: string): Promise<FoundFile<L>[]> {
  // The folders that exist are taken as they are named, brackets and all.
  const parts = pattern.split(sep === '/' ? '/' : /[\\/]/);
  const folderAt = (count: number): L => files.resolve(count === 0 ? '.' : `${parts.slice(0, count).join('/')}/`);
  let named = parts.length - 1;
  while (named > 0 && !(await files.stat(folderAt(named)))?.isFolder) named--;

  const glob = parts.slice(named).join('/');
  const depth = glob.includes('**') ? DEEPEST_FOLDER : parts.length - named;
  const { default: picomatch } = await import('picomatch');
  const matches = await walk(files, folderAt(named), picomatch(glob, { nocase: ignoresCase() }), depth);
  if (matches.length === 0) throw new DataError('No file matches this pattern. Check the path.', { file: pattern });
  return matches.map((location) => ({ location, optional: false }));
}

/** As the file systems of Windows and macOS do. */
function ignoresCase(): boolean {
  return process.platform === 'win32' || process.platform === 'darwin';
}

async function walk<L>(
  files: FileSystem<L>,
  folder: L,
  wants: (path: string) => boolean,
  depth: number,
  prefix = '',
): Promise<L[]> {
  const found: L[] = [];
  for (const name of (await files.list(folder)).sort()) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const location = files.child(folder, name);
    const entry = await files.stat(location);
    if (entry?.isFolder) {
      if (depth > 1) found.push(...(await walk(files, location, wants, depth - 1, `${prefix}${name}/`)));
    } else if (entry && wants(prefix + name)) {
      found.push(location);
    }
  }
  return found;
}

/** A glob or a selection takes in edits files too. */
function distinctData<L>(files: FileSystem<L>, found: readonly FoundFile<L>[]): FoundFile<L>[] {
  const byName = new Map(found.map((file) => [files.nameOf(file.location), file]));
  const data = [...byName].filter(([name]) => !isEditsFile(name)).map(([, file]) => file);
  if (data.length > 0 || found.length === 0) return data;
  const file = files.nameOf(found[0].location);
  throw new DataError('This file holds edits, and no readings. Choose the data file that it belongs to.', { file });
}
