// Serves a browser VS Code on loopback, with the extension installed: npm run workbench [-- FOLDER]
import { cpSync } from 'node:fs';
import path from 'node:path';
import { installRig } from './rig/install.mjs';
import { startServer } from './rig/server.mjs';
import { ROOT } from './shell.mjs';

const folder = process.argv[2]
  ? path.resolve(process.env.INIT_CWD ?? '.', process.argv[2])
  : path.resolve('out/workbench');
if (!process.argv[2]) cpSync('media/samples', folder, { recursive: true, force: false });

installRig();
// The rig has no TypeScript of its own, and VS Code would say so at the first cell.
const typescript = path.join(ROOT, 'node_modules/typescript/lib');
const settings = { 'typescript.tsdk': typescript };
const server = await startServer({ port: Number(process.env.PORT ?? 0), settings });
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => server.stop());
console.log(
  `\nOpen ${server.urlOf(folder)}\nIt asks for no password, and listens on this machine only. Ctrl+C stops it.`,
);
