// Compiles kernels/ to WebAssembly, as a module that the source imports. It does nothing if that is up to date.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { KERNEL_BINARY, ROOT } from './shell.mjs';

const SOURCE = path.join(ROOT, 'kernels');
const FLAGS = [
  ...['-O3', '--enable', 'simd'],
  ...['--runtime', 'stub', '--importMemory', '--noExportMemory'],
  // It warns that JavaScript cannot pass vectors, even of functions that only the other kernels import.
  ...['--disableWarning', '112'],
];

const inputs = [
  import.meta.filename,
  path.join(ROOT, 'node_modules/assemblyscript/package.json'),
  ...readdirSync(SOURCE).map((name) => path.join(SOURCE, name)),
];
const hash = inputs.reduce((sum, file) => sum.update(readFileSync(file)), createHash('sha256')).digest('hex');
const header = `// Made by scripts/build-kernels.mjs from sources with the hash ${hash}.\n`;

if (!existsSync(KERNEL_BINARY) || !readFileSync(KERNEL_BINARY, 'utf8').startsWith(header)) {
  writeFileSync(KERNEL_BINARY, `${header}export default '${Buffer.from(await compile()).toString('base64')}';\n`);
}

async function compile() {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error } = await main(['index.ts', '--baseDir', SOURCE, '--outFile', 'kernels.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  return binary;
}
