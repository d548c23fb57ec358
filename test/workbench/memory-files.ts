import type * as vscode from 'vscode';
import type { Host, Workbench } from './driver';

interface Memory {
  files: Map<string, { bytes: Uint8Array; mtime: number }>;
  changes: vscode.EventEmitter<vscode.FileChangeEvent[]>;
  clock: number;
  reads: string[];
  gate?: Promise<void>;
  open?: () => void;
}

/** Runs in the extension host. */
function register({ vscode, kept }: Host<Memory>) {
  const { FileSystemError, FileType } = vscode;
  const files = (kept.files = new Map());
  kept.changes = new vscode.EventEmitter();
  const inside = ({ path }: vscode.Uri) => {
    const prefix = path.replace(/\/?$/, '/');
    return [...files.keys()].filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  };
  const refuse = (uri: vscode.Uri) => {
    throw FileSystemError.NoPermissions(uri);
  };
  [kept.clock, kept.reads] = [0, []];

  vscode.workspace.registerFileSystemProvider('memory', {
    onDidChangeFile: kept.changes.event,
    watch: () => new vscode.Disposable(() => undefined),
    stat(uri) {
      const file = files.get(uri.path);
      if (!file && inside(uri).length === 0) throw FileSystemError.FileNotFound(uri);
      const type = file ? FileType.File : FileType.Directory;
      return { type, ctime: 0, mtime: file?.mtime ?? 0, size: file?.bytes.length ?? 0 };
    },
    readDirectory: (uri) => [
      ...new Map(
        inside(uri).map((name) => [name.split('/')[0], name.includes('/') ? FileType.Directory : FileType.File]),
      ),
    ],
    async readFile(uri) {
      const file = files.get(uri.path);
      if (!file) throw FileSystemError.FileNotFound(uri);
      kept.reads.push(uri.path);
      await kept.gate;
      return file.bytes;
    },
    writeFile(uri, bytes) {
      if (uri.path.includes('locked')) refuse(uri);
      files.set(uri.path, { bytes, mtime: ++kept.clock });
      kept.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    },
    delete(uri) {
      for (const name of [uri.path, ...inside(uri).map((rest) => `${uri.path}/${rest}`)]) files.delete(name);
      kept.changes.fire([{ type: vscode.FileChangeType.Deleted, uri }]);
    },
    createDirectory: () => undefined,
    rename: refuse,
  });
}

/**
 * The scheme `memory:`, as a virtual workspace has. Its reads can be held up, so that a test acts in the middle of one,
 * and it refuses to write a path with "locked" in it, even for root.
 */
export class MemoryFiles {
  private constructor(private readonly workbench: Workbench) {}

  static async in(workbench: Workbench) {
    await workbench.inHost(register);
    return new MemoryFiles(workbench);
  }

  /** No watcher hears of it. */
  add(texts: Record<string, string>) {
    return this.workbench.inHost(({ kept }: Host<Memory>, entries) => {
      for (const [path, text] of entries) kept.files.set(path, { bytes: Buffer.from(text), mtime: ++kept.clock });
    }, Object.entries(texts));
  }

  change(path: string, text: string) {
    return this.workbench.inHost(
      ({ vscode }, [name, content]) =>
        vscode.workspace.fs.writeFile(vscode.Uri.parse(`memory:${name}`), Buffer.from(content)),
      [path, text],
    );
  }

  read(path: string) {
    return this.workbench.inHost(
      ({ kept }: Host<Memory>, name) => new TextDecoder().decode(kept.files.get(name)?.bytes),
      path,
    );
  }

  delete(path: string) {
    return this.workbench.inHost(
      ({ vscode }, name) => vscode.workspace.fs.delete(vscode.Uri.parse(`memory:${name}`), { recursive: true }),
      path,
    );
  }

  /** As from the explorer's menu. It does not wait for the command to end. */
  run(command: string, path: string) {
    return this.workbench.inHost(
      ({ vscode }, [id, name]) => void vscode.commands.executeCommand(id, vscode.Uri.parse(`memory:${name}`)),
      [command, path],
    );
  }

  hold() {
    return this.workbench.inHost(({ kept }: Host<Memory>) => {
      kept.reads = [];
      kept.gate = new Promise((resolve) => (kept.open = resolve));
    });
  }

  release() {
    return this.workbench.inHost(({ kept }: Host<Memory>) => kept.open?.());
  }

  /** The paths of those begun since `hold`. */
  reads() {
    return this.workbench.inHost(({ kept }: Host<Memory>) => kept.reads);
  }
}
