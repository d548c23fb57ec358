import * as vscode from 'vscode';
import { CELL_LANGUAGES, NOTEBOOK_TYPE, isCellLanguage, isMarkedAsOurs } from './identity';

/** What the kernel does when VS Code calls on it. */
export interface KernelHandlers {
  execute(notebook: vscode.NotebookDocument, executions: vscode.NotebookCellExecution[]): Promise<void>;
  interrupt(notebook: vscode.NotebookDocument): void;
}

/** A notebook that says that it is ours, or whose code is mostly in our languages. */
export function canRun(notebook: vscode.NotebookDocument): boolean {
  if (notebook.notebookType !== NOTEBOOK_TYPE) return false;
  const languages = languagesOf(notebook);
  const ours = languages.filter(isCellLanguage).length;
  return isMarkedAsOurs(notebook) || (ours > 0 && 2 * ours >= languages.length);
}

/**
 * Offers the kernel only while a notebook needs it. VS Code shows a kernel to every `.ipynb` or to none, and gives a
 * Python notebook the only kernel that there is, in place of its advice to install Python and Jupyter.
 */
export class KernelOffer implements vscode.Disposable {
  private controller?: vscode.NotebookController;
  /** Calls of `execute` that are not over. Withdrawing the kernel would cut their cells off. */
  private running = 0;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly handlers: KernelHandlers) {
    const update = (): void => this.update();
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidOpenNotebookDocument(update),
      vscode.workspace.onDidCloseNotebookDocument(update),
      vscode.workspace.onDidChangeNotebookDocument(({ contentChanges, metadata }) => {
        if (contentChanges.length > 0 || metadata) update();
      }),
      // A cell that changes its language is closed and opened again.
      vscode.workspace.onDidOpenTextDocument(({ uri }) => uri.scheme === 'vscode-notebook-cell' && update()),
      vscode.window.onDidChangeVisibleNotebookEditors(update),
    );
    update();
  }

  dispose(): void {
    this.listeners.dispose();
    this.controller?.dispose();
  }

  private update(): void {
    const isJupyter = ({ notebookType }: vscode.NotebookDocument): boolean => notebookType === NOTEBOOK_TYPE;
    const open = vscode.workspace.notebookDocuments.filter(isJupyter);
    const visible = vscode.window.visibleNotebookEditors.map(({ notebook }) => notebook).filter(isJupyter);
    if (this.running === 0 && !(visible.length > 0 ? visible : open).some(canRun)) {
      this.controller?.dispose();
      this.controller = undefined;
      return;
    }

    const controller = (this.controller ??= this.create());
    // VS Code skips a cell in any other language without a word. This way it comes to us, and gets an explanation.
    const languages = [...new Set([...CELL_LANGUAGES, ...open.flatMap(languagesOf)])];
    if (String(languages) !== String(controller.supportedLanguages)) controller.supportedLanguages = languages;
    for (const notebook of open.filter(isMarkedAsOurs))
      controller.updateNotebookAffinity(notebook, vscode.NotebookControllerAffinity.Preferred);
  }

  private create(): vscode.NotebookController {
    const controller = vscode.notebooks.createNotebookController('prandial', NOTEBOOK_TYPE, 'Prandial');
    controller.description = 'TypeScript and JavaScript, with the meal detectors built in';
    controller.supportsExecutionOrder = true;
    controller.interruptHandler = (notebook) => this.handlers.interrupt(notebook);
    controller.executeHandler = async (cells, notebook) => {
      this.running++;
      try {
        const executions = cells.map((cell) => controller.createNotebookCellExecution(cell));
        await this.handlers.execute(notebook, executions);
      } finally {
        this.running--;
        this.update();
      }
    };
    return controller;
  }
}

/** Of each cell of code. Jupyter's raw cells are text, though VS Code holds them as code. */
function languagesOf(notebook: vscode.NotebookDocument): string[] {
  return notebook
    .getCells()
    .filter(({ kind }) => kind === vscode.NotebookCellKind.Code)
    .map(({ document }) => document.languageId)
    .filter((language) => language !== 'raw');
}
