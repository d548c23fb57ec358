// A first look: analyses the simulated sample, writes its report, and opens it in VS Code if there is one.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { VSIX, findOnPath, node, run } from './shell.mjs';

const SAMPLE = 'media/samples/two-weeks.csv';
const REPORT = 'out/sample-report.html';

/** Only the packaged extension has its TypeScript plugin where VS Code looks for it. */
function unpackExtension() {
  const folder = path.resolve('out/unpacked');
  rmSync(folder, { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(VSIX)))) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), bytes);
  }
  return path.join(folder, 'extension');
}

console.log(`\nAnalysing ${SAMPLE}, which is simulated.\n`);
node(['dist/cli.js', 'evaluate', SAMPLE]);
mkdirSync('out', { recursive: true });
console.log();
node(['dist/cli.js', 'report', SAMPLE, '--out', REPORT], { stdio: ['ignore', 'ignore', 'inherit'] });

const code = findOnPath('code');
if (code) {
  // A development window has the extension without installing anything into the user's own profile.
  run(code, ['--new-window', `--extensionDevelopmentPath=${unpackExtension()}`, path.resolve(SAMPLE)]);
  console.log('\nIn the window that opened, run "Prandial: Detect Meals" from the palette.');
  console.log(`To keep the extension: code --install-extension ${path.basename(VSIX)}`);
} else {
  console.log(`\nThere is no "code" on PATH. Install ${path.basename(VSIX)} in VS Code, or try: npm run workbench`);
}
console.log('Prandial is research software. It is not for treatment decisions.');
