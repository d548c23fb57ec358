import * as vscode from 'vscode';
import { call } from '../analyses/code';
import { WorkspaceFiles } from '../data/workspace-files';
import { withProgress } from '../notifications';
import type { AnalysisId } from '../panel/kinds';
import type { Choices } from '../panel/protocol';
import type { Session } from '../panel/session';
import { KERNEL_METADATA, NOTEBOOK_TYPE } from './identity';

/** Opens a new notebook that repeats an analysis of the session's files, with these choices. */
export async function openNotebookFor(session: Session, analysis: AnalysisId, choices: Choices): Promise<void> {
  const cells = await withProgress('Writing a notebook', async (options) =>
    session.jobs.run('cells', await session.request(analysis, choices, options), options),
  );
  const paths = session.sources.map((uri) => WorkspaceFiles.around().nameOf(uri));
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
