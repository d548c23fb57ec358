import type TypeScript from 'typescript';

/** Among the declarations, the file that makes the library global. */
export const GLOBALS_FILE = '/prandial/globals.d.ts';

/** They would make a cell a module, whose variables no other cell sees. In the kernel, all cells share one scope. */
const IMPORTS_AND_EXPORTS = /^import\s[^;'"]*(['"]).*?\1|^export\s/gm;

/** The notebook of a cell, as the TypeScript server names them. Undefined for any other file. */
export function notebookOf(file: string): string | undefined {
  return /^(.*\/vscode-notebook-cell\/.*\.ipynb)#/i.exec(file)?.[1];
}

/**
 * A language service that holds one notebook's cells and the library's declarations. The server's own would share the
 * library's names with every loose script that is open, and one notebook's variables with the next.
 */
export class CellService {
  private readonly service: TypeScript.LanguageService;
  private cells = new Map<string, string>();

  constructor(
    typescript: typeof TypeScript,
    private readonly editor: TypeScript.LanguageServiceHost,
    declarations: Readonly<Record<string, string | undefined>>,
  ) {
    const settings: TypeScript.CompilerOptions = {
      target: typescript.ScriptTarget.ES2022,
      module: typescript.ModuleKind.ESNext,
      moduleResolution: typescript.ModuleResolutionKind.Bundler,
      moduleDetection: typescript.ModuleDetectionKind.Legacy,
      lib: ['lib.es2023.d.ts'],
      types: [],
      strict: true,
      allowNonTsExtensions: true,
    };
    const readFile = (file: string): string | undefined =>
      this.cells.get(file) ?? declarations[file] ?? editor.readFile(file);
    this.service = typescript.createLanguageService({
      getCompilationSettings: () => settings,
      // Of two variables with one name the first counts, so a cell's own goes before the library's.
      getScriptFileNames: () => [...this.cells.keys(), GLOBALS_FILE],
      getScriptVersion: (file) => this.cells.get(file) ?? '',
      getScriptKind: () => typescript.ScriptKind.TS,
      getScriptSnapshot(file) {
        const text = readFile(file);
        return text === undefined ? undefined : typescript.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => '/',
      getDefaultLibFileName: (options) => editor.getDefaultLibFileName(options),
      useCaseSensitiveFileNames: () => true,
      fileExists: (file) => this.cells.has(file) || file in declarations,
      readFile,
    });
  }

  /** The service, with the text that this cell and the others of its notebook have now. */
  focusOn(cell: string): TypeScript.LanguageService {
    const textOf = (file: string): string => {
      const snapshot = this.editor.getScriptSnapshot(file);
      return snapshot?.getText(0, snapshot.getLength()) ?? '';
    };
    const others = this.editor
      .getScriptFileNames()
      .filter((file) => file !== cell && notebookOf(file) === notebookOf(cell));
    this.cells = new Map([
      [cell, textOf(cell)],
      ...others.map((file) => [file, textOf(file).replace(IMPORTS_AND_EXPORTS, '')] as const),
    ]);
    return this.service;
  }
}
