// To install from a git URL, npm builds a temporary clone with a second npm. Under `--global` the second inherits that
// flag, moves the folder that the first is filling aside, and links the clone in its place. The clone is then deleted,
// and the command with it. This puts the folder back.
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './shell.mjs';

export function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: isSecondNpm, npm_config_global_prefix: prefix } = process.env;
  if (!isSecondNpm || !prefix) return;
  const packages = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const link = path.join(packages, 'prandial');
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync(ROOT)) return;

  unlinkSync(link);
  const movedAside = readdirSync(packages).find((name) => /^\.prandial-\w{8}$/.test(name));
  if (movedAside) renameSync(path.join(packages, movedAside), link);
  else mkdirSync(link);
}
