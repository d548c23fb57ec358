import type * as vscode from 'vscode';
import { WorkspaceFiles } from '../data/workspace-files';
import type { Services } from '../services';
import { workerScripts } from '../threads/worker-process';
import { AnalysisWorker } from './analysis-worker';

/** A worker for these files and folders of the workspace. */
export function startWorker({ extensionUri, importer }: Services, sources: readonly vscode.Uri[]): AnalysisWorker {
  const editor = importer.servicesFor(WorkspaceFiles.around(sources.at(0)), () => sources);
  return new AnalysisWorker(workerScripts(extensionUri.fsPath, 'panel'), sources.length > 0 ? editor : undefined);
}
