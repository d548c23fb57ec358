import type * as vscode from 'vscode';
import type { SourceFile } from '../../formats/dataset';
import { respellOptions } from '../../messages';
import { findFiles, findPaths } from '../../node/collect';
import { throttled } from '../../node/throttle';
import { timeZone } from '../settings';
import type { JobOptions } from '../threads/cancellation';
import type { EditorServices } from '../threads/editor-services';
import { ImportAnswers } from './answers';
import { EditsStore } from './edits-store';
import { describeImportControl } from './import-controls';
import { ImportProblems } from './problems';
import { readWithinLimit } from './read-within-limit';
import { WorkspaceFiles } from './workspace-files';

/** The editor's side of an import, for panels and notebooks alike. */
export class Importer implements vscode.Disposable {
  readonly answers: ImportAnswers;
  readonly edits: EditsStore;
  private readonly problems = new ImportProblems();

  constructor(memory: vscode.Memento, storage: vscode.Uri) {
    this.edits = new EditsStore(storage);
    this.answers = new ImportAnswers(memory);
  }

  /**
   * Paths are taken from the base of `files`. With none, `usualSources` are read. A cell has no room for
   * Preview Import, so it `asks` its questions in a list.
   */
  servicesFor(files: WorkspaceFiles, usualSources: () => readonly vscode.Uri[], { asks = false } = {}): EditorServices {
    return {
      files: async (paths, options) => ({
        files: await this.fetch(files, paths ?? usualSources(), options),
        options: { timeZone: timeZone() },
      }),
      edits: (search) => this.edits.find(files, search),
      askAbout: async ({ problem = '', place, ambiguity }, { signal } = {}) => {
        if (!place) return false;
        if (asks && ambiguity && (await this.answers.ask(files.resolve(ambiguity.file), ambiguity, place, signal)))
          return true;
        const text = respellOptions(problem, describeImportControl);
        if (place.line !== undefined) this.problems.showError(files.resolve(place.file), place.line, text);
        return false;
      },
      showProblems: (imports) => {
        this.problems.showRows(files, imports);
        return Promise.resolve();
      },
    };
  }

  /** The content of files and folders, or of what a cell's paths and globs stand for. */
  async fetch(
    { base }: WorkspaceFiles,
    sources: readonly vscode.Uri[] | readonly string[],
    { signal, onProgress }: JobOptions = {},
  ): Promise<SourceFile[]> {
    const files = new WorkspaceFiles(base, signal);
    const found = await (sources.every((source) => typeof source === 'string')
      ? findPaths(files, sources)
      : findFiles(files, sources));
    const read = await readWithinLimit(files, found, onProgress && throttled(onProgress));
    return read.map((file, index) => ({ ...file, options: this.answers.of(found[index].location) }));
  }

  dispose(): void {
    this.problems.dispose();
    this.answers.dispose();
    this.edits.dispose();
  }
}
