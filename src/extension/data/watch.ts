import * as vscode from 'vscode';
import { hasDataExtension } from '../../node/collect';
import { isInside } from './workspace-files';

/** A save is reported twice, by the editor and by the watcher, and a copy of many files many times. */
const SETTLE_MILLISECONDS = 200;

/** Calls `onChange` when one of the files, or a data file in one of the folders, is saved, changed or deleted. */
export function watchSources(sources: readonly vscode.Uri[], onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const notice = (uri: vscode.Uri): void => {
    const matters = (source: vscode.Uri): boolean =>
      isInside(uri, source) && (uri.path === source.path || hasDataExtension(uri.path));
    if (!sources.some(matters)) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MILLISECONDS);
  };

  // A plain pattern shares the workspace's own watcher. Outside the workspace, only the editor's saves are seen.
  const watcher = vscode.workspace.createFileSystemWatcher('**/*');
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(notice),
    watcher.onDidChange(notice),
    watcher.onDidDelete(notice),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => notice(uri)),
    { dispose: () => clearTimeout(timer) },
  );
}
