// Writes the bundled samples: npx tsx scripts/make-samples.ts
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { writeTidyCsv } from '../src/formats/write-tidy';
import { simulate } from '../src/simulation/simulate';
import { SAMPLES } from './samples';

for (const [file, options] of Object.entries(SAMPLES)) {
  writeFileSync(path.join(import.meta.dirname, '../media/samples', file), writeTidyCsv(simulate(options)));
}
