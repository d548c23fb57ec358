import * as vscode from 'vscode';
import type { SourceFile } from '../../formats/dataset';
import { findFiles } from '../../node/collect';
import type { Attachment } from '../analyses/analysis';
import type { Importer } from '../data/importer';
import { WorkspaceFiles } from '../data/workspace-files';
import { ThreadError } from '../thread-errors';
import { ATTACHED } from './choices';
import type { Request } from './jobs';
import type { AnalysisId } from './kinds';
import type { Choices } from './protocol';
import { WorkerClient, type JobOptions } from './worker-client';

export interface Services {
  readonly extensionUri: vscode.Uri;
  readonly importer: Importer;
}

/** Some files, and a worker that has read them. It starts another worker when one is cancelled or dies. */
export class Session implements vscode.Disposable {
  readonly files: WorkspaceFiles;
  /** The files last read, which an export must never replace. */
  filesRead: readonly vscode.Uri[] = [];
  private worker?: WorkerClient;
  /** The worker whose data is up to date. */
  private informed?: WorkerClient;
  private changes = 0;

  constructor(
    private readonly services: Services,
    readonly sources: readonly vscode.Uri[],
  ) {
    this.files = WorkspaceFiles.around(sources.at(0));
  }

  /** The files have changed, and must be read again. */
  invalidate(): void {
    this.informed = undefined;
    this.changes++;
  }

  async ready(options: JobOptions = {}): Promise<WorkerClient> {
    await this.worker?.idle();
    options.signal?.throwIfAborted();
    if (!this.worker?.isAlive) {
      this.worker = new WorkerClient(vscode.Uri.joinPath(this.services.extensionUri, 'dist', 'panel-worker.js').fsPath);
    }
    const { worker, changes } = this;
    if (this.informed !== worker && this.sources.length > 0) {
      await this.read(worker, options);
      if (changes === this.changes) this.informed = worker;
    }
    return worker;
  }

  async request(analysis: AnalysisId, choices: Choices): Promise<Request> {
    const attached: Record<string, Attachment> = {};
    for (const [name, value] of Object.entries(choices)) {
      if (!value?.startsWith(ATTACHED)) continue;
      const uri = vscode.Uri.parse(value.slice(ATTACHED.length));
      attached[name] = { path: WorkspaceFiles.around().nameOf(uri), files: await this.readAttachment(uri) };
    }
    return { analysis, choices, attached };
  }

  dispose(): void {
    this.worker?.dispose();
  }

  /** None if it has gone: the form must still be shown, for another to be picked. */
  private async readAttachment(uri: vscode.Uri): Promise<SourceFile[]> {
    if (!(await this.files.stat(uri))) return [];
    return this.services.importer.readAll(this.files, await findFiles(this.files, [uri]));
  }

  private async read(worker: WorkerClient, options: JobOptions): Promise<void> {
    const { importer } = this.services;
    const found = await findFiles(this.files, this.sources);
    this.filesRead = found.map((file) => file.location);
    const files = await importer.readAll(this.files, found);
    try {
      importer.report(this.files, await worker.run('read', { files, options: importer.options }, options));
    } catch (error) {
      if (
        !(error instanceof ThreadError) ||
        options.signal?.aborted ||
        !(await importer.recover(this.files, error.sent))
      )
        throw error;
      await this.read(worker, options);
    }
  }
}
