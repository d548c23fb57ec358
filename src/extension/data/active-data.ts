import * as vscode from 'vscode';
import { hasDataExtension } from '../../node/collect';
import { isSame } from './workspace-files';

/** Follows which data file the user was last in. */
export class ActiveData implements vscode.Disposable {
  private last = activeDataFile();
  private readonly listeners: vscode.Disposable[];

  constructor() {
    const follow = (): void => void (this.last = activeDataFile() ?? this.last);
    this.listeners = [
      vscode.window.tabGroups.onDidChangeTabs(follow),
      vscode.window.tabGroups.onDidChangeTabGroups(follow),
    ];
  }

  /** The extension may have started after the user left the file, so an open one is the next best guess. */
  get file(): vscode.Uri | undefined {
    const open = vscode.window.tabGroups.all.flatMap((group) => group.tabs).map(dataFileOf);
    const isOpen = (uri: vscode.Uri): boolean => open.some((other) => other !== undefined && isSame(other, uri));
    const isGone = this.last?.scheme === 'untitled' && !isOpen(this.last);
    return (isGone ? undefined : this.last) ?? open.findLast((uri) => uri !== undefined);
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }
}

export function activeDataFile(): vscode.Uri | undefined {
  return dataFileOf(vscode.window.tabGroups.activeTabGroup.activeTab);
}

/** An export can have any name, so plain text counts too. Source code and prose do not. */
function dataFileOf(tab?: vscode.Tab): vscode.Uri | undefined {
  if (!(tab?.input instanceof vscode.TabInputText || tab?.input instanceof vscode.TabInputCustom)) return undefined;
  const { uri } = tab.input;
  if (uri.scheme === 'untitled' || hasDataExtension(uri.path)) return uri;
  const document = vscode.workspace.textDocuments.find((candidate) => isSame(candidate.uri, uri));
  return /plaintext|[ct]sv/.test(document?.languageId ?? '') ? uri : undefined;
}
