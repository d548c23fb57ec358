import { homedir } from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { DataError, messageOf } from '../../errors';
import type { FileSystem } from '../../node/collect';

/** Files as the editor sees them, unsaved text included, named from the folder `base`. */
export class WorkspaceFiles implements FileSystem<vscode.Uri> {
  /** Once `signal` is aborted, a search or a read stops at its next file. */
  constructor(
    readonly base: vscode.Uri,
    readonly signal?: AbortSignal,
  ) {}

  /** From the workspace folder that holds `uri`, or else the first one, or else the folder of `uri` itself. */
  static around(uri?: vscode.Uri): WorkspaceFiles {
    const folder = (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.at(0);
    if (folder) return new WorkspaceFiles(folder.uri);
    return new WorkspaceFiles(
      uri && uri.scheme !== 'untitled' ? vscode.Uri.joinPath(uri, '..') : vscode.Uri.file(homedir()),
    );
  }

  resolve(name: string): vscode.Uri {
    const untitled = vscode.workspace.textDocuments.find(({ isUntitled, uri }) => isUntitled && uri.path === name);
    if (untitled) return untitled.uri;
    if (/^[a-z][\w+.-]+:\//i.test(name)) return vscode.Uri.parse(name);
    return path.isAbsolute(name) ? vscode.Uri.file(name) : vscode.Uri.joinPath(this.base, name);
  }

  child(folder: vscode.Uri, name: string): vscode.Uri {
    return vscode.Uri.joinPath(folder, name);
  }

  /** `resolve` turns it back. */
  nameOf(uri: vscode.Uri): string {
    if (uri.scheme === 'untitled') return uri.path;
    // Cut by length, since the two may spell a drive's letter in different cases.
    if (isInside(uri, this.base)) return uri.path.slice(this.base.path.length).replace(/^\//, '') || '.';
    return uri.scheme === 'file' ? uri.fsPath.split(path.sep).join('/') : uri.toString();
  }

  async stat(uri: vscode.Uri): Promise<{ isFolder: boolean; bytes: number } | undefined> {
    this.signal?.throwIfAborted();
    if (uri.scheme === 'untitled' || unsavedDocument(uri)) return { isFolder: false, bytes: 0 };
    try {
      const { type, size } = await vscode.workspace.fs.stat(uri);
      return { isFolder: (type & vscode.FileType.Directory) !== 0, bytes: size };
    } catch {
      return undefined;
    }
  }

  async list(folder: vscode.Uri): Promise<string[]> {
    try {
      return (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
    } catch (error) {
      const place = { file: this.nameOf(folder) };
      throw new DataError(`This folder cannot be read (${messageOf(error)}). Check its permissions.`, place);
    }
  }

  async read(uri: vscode.Uri): Promise<Uint8Array | string> {
    const document = uri.scheme === 'untitled' ? await vscode.workspace.openTextDocument(uri) : unsavedDocument(uri);
    return document?.getText() ?? vscode.workspace.fs.readFile(uri);
  }

  pathOf(uri: vscode.Uri): string | undefined {
    return uri.scheme === 'file' && !unsavedDocument(uri) ? uri.fsPath : undefined;
  }
}

/** Whether `uri` is `folder` or lies in it. */
export function isInside(uri: vscode.Uri, folder: vscode.Uri): boolean {
  return `${uri.toString()}/`.startsWith(folder.toString().replace(/\/?$/, '/'));
}

/** As text, a URI has its drive letter in lower case. Its `path` may have either. */
export function isSame(one: vscode.Uri, other: vscode.Uri): boolean {
  return one.toString() === other.toString();
}

export function baseName(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

function unsavedDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.isDirty && isSame(document.uri, uri));
}
