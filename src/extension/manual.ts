import * as vscode from 'vscode';
import { MANUAL_PAGES } from '../views/format/manual';
import { askToPick } from './notifications';

/** Shows a page of the manual that ships with the extension, such as `scoring.md`. */
export async function openManual(extensionUri: vscode.Uri, page: unknown): Promise<void> {
  // The name comes from a webview, and may come from a notebook that someone else wrote.
  if (typeof page !== 'string' || !Object.hasOwn(MANUAL_PAGES, page)) return;
  const uri = vscode.Uri.joinPath(extensionUri, 'docs', page);
  await vscode.commands.executeCommand('markdown.showPreviewToSide', uri);
}

export async function pickManualPage(extensionUri: vscode.Uri): Promise<void> {
  const pages = Object.entries(MANUAL_PAGES).map(([page, label]) => ({ page, label }));
  const picked = await askToPick(pages, { placeHolder: 'Choose a page of the manual' });
  await openManual(extensionUri, picked?.page);
}

/** Lets the links in notebook outputs open the manual. */
export function serveManualToNotebooks(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.notebooks
    .createRendererMessaging('prandial-view')
    .onDidReceiveMessage(({ message }) => openManual(extensionUri, (message as { page?: unknown } | null)?.page));
}
