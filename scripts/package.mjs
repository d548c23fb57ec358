// Packs what scripts/build.mjs built as a .vsix, at the top level.
import { createVSIX } from '@vscode/vsce';
import { VSIX } from './shell.mjs';

await createVSIX({ packagePath: VSIX, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
