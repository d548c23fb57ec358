import * as vscode from 'vscode';
import { createCommands } from './commands';
import { ActiveData } from './data/active-data';
import { Importer } from './data/importer';
import { serveManualToNotebooks } from './manual';
import { Controller } from './notebook/controller';
import { registerLanguageFeatures } from './notebook/language';
import { showingErrors } from './notifications';
import { PANEL_VIEW_TYPE, Panels } from './panel/panels';
import { saveForNotebooks } from './save-file';
import { onDidChangeTimeZone } from './settings';

export function activate(context: vscode.ExtensionContext): void {
  const importer = new Importer(context.workspaceState, context.globalStorageUri);
  const services = { extensionUri: context.extensionUri, importer };
  const activeData = new ActiveData();
  const panels = new Panels(services);
  const controller = new Controller(services, activeData);
  const commands = createCommands({ context, services, panels, controller });

  context.subscriptions.push(
    services.importer,
    activeData,
    controller,
    registerLanguageFeatures(context.extensionUri),
    serveManualToNotebooks(context.extensionUri),
    saveForNotebooks(),
    onDidChangeTimeZone(() => panels.reload()),
    services.importer.answers.onDidChange((sources) => panels.reload(sources)),
    vscode.window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, panels),
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, (...targets: unknown[]) => showingErrors(() => run(targets))),
    ),
  );
}
