import * as vscode from 'vscode';
import { withoutIcons } from '../plain-text';

/** Shows a long call's progress in its cell's status bar, where it leaves nothing behind in the notebook. */
export class CellProgress implements vscode.NotebookCellStatusBarItemProvider {
  private readonly activities = new WeakMap<vscode.NotebookCell, string | undefined>();
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCellStatusBarItems = this.changed.event;

  show(cell: vscode.NotebookCell, activity?: string): void {
    if (activity === this.activities.get(cell)) return;
    this.activities.set(cell, activity);
    this.changed.fire();
  }

  provideCellStatusBarItems(cell: vscode.NotebookCell): vscode.NotebookCellStatusBarItem[] {
    const text = withoutIcons(this.activities.get(cell) ?? '');
    return text ? [new vscode.NotebookCellStatusBarItem(text, vscode.NotebookCellStatusBarAlignment.Left)] : [];
  }
}
