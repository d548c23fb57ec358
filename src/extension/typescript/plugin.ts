/** The entry of a plugin of VS Code's TypeScript server. It answers for notebook cells, and leaves all else alone. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type TypeScript from 'typescript';
import { CellService, notebookOf } from './cell-service';

/** The library needs no import, and its inner modules cannot be imported. VS Code sends the option's older name too. */
const NO_AUTO_IMPORTS = { includeCompletionsForModuleExports: false, includeExternalModuleExports: false };

export default function plugin({ typescript }: { typescript: typeof TypeScript }): TypeScript.server.PluginModule {
  return {
    create({ languageService, languageServiceHost }) {
      let cells: CellService | undefined;
      const serviceFor = (file: string): TypeScript.LanguageService => {
        if (notebookOf(file) === undefined) return languageService;
        cells ??= new CellService(typescript, languageServiceHost, readDeclarations());
        return cells.focusOn(file);
      };
      return {
        ...languageService,
        getCompletionsAtPosition: (file, position, preferences, ...rest) => {
          const own = notebookOf(file) ? { ...preferences, ...NO_AUTO_IMPORTS } : preferences;
          return serviceFor(file).getCompletionsAtPosition(file, position, own, ...rest);
        },
        getCompletionEntryDetails: (file, ...rest) => serviceFor(file).getCompletionEntryDetails(file, ...rest),
        getQuickInfoAtPosition: (file, ...rest) => serviceFor(file).getQuickInfoAtPosition(file, ...rest),
        getSignatureHelpItems: (file, ...rest) => serviceFor(file).getSignatureHelpItems(file, ...rest),
      };
    },
  };
}

function readDeclarations(): Record<string, string> {
  return JSON.parse(readFileSync(path.join(__dirname, 'cell-types.json'), 'utf8')) as Record<string, string>;
}
