import * as vscode from 'vscode';
import type { SourceFile } from '../../formats/dataset';
import { isEditsFile } from '../../formats/edits/file-name';
import { respellOptions } from '../../messages';
import { describeImportControl } from '../data/import-controls';
import { cellPathOf, revealPlace } from '../data/places';
import { watchSources } from '../data/watch';
import { WorkspaceFiles, baseName } from '../data/workspace-files';
import { openManual } from '../manual';
import { openNotebook } from '../notebook/new-notebook';
import { showingErrors } from '../notifications';
import type { Services } from '../services';
import { timeZone } from '../settings';
import type { JobOptions } from '../threads/cancellation';
import { withSettings } from '../threads/editor-services';
import { serialiseError } from '../threads/errors';
import type { AnalysisWorker } from './analysis-worker';
import { ATTACHABLE, ATTACHED, BROWSE, BROWSE_FOLDER, IMPORT, withChoice } from './choices';
import { exportResult, saveFromPanel } from './export';
import type { Attachment } from './form/attachments';
import { panelHtml, rendererFolder } from './html';
import type { JobInput, JobResult, Request } from './jobs';
import type { PanelKind } from './kinds';
import type { Choices, Field, FromPanel, ToPanel } from './protocol';
import { Reviews } from './reviews';
import { startWorker } from './start-worker';

const PREVIEW_IMPORT = 'previewImport';

type AnalysisJob = 'form' | 'views' | 'review' | 'cells' | 'listExports' | 'writeExport';

/** One analysis of some files in one webview. Whatever changes, it runs again, and the latest run wins. */
export class Panel {
  readonly files: WorkspaceFiles;
  readonly worker: AnalysisWorker;
  private readonly reviews: Reviews;
  private running = new AbortController();
  private isRunning = false;
  /** The edits have changed since the last run began. */
  private isOutdated = false;
  private isClosed = false;
  private isListening = false;
  /** It shows Preview Import: as its own analysis, or in place of that while a file needs an answer. */
  private isPreviewing = false;
  /** The last message of each type, oldest first, for a webview that is still loading or that loads again. */
  private readonly lastMessages = new Map<ToPanel['type'], ToPanel>();
  private resolved?: { readonly names: readonly string[]; readonly uris: readonly vscode.Uri[] };

  constructor(
    readonly view: vscode.WebviewPanel,
    readonly services: Services,
    readonly kind: PanelKind,
    readonly sources: readonly vscode.Uri[],
    private choices: Choices,
  ) {
    this.files = WorkspaceFiles.around(sources.at(0));
    this.worker = startWorker(services, sources);
    const { edits } = services.importer;
    this.reviews = new Reviews(edits, this.files, this.worker);
    view.title = titleOf(kind, sources);
    view.iconPath = vscode.Uri.joinPath(services.extensionUri, 'media', 'icon.svg');
    view.webview.options = { enableScripts: true, localResourceRoots: [rendererFolder(services.extensionUri)] };
    view.webview.html = panelHtml(view.webview, services.extensionUri);

    const resources = vscode.Disposable.from(
      this.worker,
      watchSources(
        this,
        () => this.reload(),
        (file) => void edits.noticeChange(file),
      ),
      edits.onDidChange((folder) => this.followEdits(folder)),
      view.onDidChangeViewState(() => this.catchUp()),
      view.webview.onDidReceiveMessage((message: FromPanel) => showingErrors(() => this.receive(message))),
    );
    view.onDidDispose(() => {
      this.isClosed = true;
      this.running.abort();
      resources.dispose();
    });
    // A webview takes about a second to load, and the analysis need not wait for it.
    this.rerun();
  }

  /** Kept, since the watcher asks at every deletion in the workspace. */
  get filesRead(): readonly vscode.Uri[] {
    const names = this.worker.namesRead;
    if (this.resolved?.names !== names) this.resolved = { names, uris: names.map((name) => this.files.resolve(name)) };
    return this.resolved.uris;
  }

