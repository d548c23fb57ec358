import path from 'node:path';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { DataError, UsageError, messageOf } from '../errors';
import { FILE_FORMATS, SavedFile, bytesOf, fileNameOf } from '../views/format/saved-file';
import { WorkspaceFiles, baseName } from './data/workspace-files';
import { notify, showingErrors } from './notifications';

/** Where a file that is made from `source` belongs. */
export interface Destination {
  readonly files: WorkspaceFiles;
  readonly source: vscode.Uri | undefined;
  /** Throws if `target` must not be replaced. */
  check(target: vscode.Uri): Promise<void>;
}

/** Asks where to save a plot or a table, and writes it. */
export async function saveFile(file: SavedFile, destination: Destination): Promise<void> {
  const target = await askForTarget(destination, FILE_FORMATS[file.format].label, `-${fileNameOf(file)}`);
  if (!target) return;
  await destination.check(target);
  await writeAndTell(destination.files, target, bytesOf(file));
}

/** It suggests a place beside the source, not in it: a file inside a folder that is being analysed would be read as data. */
export function askForTarget(
  { files, source }: Omit<Destination, 'check'>,
  label: string,
  suffix: string,
): Thenable<vscode.Uri | undefined> {
  const stem = source ? path.parse(baseName(source)).name : 'prandial';
  const isApart = source && source.scheme !== 'untitled' && files.nameOf(source) !== '.';
  return vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(isApart ? vscode.Uri.joinPath(source, '..') : files.base, stem + suffix),
    filters: { [label]: [path.extname(suffix).slice(1)] },
  });
}

export async function writeAndTell(files: WorkspaceFiles, target: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const file = files.nameOf(target);
  try {
    await vscode.workspace.fs.writeFile(target, bytes);
  } catch (error) {
    throw new DataError(`This file cannot be written (${messageOf(error)}). Choose another place.`, { file });
  }
  notify(`Wrote ${file}.`);
}

/** Lets notebook outputs save their plots and tables. An output does not know which files are data, so it replaces only pictures. */
export function saveForNotebooks(): vscode.Disposable {
  return vscode.notebooks.createRendererMessaging('prandial-view').onDidReceiveMessage(({ editor, message }) => {
    if (!v.is(v.object({ save: SavedFile }), message)) return;
    const source = editor.notebook.uri;
    const files = WorkspaceFiles.around(source);
    const check = async (target: vscode.Uri): Promise<void> => {
      if (/\.(svg|png)$/i.test(target.path) || !(await files.stat(target))) return;
      throw new UsageError(
        `${files.nameOf(target)} exists and may be data, so Prandial does not replace it. Choose another name.`,
      );
    };
    void showingErrors(() => saveFile(message.save, { files, source, check }));
  });
}
