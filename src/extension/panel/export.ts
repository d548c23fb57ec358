import path from 'node:path';
import * as vscode from 'vscode';
import { DataError, UsageError, messageOf } from '../../errors';
import { baseName } from '../data/workspace-files';
import { askToPick, notify, withProgress } from '../notifications';
import type { JobOptions } from '../threads/cancellation';
import type { AnalysisId } from './kinds';
import type { Choices } from './protocol';
import type { Session } from './session';

/** Asks what to export and where, and writes it. */
export async function exportResult(session: Session, analysis: AnalysisId, choices: Choices): Promise<void> {
  const { jobs, files } = session;
  const { request, offered } = await withProgress('Preparing the export', async (options) => {
    const request = await session.request(analysis, choices, options);
    return { request, offered: await jobs.run('listExports', request, options) };
  });
  const picked = await askToPick(offered, { placeHolder: 'What to export' }, jobs.signal);
  if (!picked) return;
  const { label, suffix } = picked;
  const target = await vscode.window.showSaveDialog({
    defaultUri: suggestTarget(session, suffix),
    filters: { [label]: [path.extname(suffix).slice(1)] },
  });
  if (!target) return;

  const file = files.nameOf(target);
  const bytes = await withProgress(`Writing ${file}`, async (options) => {
    await refuseData(session, target, options);
    return jobs.run('writeExport', { ...request, suffix }, options);
  });
  try {
    await vscode.workspace.fs.writeFile(target, bytes);
  } catch (error) {
    throw new DataError(`This file cannot be written (${messageOf(error)}). Choose another place.`, { file });
  }
  notify(`Wrote ${file}.`);
}

/** Beside the source, not in it: an export inside a folder that is being analysed would be read as data. */
function suggestTarget({ sources, files }: Session, suffix: string): vscode.Uri {
  const source = sources.at(0);
  const stem = source ? path.parse(baseName(source)).name : 'prandial';
  const isApart = source && source.scheme !== 'untitled' && files.nameOf(source) !== '.';
  return vscode.Uri.joinPath(isApart ? vscode.Uri.joinPath(source, '..') : files.base, stem + suffix);
}

/** The dialog has asked before replacing a file. For data, which may be the only copy, a slip of a key is too little. */
async function refuseData(session: Session, target: vscode.Uri, options: JobOptions): Promise<void> {
  const stamp = await stampOf(target);
  if (stamp === undefined) return;
  const refusal = (reason: string): UsageError =>
    new UsageError(`${session.files.nameOf(target)} ${reason}, and is never changed. Choose another name.`);
  for (const file of session.filesRead) {
    options.signal?.throwIfAborted();
    if ((await stampOf(file)) === stamp) throw refusal('is one of the files read');
  }
  if (await session.jobs.holdsReadings(await session.fetchIfThere(target, options), options))
    throw refusal('holds glucose readings');
}

/** The same under every name of a file: through a link, or in another case. Undefined if nothing is there. */
function stampOf(file: vscode.Uri): Thenable<string | undefined> {
  return vscode.workspace.fs.stat(file).then(
    ({ size, ctime, mtime }) => [size, ctime, mtime].join(),
    () => undefined,
  );
}
