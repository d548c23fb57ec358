import * as vscode from 'vscode';
import { UsageError } from '../../errors';
import { isEditsFile } from '../../formats/edits/file-name';
import type { SavedFile } from '../../views/format/saved-file';
import type { WorkspaceFiles } from '../data/workspace-files';
import { askToPick, withProgress } from '../notifications';
import { askForTarget, saveFile, writeAndTell } from '../save-file';
import type { Services } from '../services';
import type { JobOptions } from '../threads/cancellation';
import type { AnalysisWorker } from './analysis-worker';
import type { JobResult } from './jobs';

/** A panel, as far as an export needs it. */
interface ExportSource {
  readonly worker: AnalysisWorker;
  ask<Name extends 'listExports' | 'writeExport'>(
    job: Name,
    options: JobOptions,
    more?: object,
  ): Promise<JobResult<Name>>;
  readonly services: Services;
  readonly files: WorkspaceFiles;
  readonly sources: readonly vscode.Uri[];
  readonly filesRead: readonly vscode.Uri[];
}

/** Asks what to export and where, and writes it. */
export async function exportResult(panel: ExportSource): Promise<void> {
  const { worker, files } = panel;
  const offered = await withProgress('Preparing the export', (options) => panel.ask('listExports', options));
  const picked = await askToPick(offered, { placeHolder: 'Choose what to export' }, worker.signal);
  if (!picked) return;
  const { label, suffix } = picked;
  const target = await askForTarget({ files, source: panel.sources.at(0) }, label, suffix);
  if (!target) return;

  const file = files.nameOf(target);
  const bytes = await withProgress(`Writing ${file}`, async (options) => {
    await refuseData(panel, target, options);
    return panel.ask('writeExport', options, { suffix });
  });
  await writeAndTell(files, target, bytes);
}

/** Saves a plot or a table that the panel has drawn. */
export function saveFromPanel(panel: ExportSource, file: SavedFile): Promise<void> {
  const check = (target: vscode.Uri): Promise<void> => refuseData(panel, target, {});
  return saveFile(file, { files: panel.files, source: panel.sources.at(0), check });
}

/** The dialog has asked before replacing a file. For data, which may be the only copy, a slip of a key is too little. */
async function refuseData(panel: ExportSource, target: vscode.Uri, options: JobOptions): Promise<void> {
  const identity = await identityOf(target);
  if (identity === undefined) return;
  const refusal = (reason: string): UsageError =>
    new UsageError(`${panel.files.nameOf(target)} ${reason}, so Prandial does not replace it. Choose another name.`);
  if (isEditsFile(target.path)) throw refusal('holds edits of the meals');
  for (const file of panel.filesRead) {
    options.signal?.throwIfAborted();
    if ((await identityOf(file)) === identity) throw refusal('is one of the input files');
  }
  const existing = await panel.services.importer.fetch(panel.files, [target], options);
  if (await panel.worker.run('holdsReadings', undefined, options, existing)) throw refusal('contains glucose readings');
}

/** The same under every name of a file: through a link, or in another case. Undefined if nothing is there. */
function identityOf(file: vscode.Uri): Thenable<string | undefined> {
  return vscode.workspace.fs.stat(file).then(
    ({ size, ctime, mtime }) => [size, ctime, mtime].join(),
    () => undefined,
  );
}
