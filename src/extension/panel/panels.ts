import * as vscode from 'vscode';
import { choose } from '../../errors';
import { isInside } from '../data/workspace-files';
import type { Services } from '../services';
import { glucoseUnit } from '../settings';
import { readPanelKinds, type PanelKind } from './kinds';
import { Panel } from './panel';
import type { Choices, PanelState } from './protocol';
import { restoreState } from './state';

export const PANEL_VIEW_TYPE = 'prandial.panel';

/** The open panels. It also brings them back after a window reload. */
export class Panels implements vscode.WebviewPanelSerializer<Partial<PanelState> | undefined> {
  private readonly open = new Set<Panel>();

  readonly kinds: readonly PanelKind[];

  constructor(private readonly services: Services) {
    this.kinds = readPanelKinds(services.extensionUri);
  }

  kindNamed(name: string): PanelKind {
    return choose('analysis', name, Object.fromEntries(this.kinds.map((kind) => [kind.name, kind])));
  }

  get active(): Panel | undefined {
    return [...this.open].find((panel) => panel.view.active);
  }

  /** Shows the analysis of these sources, in the panel that has it already if there is one. */
  show(kind: PanelKind, sources: readonly vscode.Uri[]): Panel {
    const existing = [...this.open].find((panel) => panel.kind === kind && panel.sources.join() === sources.join());
    if (existing) {
      existing.view.reveal();
      existing.reload();
      return existing;
    }
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const view = vscode.window.createWebviewPanel(PANEL_VIEW_TYPE, 'Prandial', vscode.ViewColumn.Active, options);
    return this.add(view, kind, sources, { unit: glucoseUnit() });
  }

  /** Reads the files again, in the panels that have any of `sources`, or else in all. */
  reload(sources?: readonly vscode.Uri[]): void {
    const overlaps = (own: vscode.Uri): boolean =>
      sources?.some((one) => isInside(own, one) || isInside(one, own)) ?? true;
    for (const panel of this.open) if (panel.sources.some(overlaps)) panel.reload();
  }

  deserializeWebviewPanel(view: vscode.WebviewPanel, stored?: Partial<PanelState>): Promise<void> {
    const state = restoreState(stored);
    const kind = this.kinds.find(({ name }) => name === state?.analysis);
    if (state && kind) {
      const sources = state.sources.map((source) => vscode.Uri.parse(source));
      this.add(view, kind, sources, state.choices);
    } else {
      view.dispose();
    }
    return Promise.resolve();
  }

  private add(view: vscode.WebviewPanel, kind: PanelKind, sources: readonly vscode.Uri[], choices: Choices): Panel {
    const panel = new Panel(view, this.services, kind, sources, choices);
    this.open.add(panel);
    view.onDidDispose(() => this.open.delete(panel));
    return panel;
  }
}
