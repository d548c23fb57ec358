import { readFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { ROOT } from '../cli';

it('loads no Plotly, model, detector or reader in the extension host', async () => {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/extension/main.ts'],
    ...{ bundle: true, platform: 'node', external: ['vscode'], write: false, metafile: true },
  });
  const inputs = Object.keys(metafile.inputs);
  expect(inputs).toContain('src/extension/panel/panel.ts');
  const heavy =
    /plotly|ml-matrix|csv-parse|\.json$|^src\/(detectors|learning|assessment|simulation|training|analyses(?!\/cell-code))\//;
  expect(inputs.filter((input) => heavy.test(input))).toEqual([]);
});

it('has every command and setting in the manual', () => {
  const { commands, configuration } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')).contributes;
  const manual = readFileSync(path.join(ROOT, 'docs/editor.md'), 'utf8');
  const names = [
    ...commands.map(({ command }: { command: string }) => command),
    ...Object.keys(configuration.properties),
  ];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
