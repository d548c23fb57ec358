import { libraryAnalyses } from '../../analyses/all';
import { optionsPosition } from '../../analyses/define';
import { DataError } from '../../errors';
import type { SourceFile } from '../../formats/dataset';
import { withEdits } from '../../formats/edits/apply-edits';
import { parseEditsFile } from '../../formats/edits/edits-file';
import { combineOptions } from '../../formats/options';
import { selectionIn } from '../../formats/selection';
import * as library from '../../node/index';
import { expectLoadOptions, parseJson, toPaths } from '../../node/load';
import { patientsIn } from '../../node/patients';
import { withProfileRead } from '../../node/profile';
import type { ProgressListener } from '../../progress';
import { importWith, withSettings, type EditorServices } from '../threads/editor-services';
import type { CellOutputs } from './outputs';

/** What a cell has beyond the library. The build makes completions and hovers of these comments. */
export interface CellGlobals {
  /**
   * Reads a file, a folder, a glob, or several of them, from the notebook's folder and with unsaved text, and applies
   * the edits that lie beside them. With no path, it reads the data file that was last active.
   */
  load(paths?: string | readonly string[], options?: library.LoadOptions): Promise<library.Dataset>;
  /** Shows a value now: a result as its view, an array of records as a table, anything else as text. */
  display(value: unknown, options?: library.ViewOptions): void;
  /** Draws a Plotly figure in the theme's colours. */
  plot(traces: object | readonly object[], layout?: object): void;
}

/** The library's long calls, and which of their arguments holds the options. */
const OPTIONS_AT = {
  read: 1,
  ...Object.fromEntries(libraryAnalyses.map((analysis) => [analysis.name, optionsPosition(analysis)])),
};

/** Everything that a cell can use with no import. It is also there as `prandial`, should a cell reuse a name. */
export function cellScope(
  editor: EditorServices,
  outputs: () => CellOutputs,
  onProgress: ProgressListener,
): Record<string, unknown> {
  const withProgress = Object.entries(OPTIONS_AT).map(([name, position]) => {
    const call = library[name as keyof typeof library] as (...values: unknown[]) => unknown;
    const wrapped = (...values: unknown[]): unknown => {
      const options = values[position] ?? {};
      // Anything else is a slip, which the call itself explains best.
      if (typeof options === 'object') values[position] = { onProgress, ...options };
      return call(...values);
    };
    return [name, wrapped] as const;
  });

  // These stand in for the library's, which know only the disk.
  const oneFile = async (path: string): Promise<SourceFile> => {
    const { files } = await editor.files(toPaths(path));
    if (files.length > 1 || files[0].optional) throw new DataError('Name one JSON file.', { file: path });
    return files[0];
  };
  const fetchFiles = async (paths: string[] | undefined, given: library.ImportOptions): Promise<SourceFile[]> => {
    const options = await withProfileRead(given, oneFile);
    const { files, options: settings } = await editor.files(paths);
    // What the cell says goes before what the user once answered.
    return files.map((file) => ({ ...file, options: combineOptions(withSettings(file.options, settings), options) }));
  };
  const loaders: Pick<typeof library, 'loadAlarms' | 'loadFiles' | 'loadJson' | 'loadPatients'> = {
    async loadFiles(paths, options = {}) {
      expectLoadOptions(options);
      return fetchFiles(toPaths(paths), options);
    },
    async loadAlarms(path, options) {
      const { files, options: settings } = await editor.files(toPaths(path));
      if (files.length > 1 || files[0].optional) throw new DataError('Name one file of alarms.', { file: path });
      // What the cell says goes before what the user once answered.
      const { timing, ...given } = options ?? {};
      const file = { ...files[0], options: combineOptions(withSettings(files[0].options, settings), given) };
      return library.readAlarms(file, { ...given, timing });
    },
    loadJson: async (path) => parseJson(await oneFile(path)),
    loadPatients: async (folder) => patientsIn(folder, (await editor.files(toPaths(folder))).files),
  };
  const globals: CellGlobals = {
    async load(paths, options = {}) {
      expectLoadOptions(options);
      return importWith(editor, async () => {
        const named = paths === undefined ? undefined : toPaths(paths);
        const files = await fetchFiles(named, options);
        const edits = await editor.edits({ edits: options.edits, paths: named, names: files.map(({ name }) => name) });
        const asRead = library.read(files, { onProgress, ...options, profile: undefined });
        const data = library.select(withEdits(asRead, edits.map(parseEditsFile)), selectionIn(options));
        // The cell may go on to a view that does not repeat the warnings of the import.
        for (const text of data.warnings.filter((warning) => !asRead.warnings.includes(warning)))
          outputs().write('stdout', `${text}\n`);
        return data;
      });
    },
    display: (value, options) => outputs().display(value, options),
    plot: (traces, layout) => outputs().plot(traces, layout),
  };
  const prandial = { ...library, ...Object.fromEntries(withProgress), ...loaders, ...globals };
  return { ...prandial, prandial };
}