  /** Reads the files again, and runs. */
  reload(): void {
    this.worker.invalidate();
    this.rerun();
  }

  async export(): Promise<void> {
    await exportResult(this);
  }

  /** Runs a job on the analysis that is shown, as it is now set. `more` is added to its request. */
  async ask<Name extends AnalysisJob>(job: Name, options: JobOptions, more?: object): Promise<JobResult<Name>> {
    const { choices, sources, services, isPreviewing } = this;
    const request: Request = {
      analysis: isPreviewing ? PREVIEW_IMPORT : this.kind.name,
      paths: sources.map(cellPathOf),
      choices,
      attached: await this.fetchAttachments(choices, options),
      importOptions: isPreviewing ? (services.importer.answers.profileOf(sources[0])?.options ?? {}) : undefined,
    };
    const input = { ...request, ...more } as JobInput<Name>;
    if (!isPreviewing) return this.worker.run(job, input, options);
    const needsFiles = job !== 'form' && job !== 'cells';
    const files = needsFiles ? await services.importer.fetch(this.files, sources, options) : [];
    return this.worker.run(job, input, options, files.map(withTimeZone));
  }

  private async fetchAttachments(choices: Choices, options: JobOptions): Promise<Request['attached']> {
    const attached: Record<string, Attachment> = {};
    for (const name of ATTACHABLE) {
      if (!choices[name]?.startsWith(ATTACHED)) continue;
      const uri = vscode.Uri.parse(choices[name].slice(ATTACHED.length));
      // If it has gone, the form must still be shown, for another to be picked.
      const files = (await this.files.stat(uri)) ? await this.services.importer.fetch(this.files, [uri], options) : [];
      attached[name] = { path: cellPathOf(uri), files: files.map(withTimeZone) };
    }
    return attached;
  }

