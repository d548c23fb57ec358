// Installs the dependencies unless they are there already. It may use nothing but Node itself.
import { existsSync, readFileSync } from 'node:fs';
import { undoLinkToTemporaryClone } from './global-install.mjs';
import { npm } from './shell.mjs';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const isInstalled = ([name, version]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === version;
};

undoLinkToTemporaryClone();
const { dependencies, devDependencies } = readJson('package.json');
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // An npm that runs this script hands down its own flags, such as those of `npm install --global`.
  const here = ['--global=false', '--location=project', '--dry-run=false'];
  npm(['ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
