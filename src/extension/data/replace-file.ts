import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';

/** Writes the text, or with none deletes the file. On disk, a full disk or a crash leaves the old text whole. */
export async function replaceFile(uri: vscode.Uri, text: string | undefined): Promise<void> {
  if (uri.scheme !== 'file') {
    const editor = vscode.workspace.fs;
    return text === undefined ? editor.delete(uri) : editor.writeFile(uri, new TextEncoder().encode(text));
  }
  const existing = await fs.realpath(uri.fsPath).catch(() => undefined);
  // Renaming and deleting ask only the folder's permission, and would override a read-only file.
  if (existing !== undefined) await fs.access(existing, constants.W_OK);
  if (text === undefined) return fs.rm(uri.fsPath, { force: true });

  const target = existing ?? uri.fsPath;
  const temporary = path.join(path.dirname(target), `.${randomUUID()}.tmp`);
  try {
    await fs.writeFile(temporary, text, { flush: true });
    if (existing !== undefined) await fs.chmod(temporary, (await fs.stat(existing)).mode);
    await fs.rename(temporary, target);
  } finally {
    await fs.rm(temporary, { force: true });
  }
}
