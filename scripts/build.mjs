// Builds dist/, and the notices of what it bundles. With --debug it adds source maps, for F5.
import { rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { tsImport } from 'tsx/esm/api';
import './build-kernels.mjs';
import { noticesOf } from './notices.mjs';
import { loadOnDemand, onDemandEntries } from './on-demand.mjs';
import { PLOTLY, unwrappedPlotly } from './plotly.mjs';
import { escapeToAscii, modelsAsText } from './quick-start.mjs';

const debug = process.argv.includes('--debug');
const common = { bundle: true, sourcemap: debug, metafile: true, logLevel: 'warning', outdir: 'dist' };
const node = { ...common, platform: 'node', target: 'node20', plugins: [loadOnDemand] };
const browser = {
  ...common,
  outdir: 'dist/renderers',
  target: 'chrome120',
  minify: !debug,
  loader: { '.css': 'text' },
};

const builds = [
  // Whatever runs the core shares one copy of it, and of its models.
  {
    ...node,
    format: 'esm',
    splitting: true,
    // Names and short lines are kept, so that a stack trace can be read.
    minifyWhitespace: !debug,
    lineLimit: 200,
    entryPoints: {
      index: 'src/node/index.ts',
      cli: 'src/cli/main.ts',
      'pool-worker': 'src/node/pool/worker.ts',
      'panel-worker': 'src/extension/panel/worker.ts',
      relay: 'src/extension/threads/relay.ts',
      'kernel-worker': 'src/extension/kernel/worker.ts',
    },
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: "import { createRequire as bundledRequire } from 'node:module';\nconst require = bundledRequire(import.meta.url);",
    },
  },
  {
    ...node,
    entryPoints: {
      extension: 'src/extension/main.ts',
      'typescript-plugin': 'src/extension/typescript/plugin.ts',
      index: 'src/node/index.ts',
    },
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  },
  {
    ...node,
    entryPoints: onDemandEntries,
    outdir: 'dist/on-demand',
    outExtension: { '.js': '.cjs' },
    minify: !debug,
    plugins: [modelsAsText],
  },
  {
    ...browser,
    format: 'iife',
    entryPoints: {
      panel: 'renderers/panel/main.ts',
      report: 'renderers/report.ts',
    },
  },
  { ...browser, format: 'esm', entryPoints: { notebook: 'renderers/notebook.ts' } },
];

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all(builds.map((options) => esbuild.build(options)));
if (!debug) Object.keys(results[0].metafile.outputs).forEach(escapeToAscii);
writeFileSync('dist/renderers/plotly.js', unwrappedPlotly());

// The extension host loads no analysis, so it reads what it needs of them from this file.
const { panelAnalyses } = await tsImport('../src/analyses/all.ts', import.meta.url);
const panels = Object.values(panelAnalyses).map(({ name, input, panel: { command, title } }) => ({
  ...{ name, command, title },
  readsData: input !== 'nothing',
}));
writeFileSync('dist/panels.json', JSON.stringify(panels));

const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
writeFileSync('THIRD-PARTY-NOTICES.md', noticesOf([PLOTLY, ...outputs.flatMap(({ inputs }) => Object.keys(inputs))]));
