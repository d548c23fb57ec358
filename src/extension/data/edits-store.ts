import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import { DataError, messageOf } from '../../errors';
import type { SourceFile } from '../../formats/dataset';
import type { PersonWithDiary } from '../../formats/edits/apply-edits';
import { parseEditsFile, writeEditsFile } from '../../formats/edits/edits-file';
import { EDITS_SUFFIX, isEditsFile } from '../../formats/edits/file-name';
import { revise } from '../../formats/edits/revise';
import { readFile } from '../../node/collect';
import { findEdits, folderOf, searchesFolders, type EditsSearch } from '../../node/find-edits';
import type { Revision } from '../../recording/edits';
import { notify } from '../notifications';
import { replaceFile } from './replace-file';
import { baseName, type WorkspaceFiles } from './workspace-files';

/** What follows the original's name in the name of its copy: a digest of the original's text. */
const COPY_MARK = /\.([\da-f]{16})\.prandial-edits$/;

interface Located extends SourceFile {
  readonly content: string;
  readonly uri: vscode.Uri;
  /** Of a copy: the file beside the data, and whether it still has the text that the copy began from. */
  readonly original?: { readonly uri: vscode.Uri; readonly text?: string; readonly isUnchanged: boolean };
}

/**
 * The edits files, for every panel and notebook of a window. Where a file cannot be written beside the data, a copy in
 * the extension's own storage takes its place, and moves back at the first edit that can be written there.
 */
export class EditsStore implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  /** Tells the folder of the data whose edits have changed. */
  readonly onDidChange = this.changed.event;
  private readonly copies: vscode.Uri;
  /** By URI, to tell our own writes from those of others. */
  private readonly lastKnown = new Map<string, string | undefined>();
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(storage: vscode.Uri) {
    this.copies = vscode.Uri.joinPath(vscode.Uri.file(storage.fsPath), 'edits');
  }

  async find(files: WorkspaceFiles, search: EditsSearch): Promise<SourceFile[]> {
    await this.lastWrite;
    const located = await this.locate(files, search);
    // Someone has now seen another text, so even a return to ours must be announced.
    for (const { uri, content } of located)
      if (this.lastKnown.get(uri.toString()) !== content) this.lastKnown.delete(uri.toString());
    return located.map(({ name, content, optional }) => ({ name, content, optional }));
  }

  /** One at a time, and each on the files as they then are. `dataFile` is where the person's readings begin. */
  save(
    files: WorkspaceFiles,
    names: readonly string[],
    { person, dataFile }: { person: PersonWithDiary; dataFile: string },
    revision: Revision,
  ): Promise<void> {
    return this.inTurn(async () => {
      const located = await this.locate(files, { names });
      const usual = files.resolve(dataFile + EDITS_SUFFIX);
      const inItsPlace = located.find(({ original }) => original?.uri.toString() === usual.toString());
      const usualName = inItsPlace?.name ?? files.nameOf(usual);
      const isUntitled = files.resolve(dataFile).scheme === 'untitled';
      for (const [name, text] of revise(located.map(parseEditsFile), person, revision, usualName)) {
        await this.write(located.find((file) => file.name === name) ?? { name, uri: usual }, text, isUntitled);
      }
    });
  }

  announce(folder: vscode.Uri): void {
    this.changed.fire(folder);
  }

  /** For what a watcher reports, which is also every write of our own, and each once for every panel. */
  noticeChange(file: vscode.Uri): Promise<void> {
    return this.inTurn(async () => {
      const text = await vscode.workspace.fs.readFile(file).then(decode, () => undefined);
      const key = file.toString();
      if (this.lastKnown.has(key) && this.lastKnown.get(key) === text) return;
      this.lastKnown.set(key, text);
      this.announce(vscode.Uri.joinPath(file, '..'));
    });
  }

  dispose(): void {
    this.changed.dispose();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.lastWrite.then(work);
    this.lastWrite = done.catch(() => undefined);
    return done;
  }

  private async locate(files: WorkspaceFiles, search: EditsSearch): Promise<Located[]> {
    const beside = (await findEdits(files, search)).map((file) => toLocated(files, file));
    const copies = searchesFolders(search) ? await this.findCopies(files, search.names, beside) : [];
    // An original that someone else has changed since is applied as well, so that neither's work is hidden.
    const replaced = new Set(copies.map(({ original }) => original?.isUnchanged && original.uri.toString()));
    return [...copies, ...beside.filter(({ uri }) => !replaced.has(uri.toString()))];
  }

  private async findCopies(files: WorkspaceFiles, names: readonly string[], beside: Located[]): Promise<Located[]> {
    const withCopies = new Set(await files.list(this.copies).catch(() => []));
    const loaded = new Set(names.map((name) => name.replace(/.*\//, '') + EDITS_SUFFIX));
    const copies: Located[] = [];
    for (const folder of new Set(names.map(folderOf))) {
      const store = this.storeOf(files.resolve(folder));
      if (!withCopies.has(baseName(store))) continue;
      for (const name of (await files.list(store)).filter(isEditsFile)) {
        const originalName = name.replace(COPY_MARK, EDITS_SUFFIX);
        const uri = files.child(files.resolve(folder), originalName);
        const text = beside.find((file) => file.uri.toString() === uri.toString())?.content;
        const copy = await readFile(files, { location: files.child(store, name), optional: !loaded.has(originalName) });
        const isUnchanged = COPY_MARK.exec(name)?.[1] === digest(text ?? '');
        copies.push({ ...toLocated(files, copy), original: { uri, text, isUnchanged } });
      }
    }
    return copies;
  }

  private async write(
    { name, uri, content, original }: Omit<Located, 'content'> & { readonly content?: string },
    text: string | undefined,
    isUntitled: boolean,
  ): Promise<void> {
    if (vscode.workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === uri.toString())) {
      throw new DataError('This file has unsaved changes in the editor. Save or close it, and try again.', {
        file: name,
      });
    }
    const target = original?.uri ?? uri;
    let failure = 'the data has not been saved as a file';
    if (!isUntitled && original?.isUnchanged !== false) {
      try {
        await replaceFile(target, text);
        this.lastKnown.set(target.toString(), text);
        if (original) await replaceFile(uri, undefined);
        return;
      } catch (error) {
        failure = messageOf(error);
      }
    }

    const store = this.storeOf(vscode.Uri.joinPath(target, '..'));
    const copyName = `${baseName(target).slice(0, -EDITS_SUFFIX.length)}.${digest(content ?? '')}${EDITS_SUFFIX}`;
    const copy = original ? uri : vscode.Uri.joinPath(store, copyName);
    // With no edits left, an empty copy must still hide those of the original.
    const hidesEdits = original ? original.isUnchanged && original.text !== undefined : true;
    await vscode.workspace.fs.createDirectory(store);
    await replaceFile(copy, text ?? (hidesEdits ? writeEditsFile([]) : undefined));
    if (original) return;
    notify(
      `The edits cannot be saved beside the data (${failure}). Prandial keeps them in ${copy.fsPath}, and applies ` +
        'them in this editor. On the command line, give that file with --edits.',
    );
  }

  private storeOf(folder: vscode.Uri): vscode.Uri {
    return vscode.Uri.joinPath(this.copies, digest(folder.toString().replace(/\/$/, '')));
  }
}

function toLocated(files: WorkspaceFiles, file: SourceFile): Located {
  return { ...file, content: decode(file.content), uri: files.resolve(file.name) };
}

function decode(content: SourceFile['content']): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(content);
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
