import * as vscode from 'vscode';
import { describePlace, type Place } from '../../errors';
import { notify } from '../notifications';
import { WorkspaceFiles, isSame } from './workspace-files';

/** `line` is counted from 1. */
export function wholeLine(line: number): vscode.Range {
  const index = Math.max(0, line - 1);
  return new vscode.Range(index, 0, index, 10_000);
}

export async function revealPlace(files: WorkspaceFiles, { file, line = 1 }: Place): Promise<void> {
  const uri = files.resolve(file);
  const tab = vscode.window.visibleTextEditors.find(({ document }) => isSame(document.uri, uri));
  try {
    await vscode.window.showTextDocument(uri, {
      selection: wholeLine(line),
      viewColumn: tab?.viewColumn ?? vscode.ViewColumn.Beside,
    });
  } catch {
    notify(`The row is in ${describePlace({ file, line })}. That file cannot be opened as text.`);
  }
}

/** As a notebook that is not saved yet would name it. */
export function cellPathOf(uri: vscode.Uri): string {
  return WorkspaceFiles.around().nameOf(uri);
}
