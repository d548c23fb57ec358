import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { ROOT, findOnPath, npm } from '../shell.mjs';

/** Where code-server, a real VS Code that runs in a browser, is installed. */
export const RIG = path.resolve(process.env.PRANDIAL_RIG ?? path.join(ROOT, '.rig'));

const LOCK = path.join(import.meta.dirname, 'package-lock.json');
const STAMP = path.join(RIG, 'installed-lock.json');

export function isRigInstalled() {
  return existsSync(STAMP) && readFileSync(STAMP).equals(readFileSync(LOCK));
}

/** code-server's own install script downloads binaries. This takes only packages, and compiles the native ones. */
export function installRig() {
  if (isRigInstalled()) return;
  console.log(`Installing VS Code for the browser in ${RIG}. It takes a minute, and needs Python and a C++ compiler.`);
  mkdirSync(RIG, { recursive: true });
  for (const name of ['package.json', 'package-lock.json'])
    copyFileSync(path.join(import.meta.dirname, name), path.join(RIG, name));

  const env = { ...process.env, npm_config_build_from_source: 'true', JOBS: 'max' };
  const editor = path.join(RIG, 'node_modules/code-server/lib/vscode');
  const inFolder = (cwd, ...args) => npm([...args, '--loglevel=error', '--no-audit', '--no-fund'], { cwd, env });
  inFolder(RIG, 'ci', '--ignore-scripts');
  inFolder(RIG, 'rebuild', 'argon2');
  inFolder(editor, 'install', '--ignore-scripts', '--omit=dev');
  inFolder(editor, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  link(path.join(editor, 'node_modules'), path.join(editor, 'node_modules.asar'));
  // Only searching needs ripgrep.
  const ripgrep = findOnPath('rg');
  if (ripgrep) link(ripgrep, path.join(editor, 'node_modules/@vscode/ripgrep/bin', path.basename(ripgrep)));
  copyFileSync(LOCK, STAMP);
}

function link(target, name) {
  mkdirSync(path.dirname(name), { recursive: true });
  rmSync(name, { force: true });
  symlinkSync(target, name, 'junction');
}
