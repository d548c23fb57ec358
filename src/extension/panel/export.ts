import path from 'node:path';
import * as vscode from 'vscode';
import { DataError, UsageError, messageOf } from '../../errors';
import { isEditsFile } from '../../formats/edits/file-name';
import { baseName, type WorkspaceFiles } from '../data/workspace-files';
import { askToPick, notify, withProgress } from '../notifications';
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
  const target = await vscode.window.showSaveDialog({
    defaultUri: suggestTarget(panel, suffix),
    filters: { [label]: [path.extname(suffix).slice(1)] },
  });
  if (!target) return;

  const file = files.nameOf(target);
  const bytes = await withProgress(`Writing ${file}`, async (options) => {
    await refuseData(panel, target, options);
    return panel.ask('writeExport', options, { suffix });
  });
  try {
    await vscode.workspace.fs.writeFile(target, bytes);
  } catch (error) {
    throw new DataError(`This file cannot be written (${messageOf(error)}). Choose another place.`, { file });
  }
  notify(`Wrote ${file}.`);
}

/** Beside the source, not in it: an export inside a folder that is being analysed would be read as data. */
function suggestTarget({ sources, files }: ExportSource, suffix: string): vscode.Uri {
  const source = sources.at(0);
  const stem = source ? path.parse(baseName(source)).name : 'prandial';
  const isApart = source && source.scheme !== 'untitled' && files.nameOf(source) !== '.';
  return vscode.Uri.joinPath(isApart ? vscode.Uri.joinPath(source, '..') : files.base, stem + suffix);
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
