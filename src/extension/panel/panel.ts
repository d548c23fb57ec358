import * as vscode from 'vscode';
import { messageOf } from '../../errors';
import { revealPlace } from '../data/places';
import { watchSources } from '../data/watch';
import { baseName } from '../data/workspace-files';
import { openNotebookFor } from '../notebook/new-notebook';
import { attempt } from '../notifications';
import type { Services } from '../services';
import { ATTACHABLE, ATTACHED, BROWSE, BROWSE_FOLDER, withChoice } from './choices';
import { exportResult } from './export';
import { panelHtml, rendererFolder } from './html';
import { PANEL_KINDS, type AnalysisId } from './kinds';
import type { Choices, FromPanel, ToPanel } from './protocol';
import { Session } from './session';

/** One analysis of some files in one webview. Whatever changes, it runs again, and the latest run wins. */
export class Panel {
  private readonly session: Session;
  private running = new AbortController();
  private isClosed = false;
  private isListening = false;
  /** The last message of each type, oldest first, for a webview that is still loading or that loads again. */
  private readonly told = new Map<ToPanel['type'], ToPanel>();

  constructor(
    readonly view: vscode.WebviewPanel,
    services: Services,
    readonly analysis: AnalysisId,
    readonly sources: readonly vscode.Uri[],
    private choices: Choices,
  ) {
    this.session = new Session(services, sources);
    view.title = titleOf(analysis, sources);
    view.iconPath = vscode.Uri.joinPath(services.extensionUri, 'media', 'icon.svg');
    view.webview.options = { enableScripts: true, localResourceRoots: [rendererFolder(services.extensionUri)] };
    view.webview.html = panelHtml(view.webview, services.extensionUri);

    const resources = vscode.Disposable.from(
      this.session,
      watchSources(this.session, () => this.reload()),
      view.webview.onDidReceiveMessage((message: FromPanel) => attempt(() => this.receive(message))),
    );
    view.onDidDispose(() => {
      this.isClosed = true;
      this.running.abort();
      resources.dispose();
    });
    // A webview takes about a second to load, and the analysis need not wait for it.
    this.rerun();
  }

  /** Reads the files again, and runs. */
  reload(): void {
    this.session.jobs.invalidate();
    this.rerun();
  }

  async export(): Promise<void> {
    await exportResult(this.session, this.analysis, this.choices);
  }

  private async receive(message: FromPanel): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.isListening = true;
        for (const said of this.told.values()) void this.view.webview.postMessage(said);
        return;
      case 'rerun':
        this.reload();
        return;
      case 'choose':
        return this.choose(message.name, message.value);
      case 'cancel':
        this.running.abort();
        this.post({ type: 'stopped', message: 'Cancelled.' });
        return;
      case 'export':
        return this.export();
      case 'notebook':
        return openNotebookFor(this.session, this.analysis, this.choices);
      case 'reveal':
        return revealPlace(this.session.files, await this.session.jobs.run('locate', message));
    }
  }

  private async choose(name: string, value: string): Promise<void> {
    if (ATTACHABLE.includes(name) && (value === BROWSE || value === BROWSE_FOLDER)) {
      const isFolder = value === BROWSE_FOLDER;
      const where = { defaultUri: this.session.files.base, canSelectFiles: !isFolder, canSelectFolders: isFolder };
      const uri = (await vscode.window.showOpenDialog({ ...where, title: `Choose the ${name}` }))?.at(0);
      if (uri) this.choices = withChoice(this.choices, name, ATTACHED + uri.toString());
    } else {
      this.choices = withChoice(this.choices, name, value);
    }
    this.rerun();
  }

  private rerun(): void {
    // A file dialog can outlast its panel.
    if (this.isClosed) return;
    this.running.abort();
    this.running = new AbortController();
    const { analysis, choices, sources } = this;
    this.post({
      type: 'state',
      state: { version: 1, analysis, choices, sources: sources.map((uri) => uri.toString()) },
    });
    this.post({ type: 'busy', activity: 'Working' });
    void this.run(choices, this.running.signal);
  }

  private async run(choices: Choices, signal: AbortSignal): Promise<void> {
    const post = (message: ToPanel): void => {
      if (!signal.aborted) this.post(message);
    };
    const options = { signal, onProgress: (activity: string) => post({ type: 'busy', activity }) };
    try {
      const { jobs } = this.session;
      const request = await this.session.request(this.analysis, choices, options);
      post({ type: 'form', form: await jobs.run('form', request, options) });
      post({ type: 'views', views: await jobs.run('views', request, options) });
    } catch (error) {
      post({ type: 'stopped', message: messageOf(error) });
    }
  }

  private post(message: ToPanel): void {
    this.told.delete(message.type);
    this.told.set(message.type, message);
    if (this.isListening) void this.view.webview.postMessage(message);
  }
}

function titleOf(analysis: AnalysisId, sources: readonly vscode.Uri[]): string {
  const { title } = PANEL_KINDS[analysis];
  if (sources.length === 0) return title;
  return `${title}: ${baseName(sources[0])}${sources.length > 1 ? ` and ${sources.length - 1} more` : ''}`;
}
