import { execFile, execFileSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { KERNEL_BINARY, commandLine } from '../scripts/shell.mjs';
import { ROOT } from './cli';

/** Runs a program as a user would, and gives its output. It throws if the program fails. */
export async function run(cwd: string, [program, ...args]: string[], env: Record<string, string> = {}) {
  const [file, words, options] = commandLine(program, args);
  // npm hands these to its scripts, and a user's shell has neither.
  const own = { ...process.env, npm_config_loglevel: undefined, npm_config_local_prefix: undefined, ...env };
  try {
    return (await promisify(execFile)(file, words, { ...options, cwd, env: own, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout?.slice(-2000)}`, { cause: error });
  }
}

/** Copies the source as it is now, uncommitted changes included, and lends it the named folders of this checkout. */
export function copySource(folder: string, ...lent: string[]) {
  const listing = ['ls-files', '--cached', '--others', '--exclude-standard', '-z'];
  for (const file of execFileSync('git', listing, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    if (file && existsSync(path.join(ROOT, file))) cpSync(path.join(ROOT, file), path.join(folder, file));
  }
  for (const name of lent) symlinkSync(path.join(ROOT, name), path.join(folder, name), 'junction');
  // A copy with the packages is one that is set up, and setting up compiles the kernels too.
  if (lent.includes('node_modules')) cpSync(KERNEL_BINARY, path.join(folder, path.relative(ROOT, KERNEL_BINARY)));
  return folder;
}
