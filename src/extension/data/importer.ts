import * as vscode from 'vscode';
import { describePlace, type Place } from '../../errors';
import type { ImportAccount, SourceFile } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import { readFile, type FoundFile } from '../../node/collect';
import { notify } from '../notifications';
import { timeZone } from '../settings';
import type { SentError } from '../thread-errors';
import type { WorkspaceFiles } from './workspace-files';

const ANSWERS_KEY = 'importAnswers.v1';

type Answers = Readonly<Partial<Record<string, ImportOptions>>>;

/** The editor's side of an import, for panels and notebooks alike: it asks what a file leaves open, and lists its faults. */
export class Importer implements vscode.Disposable {
  private readonly problems = vscode.languages.createDiagnosticCollection('prandial');

  constructor(private readonly memory: vscode.Memento) {}

  /** From the user's settings. */
  get options(): ImportOptions {
    return { timeZone: timeZone() };
  }

  async readAll(files: WorkspaceFiles, found: readonly FoundFile<vscode.Uri>[]): Promise<SourceFile[]> {
    const sources: SourceFile[] = [];
    for (const file of found) {
      sources.push({ ...(await readFile(files, file)), options: this.answers[file.location.toString()] });
    }
    return sources;
  }

  /** Deals with a failed read. Resolves to true if the user gave an answer with which to read again. */
  async recover(files: WorkspaceFiles, { message, place, ambiguity }: SentError): Promise<boolean> {
    if (ambiguity) {
      const items = ambiguity.choices.map(({ label, value }) => ({
        label,
        description: value === label ? '' : value,
        value,
      }));
      const title = `${describePlace(place ?? ambiguity)}: ${ambiguity.question}`;
      const picked = await vscode.window.showQuickPick(items, {
        title,
        placeHolder: 'The answer is remembered for this file',
        ignoreFocusOut: true,
      });
      if (picked) {
        const key = files.resolve(ambiguity.file).toString();
        const answers = { ...this.answers[key], [ambiguity.option]: picked.value };
        await this.memory.update(ANSWERS_KEY, { ...this.answers, [key]: answers });
        return true;
      }
    }
    if (place?.line !== undefined) {
      const text = message.replace(`${describePlace(place)}: `, '');
      this.problems.set(files.resolve(place.file), [diagnostic(place.line, text, vscode.DiagnosticSeverity.Error)]);
    }
    return false;
  }

  /** Puts the faulty rows in the Problems view. A member of an archive has no lines to point at. */
  report(files: WorkspaceFiles, imports: readonly ImportAccount[]): void {
    for (const { file, container, problems } of imports) {
      if (container !== undefined) continue;
      const diagnostics = problems
        .filter(({ outcome }) => outcome !== 'ignored')
        .flatMap(({ outcome, reason, count, lines }) => {
          const rest = count > lines.length ? ` (${count} rows in all)` : '';
          const text = `${outcome === 'skipped' ? 'Skipped' : 'Kept, but doubtful'}: ${reason}${rest}.`;
          return lines.map((line) => diagnostic(line, text, vscode.DiagnosticSeverity.Warning));
        });
      this.problems.set(files.resolve(file), diagnostics);
    }
  }

  async forgetAnswers(): Promise<void> {
    await this.memory.update(ANSWERS_KEY, undefined);
  }

  dispose(): void {
    this.problems.dispose();
  }

  private get answers(): Answers {
    return this.memory.get<Answers>(ANSWERS_KEY, {});
  }
}

function diagnostic(line: number, text: string, severity: vscode.DiagnosticSeverity): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(wholeLine(line), text, severity), { source: 'Prandial' });
}

function wholeLine(line: number): vscode.Range {
  const index = Math.max(0, line - 1);
  return new vscode.Range(index, 0, index, 10_000);
}

export async function revealPlace(files: WorkspaceFiles, { file, line = 1 }: Place): Promise<void> {
  const uri = files.resolve(file);
  const tab = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  try {
    await vscode.window.showTextDocument(uri, {
      selection: wholeLine(line),
      viewColumn: tab?.viewColumn ?? vscode.ViewColumn.Beside,
    });
  } catch {
    notify(`It is at ${describePlace({ file, line })}, which cannot be opened as text.`);
  }
}
