import * as vscode from 'vscode';
import type { Services } from '../services';
import { glucoseUnit } from '../settings';
import { isAnalysisId, type AnalysisId } from './kinds';
import { Panel } from './panel';
import type { Choices, PanelState } from './protocol';

export const PANEL_VIEW_TYPE = 'prandial.panel';

/** The open panels. It also brings them back after a window reload. */
export class Panels implements vscode.WebviewPanelSerializer<Partial<PanelState> | undefined> {
  private readonly open = new Set<Panel>();

  constructor(private readonly services: Services) {}

  get active(): Panel | undefined {
    return [...this.open].find((panel) => panel.view.active);
  }

  /** Shows the analysis of these sources, in the panel that has it already if there is one. */
  show(analysis: AnalysisId, sources: readonly vscode.Uri[]): Panel {
    const existing = [...this.open].find(
      (panel) => panel.analysis === analysis && panel.sources.join() === sources.join(),
    );
    if (existing) {
      existing.view.reveal();
      existing.reload();
      return existing;
    }
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const view = vscode.window.createWebviewPanel(PANEL_VIEW_TYPE, 'Prandial', vscode.ViewColumn.Active, options);
    return this.add(view, analysis, sources, { unit: glucoseUnit() });
  }

  reloadAll(): void {
    for (const panel of this.open) panel.reload();
  }

  deserializeWebviewPanel(view: vscode.WebviewPanel, state?: Partial<PanelState>): Promise<void> {
    if (state?.version === 1 && isAnalysisId(state.analysis) && state.sources) {
      const sources = state.sources.map((source) => vscode.Uri.parse(source));
      this.add(view, state.analysis, sources, state.choices ?? {});
    } else {
      view.dispose();
    }
    return Promise.resolve();
  }

  private add(
    view: vscode.WebviewPanel,
    analysis: AnalysisId,
    sources: readonly vscode.Uri[],
    choices: Choices,
  ): Panel {
    const panel = new Panel(view, this.services, analysis, sources, choices);
    this.open.add(panel);
    view.onDidDispose(() => this.open.delete(panel));
    return panel;
  }
}
