// Packs what scripts/build.mjs built as a .vsix, at the top level.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { VSIX } from './shell.mjs';

const PAGE = 'media/extension-page.md';
const [plugin] = JSON.parse(readFileSync('package.json', 'utf8')).contributes.typescriptServerPlugins;

/** VS Code's page of an extension loads no picture from the extension's own files. */
function withPicturesInside(page) {
  return readFileSync(page, 'utf8').replace(/(?<=\]\()[^)]+\.png(?=\))/g, (picture) => {
    return `data:image/png;base64,${readFileSync(path.join(path.dirname(page), picture), 'base64')}`;
  });
}

await createVSIX({ packagePath: VSIX, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });

// vsce refuses a picture inside a page, and packs nothing of node_modules, where alone TypeScript looks for a plugin.
const additions = {
  'readme.md': withPicturesInside(PAGE),
  [`node_modules/${plugin.name}/index.js`]: "module.exports = require('../../dist/typescript-plugin.cjs').default;\n",
};
const files = unzipSync(readFileSync(VSIX));
for (const [name, text] of Object.entries(additions)) files[`extension/${name}`] = strToU8(text);
writeFileSync(VSIX, zipSync(files));