  private async receive(message: FromPanel): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.isListening = true;
        for (const last of this.lastMessages.values()) void this.view.webview.postMessage(last);
        return;
      case 'rerun':
        this.reload();
        return;
      case 'choose':
        return this.choose(message.name, message.value);
      case 'revise':
        return this.reviews.save(message, (refusal) => {
          if (this.isClosed) throw new Error(refusal);
          void this.view.webview.postMessage({ type: 'refused', id: message.id, message: refusal } satisfies ToPanel);
        });
      case 'cancel':
        this.isOutdated = false;
        this.running.abort();
        this.post({ type: 'stopped', message: 'Cancelled.' });
        return;
      case 'export':
        return this.export();
      case 'save':
        return saveFromPanel(this, message.file);
      case 'notebook':
        return openNotebook((options) => this.ask('cells', options));
      case 'answer':
        return this.services.importer.answers.answer(this.sources, message.answer);
      case 'loadProfile':
        return this.loadProfile();
      case 'previewImport':
        return vscode.commands.executeCommand('prandial.previewImport', this.sources);
      case 'manual':
        return openManual(this.services.extensionUri, message.page);
      case 'reveal':
        return revealPlace(this.files, await this.worker.run('locate', { ...message, choices: this.choices }));
    }
  }

  private async choose(name: string, value: string): Promise<void> {
    if (name.startsWith(IMPORT)) {
      return this.services.importer.answers.answer(this.sources, {
        option: name.slice(IMPORT.length),
        value: value.trim(),
      });
    }
    const field = this.fields.find((candidate) => candidate.name === name) ?? { name };
    if (ATTACHABLE.includes(name) && (value === BROWSE || value === BROWSE_FOLDER)) {
      const isFolder = value === BROWSE_FOLDER;
      const where = { defaultUri: this.files.base, canSelectFiles: !isFolder, canSelectFolders: isFolder };
      const uri = (
        await vscode.window.showOpenDialog({ ...where, title: `Choose the ${name === 'detector' ? 'alarms' : name}` })
      )?.at(0);
      if (uri) this.choices = withChoice(this.choices, field, ATTACHED + uri.toString());
    } else {
      this.choices = withChoice(this.choices, field, value);
    }
    this.rerun();
  }

  private async loadProfile(): Promise<void> {
    const where = { defaultUri: this.files.base, title: 'Choose an import profile', filters: { JSON: ['json'] } };
    const uri = (await vscode.window.showOpenDialog(where))?.at(0);
    if (!uri) return;
    const { importer } = this.services;
    const profile = await this.worker.run('parseProfile', undefined, {}, await importer.fetch(this.files, [uri]));
    await importer.answers.useProfile(this.sources, profile);
  }

  private get fields(): Field[] {
    const message = this.lastMessages.get('form');
    return message?.type === 'form' ? [...message.form.pickers, ...message.form.parameters] : [];
  }

  private followEdits(folder: vscode.Uri): void {
    if (!this.reviews.readsEditsIn(folder)) return;
    this.worker.invalidateEdits();
    this.isOutdated = true;
    this.catchUp();
  }

  /** Aborting a run may end its thread, with the data and the detections. So an edit waits for the run to finish. */
  private catchUp(): void {
    if (this.isOutdated && !this.isRunning && !this.isClosed && this.view.visible) this.rerun();
  }

  private rerun(): void {
    // A file dialog can outlast its panel.
    if (this.isClosed) return;
    this.running.abort();
    this.running = new AbortController();
    const { kind, choices, sources } = this;
    this.post({
      type: 'state',
      state: { version: 2, analysis: kind.name, choices, sources: sources.map((uri) => uri.toString()) },
    });
    this.post({ type: 'busy', activity: 'Working' });
    [this.isRunning, this.isOutdated] = [true, false];
    const { signal } = this.running;
    void this.run(signal).finally(() => {
      if (signal !== this.running.signal) return;
      this.isRunning = false;
      this.catchUp();
    });
  }

  private async run(signal: AbortSignal): Promise<void> {
    const post = (message: ToPanel): void => {
      if (!signal.aborted) this.post(message);
    };
    const options = { signal, onProgress: (activity: string) => post({ type: 'busy', activity }) };
    const { lastRevision } = this.reviews;
    const show = async (isPreviewing: boolean): Promise<void> => {
      signal.throwIfAborted();
      this.isPreviewing = isPreviewing;
      post({ type: 'form', form: await this.ask('form', options) });
      const views = await this.ask('views', options);
      const reviewable = isPreviewing ? undefined : await this.ask('review', options);
      if (reviewable) this.reviews.remember(reviewable.review.key, reviewable.reviewed);
      post({ type: 'views', views, review: reviewable?.review, lastRevision });
    };
    try {
      await show(this.kind.name === PREVIEW_IMPORT).catch((error: unknown) => {
        if (serialiseError(error).ambiguity && !this.isPreviewing) return show(true);
        throw error;
      });
    } catch (error) {
      const { message, place } = serialiseError(error);
      const file = place && !isEditsFile(place.file) ? place.file : undefined;
      const isAboutFiles = !this.isPreviewing && this.worker.namesRead.some((name) => file?.startsWith(name));
      post({ type: 'stopped', message: respellOptions(message, describeImportControl), isAboutFiles });
    }
  }

  private post(message: ToPanel): void {
    this.lastMessages.delete(message.type);
    this.lastMessages.set(message.type, message);
    if (this.isListening) void this.view.webview.postMessage(message);
  }
}

function withTimeZone(file: SourceFile): SourceFile {
  return { ...file, options: withSettings(file.options, { timeZone: timeZone() }) };
}

function titleOf({ title }: PanelKind, sources: readonly vscode.Uri[]): string {
  if (sources.length === 0) return title;
  return `${title}: ${baseName(sources[0])}${sources.length > 1 ? ` and ${sources.length - 1} more` : ''}`;
}
