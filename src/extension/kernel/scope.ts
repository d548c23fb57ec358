import * as library from '../../node/index';
import { expectLoadOptions, toPaths } from '../../node/load';
import type { ProgressListener } from '../../progress';
import { toSentError } from '../thread-errors';
import type { CellOutputs } from './outputs';
import type { EditorServices } from './protocol';

/** What a cell has beyond the library. The build makes completions and hovers of these comments. */
export interface CellGlobals {
  /**
   * Reads a file, a folder, a glob, or several of them, from the notebook's folder and with unsaved edits. With no
   * path, it reads the data file that was last active.
   */
  load(paths?: string | readonly string[], options?: library.ReadOptions): Promise<library.Dataset>;
  /** Shows a value now: a result as its view, an array of records as a table, anything else as text. */
  display(value: unknown, options?: library.ViewOptions): void;
  /** Draws a Plotly figure in the theme's colours. */
  plot(traces: object | readonly object[], layout?: object): void;
}

/** The library's long calls, and which of their arguments holds the options. */
const OPTIONS_AT = {
  read: 1,
  detect: 2,
  compare: 2,
  tune: 2,
  audit: 1,
  train: 2,
  simulate: 0,
  trial: 1,
} as const satisfies Partial<Record<keyof typeof library, number>>;

/** Everything that a cell can use with no import. It is also there as `prandial`, should a cell reuse a name. */
export function cellScope(
  editor: EditorServices,
  outputs: () => CellOutputs,
  onProgress: ProgressListener,
): Record<string, unknown> {
  const withProgress = Object.entries(OPTIONS_AT).map(([name, position]) => {
    const call = library[name as keyof typeof OPTIONS_AT] as (...values: unknown[]) => unknown;
    const wrapped = (...values: unknown[]): unknown => {
      const options = values[position] ?? {};
      // Anything else is a slip, which the call itself explains best.
      if (typeof options === 'object') values[position] = { onProgress, ...options };
      return call(...values);
    };
    return [name, wrapped] as const;
  });

  const globals: CellGlobals = {
    async load(paths, options = {}) {
      expectLoadOptions(options);
      for (;;) {
        const found = await editor.files(paths === undefined ? undefined : toPaths(paths));
        // What the cell says goes before what the user once answered.
        const files = found.files.map((file) => ({ ...file, options: { ...file.options, ...options } }));
        try {
          const data = library.read(files, { onProgress, ...found.options, ...options });
          await editor.report(data.imports);
          return data;
        } catch (error) {
          if (!(await editor.recover(toSentError(error)))) throw error;
        }
      }
    },
    display: (value, options) => outputs().display(value, options),
    plot: (traces, layout) => outputs().plot(traces, layout),
  };
  const prandial = { ...library, ...Object.fromEntries(withProgress), ...globals };
  return { ...prandial, prandial };
}
