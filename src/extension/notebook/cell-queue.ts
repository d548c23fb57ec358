import * as vscode from 'vscode';
import type { KernelClient } from '../kernel/client';
import type { CellError } from '../kernel/protocol';
import { glucoseUnit } from '../settings';
import type { CellProgress } from './cell-progress';
import { isCellLanguage } from './identity';
import { OutputWriter } from './output-writer';

const UNTRUSTED = 'Cells are code, so they run only in a trusted workspace. See "Workspaces: Manage Workspace Trust".';

/** One notebook's cells, run in the order asked. A cell that fails ends the run of those that wait behind it. */
export class CellQueue {
  private readonly waiting: vscode.NotebookCellExecution[] = [];
  private kernel?: KernelClient;
  /** The last error shown. A kernel that ended between cells has not been reported yet. */
  private lastError?: CellError;
  private isRunning = false;
  private isClosed = false;
  private order = 0;

  constructor(
    private readonly startKernel: () => KernelClient,
    private readonly progress: CellProgress,
  ) {}

  async add(executions: readonly vscode.NotebookCellExecution[]): Promise<void> {
    this.waiting.push(...executions);
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
        // VS Code does not say when a cell is deleted while it waits.
        if (next.cell.index < 0) next.end(undefined);
        else if (!(await this.run(next))) this.dropWaiting();
      }
    } finally {
      this.isRunning = false;
    }
  }

  interrupt(): void {
    this.dropWaiting();
    if (this.isRunning) this.kernel?.stop('Interrupted', 'The kernel was restarted to stop this cell.');
  }

  restart(): void {
    this.dropWaiting();
    this.kernel?.stop('Interrupted', 'The kernel was restarted.');
    this.kernel = undefined;
    this.order = 0;
  }

  /** Ends the kernel, and gives the running cell no result: VS Code opens a closed notebook again if it changes. */
  close(): void {
    this.isClosed = true;
    this.restart();
  }

  private dropWaiting(): void {
    for (const execution of this.waiting.splice(0)) execution.end(undefined);
  }

  private async run(execution: vscode.NotebookCellExecution): Promise<boolean> {
    execution.executionOrder = ++this.order;
    execution.start(Date.now());
    let succeeded = false;
    try {
      const writer = new OutputWriter(execution);
      const error = refusalOf(execution.cell) ?? (await this.runInKernel(execution.cell, writer));
      await writer.finish(this.isClosed ? undefined : error);
      succeeded = !error;
    } finally {
      this.progress.show(execution.cell, undefined);
      execution.end(this.isClosed ? undefined : succeeded, Date.now());
    }
    return succeeded;
  }

  private async runInKernel(cell: vscode.NotebookCell, writer: OutputWriter): Promise<CellError | undefined> {
    const exitReason = this.kernel?.exitReason;
    if (exitReason && exitReason !== this.lastError)
      writer.add({ type: 'stderr', text: `Since the last cell: ${exitReason.message}\n` });
    if (!this.kernel || exitReason) this.kernel = this.startKernel();

    const { document } = cell;
    this.lastError = await this.kernel.run(
      { code: document.getText(), language: document.languageId, order: this.order, unit: glucoseUnit() },
      { onOutput: (output) => writer.add(output), onProgress: (activity) => this.progress.show(cell, activity) },
    );
    return this.lastError;
  }
}

/** Why a cell cannot run, if it cannot. */
function refusalOf({ document: { languageId } }: vscode.NotebookCell): CellError | undefined {
  if (!vscode.workspace.isTrusted) return { name: 'Restricted Mode', message: UNTRUSTED, stack: UNTRUSTED };
  if (isCellLanguage(languageId)) return undefined;
  const message =
    `The language of this cell is ${languageId}, and the Prandial kernel runs only TypeScript and JavaScript. ` +
    'Change the language of the cell, or select another kernel. Python needs the Python and Jupyter extensions.';
  return { name: 'Unsupported language', message, stack: message };
}
