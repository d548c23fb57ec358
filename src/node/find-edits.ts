import { UsageError } from '../errors';
import type { SourceFile } from '../formats/dataset';
import { EDITS_SUFFIX, isEditsFile } from '../formats/edits/file-name';
import { mentionOption } from '../messages';
import { readFile, type FileSystem } from './collect';

export interface EditsOption {
  /**
   * `off` ignores the edits of the meals that were made in review. A path names an edits file to apply in place of
   * those beside the data.
   */
  readonly edits?: string | boolean;
}

/** What an import needs to find its edits. */
export interface EditsSearch extends EditsOption {
  /** Of the data files, as `nameOf` gives them. */
  readonly names: readonly string[];
  /** As the user gave them. A shell expands `*` to edits files too. */
  readonly paths?: readonly string[];
}

/** With its slash, which the root of a URI needs. */
export function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1) || '.';
}

/** Whether the edits files beside the data are wanted. */
export function searchesFolders({ edits = true }: EditsOption): boolean {
  return edits === true || edits === 'on';
}

/** Every edits file in the folders of the data, whatever its name: it may be from an earlier export. */
export async function findEdits<L>(files: FileSystem<L>, search: EditsSearch): Promise<SourceFile[]> {
  const { edits, names, paths = [] } = search;
  if (edits === false || edits === 'off') return [];
  const read = async (name: string, optional = false): Promise<SourceFile> =>
    readFile(files, { location: files.resolve(name), optional });
  if (!searchesFolders(search)) {
    if (typeof edits === 'string' && isEditsFile(edits)) return [await read(edits)];
    throw new UsageError(
      `Set ${mentionOption('edits')} to on, off, or the path of a file that ends in ${EDITS_SUFFIX}.`,
    );
  }

  const loaded = new Set(names);
  const isOptional = new Map<string, boolean>();
  for (const folder of new Set(names.map(folderOf))) {
    const beside = await listFolder(files, folder, names);
    for (const name of [...beside].filter(isEditsFile).sort()) {
      const dataFile = name.slice(0, -EDITS_SUFFIX.length);
      isOptional.set(name, beside.has(dataFile) && !loaded.has(dataFile));
    }
  }
  for (const path of paths.filter(isEditsFile)) isOptional.set(files.nameOf(files.resolve(path)), false);

  const found: SourceFile[] = [];
  for (const [name, optional] of isOptional) {
    if ((await files.stat(files.resolve(name)))?.isFolder === false) found.push(await read(name, optional));
  }
  return found;
}

async function listFolder<L>(files: FileSystem<L>, folder: string, names: readonly string[]): Promise<Set<string>> {
  try {
    const prefix = folder === '.' ? '' : folder;
    // macOS keeps a file's attributes under its name, after `._`.
    const entries = (await files.list(files.resolve(folder))).filter((entry) => !entry.startsWith('._'));
    return new Set(entries.map((entry) => prefix + entry));
  } catch {
    // A folder may let its files be read, and yet not be listed.
    return new Set(names.filter((name) => folderOf(name) === folder).map((name) => name + EDITS_SUFFIX));
  }
}
