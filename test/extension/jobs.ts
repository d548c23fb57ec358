import type { Attachment } from '../../src/extension/panel/form/attachments';
import { AnalysisWorker } from '../../src/extension/panel/analysis-worker';
import type { Request } from '../../src/extension/panel/jobs';
import type { Choices } from '../../src/extension/panel/protocol';
import type { EditorServices } from '../../src/extension/threads/editor-services';
import { workerScripts } from '../../src/extension/threads/worker-process';
import { ROOT } from '../cli';

/** A panel's jobs on the built worker, with `files` in place of the editor. */
export function startJobs(files: EditorServices['files'], script?: string) {
  const built = workerScripts(ROOT, 'panel');
  return new AnalysisWorker(
    { ...built, script: script ?? built.script },
    {
      files,
      edits: async () => [],
      askAbout: async () => false,
      showProblems: async () => undefined,
    },
  );
}

export const oneFile = (content: string | Uint8Array) => ({ files: [{ name: 'data.csv', content }], options: {} });

/** `saved` is the text of the preset or the model that was picked. */
export function request(analysis: Request['analysis'], choices: Choices = {}, saved: Record<string, string> = {}) {
  const attached: Record<string, Attachment> = {};
  for (const [kind, content] of Object.entries(saved))
    attached[kind] = { path: `${kind}.json`, files: [{ name: `${kind}.json`, content }] };
  return { analysis, paths: ['data.csv'], choices, attached };
}
