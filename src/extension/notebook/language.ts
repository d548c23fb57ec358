import * as vscode from 'vscode';
import { CELL_LANGUAGES, NOTEBOOK_TYPE } from './identity';
import { canRun } from './kernel-offer';
import { explain, suggest, type Catalog } from './suggestions';

/** Detector ids have hyphens. */
const WORD = /[\w$]+(-[a-z\d]+)*/;
const KINDS = {
  property: vscode.CompletionItemKind.Property,
  value: vscode.CompletionItemKind.EnumMember,
};

/** Completions and hovers of ids and parameters, in the cells of our notebooks, and nowhere else. */
export function registerLanguageFeatures(extensionUri: vscode.Uri): vscode.Disposable {
  let catalog: Thenable<Catalog> | undefined;
  const catalogFor = async (document: vscode.TextDocument): Promise<Catalog | undefined> => {
    const isInOurs = vscode.workspace.notebookDocuments.some(
      (notebook) => canRun(notebook) && notebook.getCells().some((cell) => cell.document === document),
    );
    if (!isInOurs) return undefined;
    const file = vscode.Uri.joinPath(extensionUri, 'dist', 'catalog.json');
    return (catalog ??= vscode.workspace.fs
      .readFile(file)
      .then((bytes) => JSON.parse(new TextDecoder().decode(bytes)) as Catalog));
  };
  const before = (document: vscode.TextDocument, end: vscode.Position): string =>
    document.getText().slice(0, document.offsetAt(end));

  const completions: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position) {
      const known = await catalogFor(document);
      if (!known) return undefined;
      return suggest(before(document, position), known).map(({ name, kind, detail, documentation }) =>
        Object.assign(new vscode.CompletionItem(name, KINDS[kind]), {
          detail,
          documentation: new vscode.MarkdownString(documentation),
          range: kind === 'value' ? document.getWordRangeAtPosition(position, /[\w/-]+/) : undefined,
        }),
      );
    },
  };
  const hovers: vscode.HoverProvider = {
    async provideHover(document, position) {
      const known = await catalogFor(document);
      const range = document.getWordRangeAtPosition(position, WORD);
      const entry = known && range && explain(before(document, range.start), document.getText(range), known);
      if (!entry?.detail) return undefined;
      return new vscode.Hover(
        new vscode.MarkdownString().appendCodeblock(entry.detail, 'typescript').appendMarkdown(entry.documentation),
        range,
      );
    },
  };

  const cells = CELL_LANGUAGES.map((language) => ({ language, notebookType: NOTEBOOK_TYPE }));
  return vscode.Disposable.from(
    vscode.languages.registerCompletionItemProvider(cells, completions, "'", '"'),
    vscode.languages.registerHoverProvider(cells, hovers),
  );
}
