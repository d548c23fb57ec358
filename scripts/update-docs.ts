// Rewrites the tables in docs/ from the declarations of the detectors and the analyses:  npx tsx scripts/update-docs.ts
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { withCurrentTables } from './parameter-tables';

for (const name of readdirSync('docs').filter((file) => file.endsWith('.md'))) {
  writeFileSync(`docs/${name}`, withCurrentTables(readFileSync(`docs/${name}`, 'utf8')));
}
