import * as vscode from 'vscode';
import { withProgress } from '../notifications';
import type { JobOptions } from '../threads/cancellation';
import { KERNEL_METADATA, NOTEBOOK_TYPE } from './identity';

/** Opens a new notebook, with the cells that `write` gives. */
export async function openNotebook(write: (options: JobOptions) => Promise<string[]>): Promise<void> {
  const cells = await withProgress('Writing a notebook', write);
  const data = new vscode.NotebookData(
    cells.map((code) => new vscode.NotebookCellData(vscode.NotebookCellKind.Code, code, 'typescript')),
  );
  data.metadata = { nbformat: 4, nbformat_minor: 2, metadata: KERNEL_METADATA };
  await vscode.window.showNotebookDocument(await vscode.workspace.openNotebookDocument(NOTEBOOK_TYPE, data));
}
