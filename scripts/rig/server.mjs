import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { VSIX } from '../shell.mjs';
import { RIG } from './install.mjs';

/** Nothing that reaches for a network, and nothing that pops up. */
const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'remote.autoForwardPorts': false,
  'files.autoSave': 'off',
  'chat.disableAIFeatures': true,
};

/** Starts code-server on loopback, in a fresh profile with the packaged extension installed. */
export async function startServer({ port = 0, settings = {}, workspaceTrust = false } = {}) {
  const home = mkdtempSync(path.join(os.tmpdir(), 'prandial-rig-'));
  const settingsFile = path.join(home, 'user/User/settings.json');
  mkdirSync(path.dirname(settingsFile), { recursive: true });
  writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }));

  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  for (const name of ['PORT', 'VSCODE_IPC_HOOK_CLI', 'NODE_OPTIONS']) delete env[name];
  const command = [
    path.join(RIG, 'node_modules/code-server/out/node/entry.js'),
    ...['--config', path.join(home, 'config.yaml')],
    ...['--user-data-dir', path.join(home, 'user'), '--extensions-dir', path.join(home, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  execFileSync(process.execPath, [...command, '--install-extension', VSIX], { env, stdio: 'pipe' });

  const serving = [
    '--auth',
    'none',
    '--bind-addr',
    `127.0.0.1:${port}`,
    '--disable-getting-started-override',
    '--disable-proxy',
  ];
  if (!workspaceTrust) serving.push('--disable-workspace-trust');
  // Detached, it leads a process group of its own, which can be ended whole.
  const server = spawn(process.execPath, [...command, ...serving], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode !== null || server.signalCode !== null) return;
    process.kill(process.platform === 'win32' ? server.pid : -server.pid, 'SIGKILL');
  };
  process.once('exit', kill);

  let log = '';
  const origin = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        log += chunk;
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
        if (address) resolve(address[1]);
      });
    }
    exited.then(() => reject(new Error(`code-server exited:\n${log}`)), reject);
  });

  return {
    urlOf: (folder) => `${origin}/?folder=${encodeURIComponent(folder)}`,
    async stop() {
      kill();
      await exited;
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
