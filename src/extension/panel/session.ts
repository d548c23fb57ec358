import * as vscode from 'vscode';
import type { SourceFile } from '../../formats/dataset';
import type { Attachment } from '../analyses/analysis';
import { WorkspaceFiles } from '../data/workspace-files';
import type { Services } from '../services';
import type { JobOptions } from '../threads/cancellation';
import { ATTACHABLE, ATTACHED } from './choices';
import { JobQueue } from './job-queue';
import type { Request } from './jobs';
import type { AnalysisId } from './kinds';
import type { Choices } from './protocol';

/** Some files of the workspace, and the jobs on them. */
export class Session implements vscode.Disposable {
  readonly files: WorkspaceFiles;
  readonly jobs: JobQueue;
  private resolved?: { readonly names: readonly string[]; readonly uris: readonly vscode.Uri[] };

  constructor(
    private readonly services: Services,
    readonly sources: readonly vscode.Uri[],
  ) {
    this.files = WorkspaceFiles.around(sources.at(0));
    this.jobs = new JobQueue(
      vscode.Uri.joinPath(services.extensionUri, 'dist', 'panel-worker.js').fsPath,
      sources.length > 0 ? services.importer.servicesFor(this.files, () => sources) : undefined,
    );
  }

  /** Kept, since the watcher asks at every deletion in the workspace. */
  get filesRead(): readonly vscode.Uri[] {
    const names = this.jobs.namesRead;
    if (this.resolved?.names !== names) this.resolved = { names, uris: names.map((name) => this.files.resolve(name)) };
    return this.resolved.uris;
  }

  async request(analysis: AnalysisId, choices: Choices, options: JobOptions): Promise<Request> {
    const attached: Record<string, Attachment> = {};
    for (const name of ATTACHABLE) {
      if (!choices[name]?.startsWith(ATTACHED)) continue;
      const uri = vscode.Uri.parse(choices[name].slice(ATTACHED.length));
      // If it has gone, the form must still be shown, for another to be picked.
      attached[name] = { path: WorkspaceFiles.around().nameOf(uri), files: await this.fetchIfThere(uri, options) };
    }
    return { analysis, choices, attached };
  }

  async fetchIfThere(uri: vscode.Uri, options: JobOptions): Promise<SourceFile[]> {
    return (await this.files.stat(uri)) ? this.services.importer.fetch(this.files, [uri], options) : [];
  }

  dispose(): void {
    this.jobs.dispose();
  }
}
