import * as vscode from 'vscode';
import { chooseSources } from './data/choose-sources';
import { Importer } from './data/importer';
import { attempt, notify } from './notifications';
import { PANEL_KINDS, type AnalysisId } from './panel/kinds';
import type { Panel } from './panel/panel';
import { PANEL_VIEW_TYPE, Panels } from './panel/panels';

export function activate({ extensionUri, workspaceState, subscriptions }: vscode.ExtensionContext): void {
  const importer = new Importer(workspaceState);
  const panels = new Panels({ extensionUri, importer });
  const command = (id: string, run: (...targets: unknown[]) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(id, (...targets: unknown[]) => attempt(() => run(...targets)));
  const analyse = async (analysis: AnalysisId, targets: unknown[]): Promise<Panel | undefined> => {
    const sources = await chooseSources(targets, panels.active?.sources);
    return sources && panels.show(analysis, sources);
  };

  subscriptions.push(
    importer,
    vscode.window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, panels),
    ...Object.entries(PANEL_KINDS).map(([id, kind]) =>
      command(kind.command, (...targets) => analyse(id as AnalysisId, targets)),
    ),
    command('prandial.exportReport', async (...targets) => {
      const panel = (targets.length === 0 ? panels.active : undefined) ?? (await analyse('detect', targets));
      await panel?.export();
    }),
    command('prandial.forgetImportAnswers', async () => {
      await importer.forgetAnswers();
      notify('Prandial will ask again about files that it cannot read without an answer.');
      panels.reloadAll();
    }),
  );
}
