import * as vscode from 'vscode';
import { call } from '../../analyses/cell-code';
import { WorkspaceFiles } from '../data/workspace-files';
import { withProgress } from '../notifications';
import type { AnalysisWorker } from '../panel/analysis-worker';
import type { Request } from '../panel/jobs';
import type { JobOptions } from '../threads/cancellation';
import { KERNEL_METADATA, NOTEBOOK_TYPE } from './identity';

/** Opens a new notebook that repeats an analysis of the worker's files. */
export async function openNotebookFor(
  worker: AnalysisWorker,
  sources: readonly vscode.Uri[],
  makeRequest: (options: JobOptions) => Promise<Request>,
): Promise<void> {
  const cells = await withProgress('Writing a notebook', async (options) =>
    worker.run('cells', await makeRequest(options), options),
  );
  const paths = sources.map((uri) => WorkspaceFiles.around().nameOf(uri));
  const loading = `const data = await ${call('load', paths.length === 1 ? paths[0] : paths)};\ndata`;
  await openNotebook(paths.length > 0 ? [loading, ...cells] : cells);
}

async function openNotebook(cells: readonly string[]): Promise<void> {
  const data = new vscode.NotebookData(
    cells.map((code) => new vscode.NotebookCellData(vscode.NotebookCellKind.Code, code, 'typescript')),
  );
  data.metadata = { nbformat: 4, nbformat_minor: 2, metadata: KERNEL_METADATA };
  await vscode.window.showNotebookDocument(await vscode.workspace.openNotebookDocument(NOTEBOOK_TYPE, data));
}
