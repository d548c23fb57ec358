import * as vscode from 'vscode';
import type { ActiveData } from '../data/active-data';
import { WorkspaceFiles } from '../data/workspace-files';
import { KernelClient } from '../kernel/client';
import type { Services } from '../services';
import { kernelMemoryMegabytes } from '../settings';
import { workerScripts } from '../threads/worker-process';
import { CellProgress } from './cell-progress';
import { CellQueue } from './cell-queue';
import { NOTEBOOK_TYPE } from './identity';
import { KernelOffer } from './kernel-offer';

/** The "Prandial" kernel, as VS Code's notebooks see it. */
export class Controller implements vscode.Disposable {
  private readonly queues = new Map<vscode.NotebookDocument, CellQueue>();
  private readonly progress = new CellProgress();
  private readonly resources: vscode.Disposable;

  constructor(
    private readonly services: Services,
    private readonly activeData: ActiveData,
  ) {
    const endClosedKernels = (): void => this.endClosedKernels();
    this.resources = vscode.Disposable.from(
      new KernelOffer({
        execute: (notebook, executions) => this.queueOf(notebook).add(executions),
        interrupt: (notebook) => this.queues.get(notebook)?.interrupt(),
      }),
      vscode.notebooks.registerNotebookCellStatusBarItemProvider(NOTEBOOK_TYPE, this.progress),
      vscode.workspace.onDidCloseNotebookDocument(endClosedKernels),
      vscode.window.tabGroups.onDidChangeTabs(endClosedKernels),
      vscode.window.tabGroups.onDidChangeTabGroups(endClosedKernels),
    );
  }

  restart(notebook: vscode.NotebookDocument): void {
    this.queues.get(notebook)?.restart();
  }

  dispose(): void {
    for (const queue of this.queues.values()) queue.restart();
    this.resources.dispose();
  }

  /** VS Code may keep a notebook's document open long after the user has closed its last tab. */
  private endClosedKernels(): void {
    for (const [notebook, queue] of this.queues) {
      if (!notebook.isClosed && hasTab(notebook)) continue;
      queue.close();
      this.queues.delete(notebook);
    }
  }

  private queueOf(notebook: vscode.NotebookDocument): CellQueue {
    const queue = this.queues.get(notebook) ?? new CellQueue(() => this.startKernel(notebook), this.progress);
    this.queues.set(notebook, queue);
    return queue;
  }

  private startKernel({ uri, isUntitled }: vscode.NotebookDocument): KernelClient {
    const { extensionUri, importer } = this.services;
    // A notebook that is not saved yet belongs to the workspace's folder.
    const files = isUntitled ? WorkspaceFiles.around() : new WorkspaceFiles(vscode.Uri.joinPath(uri, '..'));
    const lastActive = (): vscode.Uri[] => {
      if (this.activeData.file) return [this.activeData.file];
      throw new Error("No data file has been opened. Open one, or name it, as in load('glucose.csv').");
    };
    return new KernelClient({
      ...workerScripts(extensionUri.fsPath, 'kernel'),
      folder: files.base.scheme === 'file' ? files.base.fsPath : undefined,
      memoryMegabytes: kernelMemoryMegabytes(),
      editor: importer.servicesFor(files, lastActive, { asks: true }),
    });
  }
}

function hasTab({ uri }: vscode.NotebookDocument): boolean {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(({ input }) => input instanceof vscode.TabInputNotebook && input.uri.toString() === uri.toString());
}
