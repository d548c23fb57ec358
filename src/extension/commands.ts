import * as vscode from 'vscode';
import { chooseSources } from './data/choose-sources';
import type { Controller } from './notebook/controller';
import { openNotebookFor } from './notebook/new-notebook';
import { notify } from './notifications';
import { PANEL_KINDS, type AnalysisId } from './panel/kinds';
import type { Panel } from './panel/panel';
import type { Panels } from './panel/panels';
import { Session } from './panel/session';
import { sampleFile } from './samples';
import type { Services } from './services';

interface Parts {
  readonly context: vscode.ExtensionContext;
  readonly services: Services;
  readonly panels: Panels;
  readonly controller: Controller;
}

/** `targets` is what a menu passes: the file clicked, and those selected with it. The palette passes nothing. */
type Command = (targets: readonly unknown[]) => unknown;

export function createCommands({ context, services, panels, controller }: Parts): Record<string, Command> {
  const analyse = async (analysis: AnalysisId, targets: readonly unknown[]): Promise<Panel | undefined> => {
    const sources = PANEL_KINDS[analysis].readsData ? await chooseSources(targets, panels.active?.sources) : [];
    return sources && panels.show(analysis, sources);
  };
  const analyses = Object.entries(PANEL_KINDS).map(([id, { command }]): [string, Command] => [
    command,
    (targets) => analyse(id as AnalysisId, targets),
  ]);

  return {
    ...Object.fromEntries(analyses),

    async 'prandial.exportReport'(targets) {
      const panel = (targets.length === 0 ? panels.active : undefined) ?? (await analyse('detect', targets));
      await panel?.export();
    },

    async 'prandial.newNotebook'(targets) {
      const sources = await chooseSources(targets, panels.active?.sources);
      if (!sources) return;
      const session = new Session(services, sources);
      await openNotebookFor(session, 'detect', {}).finally(() => session.dispose());
    },

    async 'prandial.openSample'() {
      const sample = await sampleFile(context, 'two-weeks.csv');
      await vscode.window.showTextDocument(sample, { preview: false });
      panels.show('detect', [sample]);
    },

    async 'prandial.openExampleNotebook'() {
      await vscode.window.showNotebookDocument(
        await vscode.workspace.openNotebookDocument(await sampleFile(context, 'example.ipynb')),
      );
    },

    'prandial.restartKernel'() {
      const notebook = vscode.window.activeNotebookEditor?.notebook;
      if (!notebook) throw new Error('Open the notebook whose kernel is to be restarted.');
      controller.restart(notebook);
      notify('The kernel was restarted, and its variables are cleared.');
    },

    async 'prandial.forgetImportAnswers'() {
      await services.importer.answers.forget();
      notify('Prandial will ask again about files that it cannot read without an answer.');
      panels.reloadAll();
    },
  };
}
