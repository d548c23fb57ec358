import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const isWindows = process.platform === 'win32';

export const ROOT = path.resolve(import.meta.dirname, '..');
export const KERNEL_BINARY = path.join(ROOT, 'src/learning/kernel-binary.js');
export const VSIX = path.join(
  ROOT,
  `prandial-${JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')).version}.vsix`,
);

/** What `execFile` needs to start a program. On Windows npm and code are batch files, which only a shell can start. */
export function commandLine(program, args) {
  const file = path.isAbsolute(program) ? program : (findOnPath(program) ?? program);
  const shell = isWindows && file.endsWith('.cmd');
  const quoted = (text) => (shell ? `"${text}"` : text);
  return [quoted(file), args.map(quoted), { shell }];
}

/** Runs a program in the foreground, and throws if it fails. */
export function run(program, args, options = {}) {
  const [file, words, starting] = commandLine(program, args);
  execFileSync(file, words, { stdio: 'inherit', ...starting, ...options });
}

export function node(args, options) {
  run(process.execPath, args, options);
}

export function npm(args, options) {
  run('npm', args, options);
}

/** The first of the named programs that is installed. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = isWindows ? ['.cmd', '.exe'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((candidate) => existsSync(candidate));
}
