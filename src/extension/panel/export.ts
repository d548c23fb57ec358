import path from 'node:path';
import * as vscode from 'vscode';
import { DataError, UsageError, messageOf } from '../../errors';
import { baseName } from '../data/workspace-files';
import { notify, withProgress } from '../notifications';
import type { Request } from './jobs';
import type { Session } from './session';

/** Asks what to export and where, and writes it. */
export async function exportResult(session: Session, request: Request): Promise<void> {
  const choices = await withProgress('Preparing the export', async (options) =>
    (await session.ready(options)).run('listExports', request, options),
  );
  // A closing palette hands the focus back to the panel a moment later, which would dismiss the question.
  const asking = { placeHolder: 'What to export', ignoreFocusOut: true };
  const picked = choices && (await vscode.window.showQuickPick(choices, asking));
  if (!picked) return;
  const { suffix } = picked;
  const target = await vscode.window.showSaveDialog({
    defaultUri: suggestTarget(session, suffix),
    filters: { [picked.label]: [path.extname(suffix).slice(1)] },
  });
  if (!target) return;
  const file = session.files.nameOf(target);
  if (session.filesRead.some((read) => read.toString().toLowerCase() === target.toString().toLowerCase())) {
    throw new UsageError(`${file} is one of the files read, and is never changed. Choose another name.`);
  }

  const bytes = await withProgress(`Writing ${file}`, async (options) =>
    (await session.ready(options)).run('writeExport', { ...request, suffix }, options),
  );
  if (!bytes) return;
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
