// Runs the smoke test on this system. Given the path of a node.exe, it runs it on that under Wine.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { findOnPath, node } from '../shell.mjs';

const CHECKS = 'out/smoke/checks.mjs';
const [windowsNode] = process.argv.slice(2);

// tsx needs a program that is built for this system, so the checks are compiled here.
rmSync(path.dirname(CHECKS), { recursive: true, force: true });
const bundle = { bundle: true, platform: 'node', format: 'esm', packages: 'external' };
await build({ ...bundle, entryPoints: ['scripts/smoke/checks.ts'], outfile: CHECKS });

if (windowsNode) runUnderWine();
else node([CHECKS]);

function runUnderWine() {
  const wine = findOnPath('wine', 'wine64');
  if (!wine) throw new Error('Wine was not found. On Debian, install the packages wine and wine64.');
  const prefix = mkdtempSync(path.join(os.tmpdir(), 'prandial-wine-'));
  // The overrides keep Wine from offering to download .NET and a browser.
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    WINEDEBUG: '-all',
    LC_ALL: 'C.UTF-8',
  };
  spawnSync(wine, ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  // Node for Windows cannot write to a pipe of Linux, so the output goes through a file.
  const log = path.join(prefix, 'output.txt');
  const output = openSync(log, 'w');
  process.exitCode = spawnSync(wine, [windowsNode, CHECKS], { env, stdio: ['ignore', output, output] }).status ?? 1;
  console.log(readFileSync(log, 'utf8'));
  spawnSync('wineserver', ['--wait'], { env });
  rmSync(prefix, { recursive: true, force: true });
}
