import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { KernelClient } from '../../src/extension/kernel/client';
import type { Output } from '../../src/extension/kernel/protocol';
import type { EditorServices } from '../../src/extension/threads/editor-services';
import { workerScripts } from '../../src/extension/threads/worker-process';
import { disk } from '../../src/node/disk';
import { findEdits } from '../../src/node/find-edits';
import { readSources } from '../../src/node/load';
import { ROOT, samplePath } from '../cli';

/** The built kernel, with the disk in place of the editor. `load()` gives the sample. */
export function startKernel(folder: string, files?: EditorServices['files']) {
  files ??= async (paths = [samplePath('two-weeks.csv')]) => ({
    files: await readSources(paths.map((file) => path.resolve(folder, file))),
    options: {},
  });
  const edits: EditorServices['edits'] = (search) =>
    findEdits({ ...disk, read: (file) => readFile(file, 'utf8') }, search);
  const editor = { files, edits, askAbout: async () => false, showProblems: async () => undefined };
  const kernel = new KernelClient({
    ...workerScripts(ROOT, 'kernel'),
    folder,
    memoryMegabytes: 1024,
    editor,
  });
  let order = 0;

  return {
    stop: () => kernel.stop('Done', 'The test is over.'),
    async run(code: string, language = 'typescript') {
      const outputs: Output[] = [];
      const listener = { onOutput: (output: Output) => outputs.push(output), onProgress: () => undefined };
      const error = await kernel.run({ code, language, order: ++order }, listener);
      const texts = outputs.map((output) => (output.type === 'view' ? output.markdown : output.text));
      return { outputs, error, text: error?.stack ?? texts.join('') };
    },
  };
}
