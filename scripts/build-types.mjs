// Writes the library's type declarations to dist/types.
import { writeFileSync } from 'node:fs';
import { node } from './shell.mjs';

node(['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json']);
// Their imports have no file endings, which TypeScript follows only in CommonJS. Both kinds of consumer can read that.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
