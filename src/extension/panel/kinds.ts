import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';

/** All that the extension host knows of an analysis. Its code is loaded only by the worker. */
export interface PanelKind {
  readonly name: string;
  readonly command: string;
  readonly title: string;
  readonly readsData: boolean;
}

/** The build writes them from the registry of analyses. Commands must be registered at once, so this does not wait. */
export function readPanelKinds(extensionUri: vscode.Uri): PanelKind[] {
  return JSON.parse(
    readFileSync(vscode.Uri.joinPath(extensionUri, 'dist', 'panels.json').fsPath, 'utf8'),
  ) as PanelKind[];
}
