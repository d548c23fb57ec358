import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { VSIX } from '../shell.mjs';
import { RIG, rigNode } from './install.mjs';
import { installProbe } from './probe.mjs';

const isWindows = process.platform === 'win32';

/** Nothing that reaches for a network, and nothing that pops up. */
const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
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
  'chat.agentHost.enabled': false,
};

/** Starts code-server on loopback, in a fresh profile with the packaged extension installed, and perhaps the probe. */
export async function startServer({ port = 0, settings = {}, workspaceTrust = false, withProbe = false } = {}) {
  const home = mkdtempSync(path.join(os.tmpdir(), 'prandial-rig-'));
  const settingsFile = path.join(home, 'user/User/settings.json');
  mkdirSync(path.dirname(settingsFile), { recursive: true });
  writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }));

  const probe = withProbe ? await installProbe(path.join(home, 'extensions')) : undefined;
  const env = { ...process.env, ...probe?.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  for (const name of ['PORT', 'VSCODE_IPC_HOOK_CLI', 'NODE_OPTIONS']) delete env[name];
  const command = [
    path.join(RIG, 'node_modules/code-server/out/node/entry.js'),
    ...['--config', path.join(home, 'config.yaml')],
    ...['--user-data-dir', path.join(home, 'user'), '--extensions-dir', path.join(home, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  await promisify(execFile)(rigNode(), [...command, '--install-extension', VSIX], { env });

  const serving = [
    '--auth',
    'none',
    '--bind-addr',
    `127.0.0.1:${port}`,
    '--disable-getting-started-override',
    '--disable-proxy',
  ];
  if (!workspaceTrust) serving.push('--disable-workspace-trust');
  // Detached, it leads a process group of its own, which can be ended whole. Windows ends a tree instead.
  const server = spawn(rigNode(), [...command, ...serving], {
    env,
    detached: !isWindows,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode !== null || server.signalCode !== null) return;
    if (isWindows) spawnSync('taskkill', ['/pid', String(server.pid), '/t', '/f']);
    else process.kill(-server.pid, 'SIGKILL');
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
    probe,
    // It takes the path of a URI, which on Windows is /C:/folder.
    urlOf: (folder) => `${origin}/?folder=${encodeURIComponent(decodeURIComponent(pathToFileURL(folder).pathname))}`,
    async stop() {
      probe?.stop();
      process.off('exit', kill);
      kill();
      await exited;
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
