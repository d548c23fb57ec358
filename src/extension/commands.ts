import * as vscode from 'vscode';
import { chooseSources } from './data/choose-sources';
import { cellPathOf } from './data/places';
import { pickManualPage } from './manual';
import type { Controller } from './notebook/controller';
import { openNotebook } from './notebook/new-notebook';
import { notify } from './notifications';
import type { PanelKind } from './panel/kinds';
import type { Panel } from './panel/panel';
import type { Panels } from './panel/panels';
import { startWorker } from './panel/start-worker';
import { sampleFile } from './samples';
import type { Services } from './services';

interface Dependencies {
  readonly context: vscode.ExtensionContext;
  readonly services: Services;
  readonly panels: Panels;
  readonly controller: Controller;
}

/** `targets` is what a menu passes: the file clicked, and those selected with it. The palette passes nothing. */
type Command = (targets: readonly unknown[]) => unknown;

export function createCommands({ context, services, panels, controller }: Dependencies): Record<string, Command> {
  const analyse = async (kind: PanelKind, targets: readonly unknown[]): Promise<Panel | undefined> => {
    const sources = kind.readsData ? await chooseSources(targets, panels.active?.sources) : [];
    return sources && panels.show(kind, sources);
  };
  const analyses = panels.kinds.map((kind): [string, Command] => [kind.command, (targets) => analyse(kind, targets)]);
  const detectMeals = panels.kindNamed('detectMeals');

  return {
    ...Object.fromEntries(analyses),

    async 'prandial.exportReport'(targets) {
      const panel = (targets.length === 0 ? panels.active : undefined) ?? (await analyse(detectMeals, targets));
      await panel?.export();
    },

    async 'prandial.newNotebook'(targets) {
      const sources = await chooseSources(targets, panels.active?.sources);
      if (!sources) return;
      const worker = startWorker(services, sources);
      const request = { analysis: detectMeals.name, paths: sources.map(cellPathOf), choices: {}, attached: {} };
      await openNotebook((options) => worker.run('cells', request, options)).finally(() => worker.dispose());
    },

    async 'prandial.openSample'() {
      const sample = await sampleFile(context, 'two-weeks.csv');
      await vscode.window.showTextDocument(sample, { preview: false });
      panels.show(detectMeals, [sample]);
    },

    async 'prandial.openExampleNotebook'() {
      await vscode.window.showNotebookDocument(
        await vscode.workspace.openNotebookDocument(await sampleFile(context, 'example.ipynb')),
      );
    },

    async 'prandial.openManual'() {
      await pickManualPage(context.extensionUri);
    },

    'prandial.restartKernel'() {
      const notebook = vscode.window.activeNotebookEditor?.notebook;
      if (!notebook) throw new Error('No notebook is active. Open the notebook whose kernel you want to restart.');
      controller.restart(notebook);
      notify('The kernel was restarted, and its variables are cleared.');
    },

    async 'prandial.forgetImportAnswers'() {
      await services.importer.answers.forget();
      notify('Prandial will ask again about files that it cannot read without an answer.');
    },
  };
}
