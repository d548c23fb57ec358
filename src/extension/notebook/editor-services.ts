import * as vscode from 'vscode';
import { findFiles, findPaths } from '../../node/collect';
import type { ActiveData } from '../data/active-data';
import type { Importer } from '../data/importer';
import { WorkspaceFiles } from '../data/workspace-files';
import type { EditorServices } from '../kernel/protocol';

/** A notebook that is not saved yet belongs to the workspace's folder. */
export function filesBeside({ uri, isUntitled }: vscode.NotebookDocument): WorkspaceFiles {
  return isUntitled ? WorkspaceFiles.around() : new WorkspaceFiles(vscode.Uri.joinPath(uri, '..'));
}

export function editorServices(files: WorkspaceFiles, importer: Importer, activeData: ActiveData): EditorServices {
  const lastActive = (): vscode.Uri => {
    if (activeData.file) return activeData.file;
    throw new Error("No data file has been opened. Open one, or name it, as in load('glucose.csv').");
  };
  return {
    async files(paths) {
      const found = await (paths ? findPaths(files, paths) : findFiles(files, [lastActive()]));
      return { files: await importer.readAll(files, found), options: importer.options };
    },
    recover: (error) => importer.recover(files, error),
    report(imports) {
      importer.report(files, imports);
      return Promise.resolve();
    },
  };
}
