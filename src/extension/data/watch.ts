import * as vscode from 'vscode';
import { isEditsFile } from '../../formats/edits/file-name';
import { hasDataExtension } from '../../node/collect';
import { isInside, isSame } from './workspace-files';

/** A save is reported twice, by the editor and by the watcher, and a copy of many files many times. */
const SETTLE_MILLISECONDS = 200;

interface Watched {
  /** Files and folders. */
  readonly sources: readonly vscode.Uri[];
  readonly filesRead: readonly vscode.Uri[];
}

/**
 * Calls `onChange` when one of the files, or a data file in one of the folders, is saved, changed or deleted, and
 * `onEditsChange` when any edits file is.
 */
export function watchSources(
  watched: Watched,
  onChange: () => void,
  onEditsChange: (file: vscode.Uri) => void,
): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MILLISECONDS);
  };
  const isData = (uri: vscode.Uri): boolean =>
    watched.sources.some((source) => (hasDataExtension(uri.path) ? isInside(uri, source) : isSame(uri, source)));
  const written = (uri: vscode.Uri): void => {
    if (isEditsFile(uri.path)) onEditsChange(uri);
    else if (isData(uri)) changed();
  };
  // A folder's going is reported once, and not for each file in it.
  const deleted = (uri: vscode.Uri): void => {
    if (isEditsFile(uri.path)) return onEditsChange(uri);
    const isNear = watched.sources.some((source) => isInside(uri, source) || isInside(source, uri));
    if (isNear && (isData(uri) || watched.filesRead.some((file) => isInside(file, uri)))) changed();
  };

  const watchers = patternsFor(watched.sources).map((pattern) => vscode.workspace.createFileSystemWatcher(pattern));
  return vscode.Disposable.from(
    ...watchers.flatMap((watcher) => [
      watcher,
      watcher.onDidCreate(written),
      watcher.onDidChange(written),
      watcher.onDidDelete(deleted),
    ]),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => written(uri)),
    { dispose: () => clearTimeout(timer) },
  );
}

/** A plain pattern shares the workspace's own watcher. What lies outside the workspace needs one of its own. */
function patternsFor(sources: readonly vscode.Uri[]): vscode.GlobPattern[] {
  const outside = sources
    .filter((source) => source.scheme !== 'untitled' && !vscode.workspace.getWorkspaceFolder(source))
    .map((source) =>
      hasDataExtension(source.path)
        ? new vscode.RelativePattern(vscode.Uri.joinPath(source, '..'), '*')
        : new vscode.RelativePattern(source, '**/*'),
    );
  return ['**/*', ...new Map(outside.map((one) => [one.baseUri.toString() + one.pattern, one])).values()];
}
