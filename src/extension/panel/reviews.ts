import type * as vscode from 'vscode';
import { messageOf } from '../../errors';
import { respellOptions } from '../../messages';
import { folderOf } from '../../node/find-edits';
import type { EditsStore } from '../data/edits-store';
import { describeImportControl } from '../data/import-controls';
import { isInside, type WorkspaceFiles } from '../data/workspace-files';
import type { AnalysisWorker } from './analysis-worker';
import type { ReviewedPerson } from './edited-data';
import type { FromPanel } from './protocol';

/** Saves a panel's revisions. It needs nothing of the worker's thread, so closing the panel cannot lose one. */
export class Reviews {
  /** The id of the latest that was saved or refused. */
  lastRevision?: string;
  private readonly people = new Map<string, ReviewedPerson>();

  constructor(
    private readonly store: EditsStore,
    private readonly files: WorkspaceFiles,
    private readonly worker: Pick<AnalysisWorker, 'namesRead'>,
  ) {}

  remember(key: string, person: ReviewedPerson): void {
    this.people.set(key, person);
  }

  readsEditsIn(folder: vscode.Uri): boolean {
    const own = [...new Set(this.worker.namesRead.map(folderOf))].map((name) => this.files.resolve(name));
    return own.some((other) => isInside(folder, other));
  }

  async save(
    { id, key, revision }: Extract<FromPanel, { type: 'revise' }>,
    onRefused: (message: string) => void,
  ): Promise<void> {
    const { store, files, worker } = this;
    const reviewed = this.people.get(key);
    try {
      if (!reviewed) throw new Error('This edit is about a person whom the panel does not show.');
      await store.save(files, worker.namesRead, reviewed, revision);
    } catch (error) {
      onRefused(`The edit was not saved. ${respellOptions(messageOf(error), describeImportControl)}`);
    } finally {
      this.lastRevision = id;
      store.announce(files.resolve(folderOf(reviewed?.dataFile ?? worker.namesRead.at(0) ?? '')));
    }
  }
}
