import * as vscode from 'vscode';
import type { ImportAccount } from '../../formats/dataset';
import { wholeLine } from './places';
import type { WorkspaceFiles } from './workspace-files';

/** VS Code shows no more than this of one update, and making more would only hold up the extension host. */
const MOST_ROWS = 1000;

/** The faults of imports, in the Problems view. */
export class ImportProblems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('prandial');

  showError(file: vscode.Uri, line: number, text: string): void {
    this.collection.set(file, [diagnostic(line, text, vscode.DiagnosticSeverity.Error)]);
  }

  /** A member of an archive has no lines to point at. */
  showRows(files: WorkspaceFiles, imports: readonly ImportAccount[]): void {
    const changes: [vscode.Uri, vscode.Diagnostic[]][] = [];
    let room = MOST_ROWS;
    for (const { file, problems } of imports.filter(({ container }) => container === undefined)) {
      const diagnostics = problems
        .filter(({ outcome }) => outcome !== 'ignored')
        .flatMap(({ outcome, reason, count, lines }) => {
          const shown = lines.slice(0, room);
          room -= shown.length;
          const rest = count > shown.length ? ` (${count} rows in all)` : '';
          const text = `${outcome === 'skipped' ? 'Skipped' : 'Flagged'}: ${reason}${rest}.`;
          return shown.map((line) => diagnostic(line, text, vscode.DiagnosticSeverity.Warning));
        });
      const uri = files.resolve(file);
      if (diagnostics.length > 0 || this.collection.has(uri)) changes.push([uri, diagnostics]);
    }
    this.collection.set(changes);
  }

  dispose(): void {
    this.collection.dispose();
  }
}

function diagnostic(line: number, text: string, severity: vscode.DiagnosticSeverity): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(wholeLine(line), text, severity), { source: 'Prandial' });
}
