// Makes the cohorts from the public downloads:  npx tsx scripts/cohorts/main.ts [DOWNLOADS]
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../src/errors';
import { read } from '../../src/formats/read';
import { loadFiles } from '../../src/node/load';
import { dataPath } from '../data-folder.mjs';
import { loggedDaysCsv } from './select';
import { SOURCES, type Source } from './sources';

const [downloads = dataPath('research')] = process.argv.slice(2);

async function make(source: Source, person: number, id: string): Promise<string> {
  const files = await loadFiles(path.join(downloads, source.folder, '**', source.files(person)));
  const { recordings } = read(files, { id });
  if (recordings.length !== 1) throw new Error(`The files were read as ${recordings.length} people, and not as one.`);
  const csv = loggedDaysCsv(id, source.repair?.(recordings[0], person) ?? recordings[0]);
  if (!csv.includes(id)) throw new Error('No day has enough readings and meals.');
  return csv;
}

const unpacked = SOURCES.filter(({ folder }) => existsSync(path.join(downloads, folder)));
if (unpacked.length === 0) {
  const names = SOURCES.map(({ folder }) => folder).join(', ');
  console.error(`${downloads} holds none of the folders ${names}. See docs/data.md.`);
  process.exitCode = 1;
}
for (const source of unpacked) {
  for (const [folder, people] of Object.entries(source.people)) {
    for (const person of people) {
      const id = source.prefix + String(person).padStart(2, '0');
      const file = dataPath(folder, `${id}.csv`);
      if (existsSync(file)) {
        console.log(`${file} is there already, and is left as it is.`);
        continue;
      }
      try {
        const csv = await make(source, person, id);
        mkdirSync(path.dirname(file), { recursive: true });
        writeFileSync(file, csv);
        console.log(`Wrote ${file}`);
      } catch (error) {
        console.error(`${id} is missing. ${messageOf(error)}`);
        process.exitCode = 1;
      }
    }
  }
}
