import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { simulate, writeTidyCsv } from '../../src/index';
import { dataPath } from '../data-folder.mjs';

const COHORT = dataPath('cohort');

/** The tidy CSV of each person: the real cohort, or where that is absent a simulated one of its size. */
export function cohortFiles(): string[] {
  if (existsSync(COHORT)) return readdirSync(COHORT).map((name) => readFileSync(path.join(COHORT, name), 'utf8'));
  console.warn('PRANDIAL_DATA holds no cohort, so one is simulated.');
  const data = simulate({ people: 23, days: 42 });
  return data.recordings.map((recording) => writeTidyCsv({ ...data, recordings: [recording] }));
}

/** The files over and over, with a new id each time. */
export function* repeated(files: readonly string[], people: number): Generator<string> {
  for (let person = 0; person < people; person++) {
    yield files[person % files.length].replace(/\n[^,\n]+/g, `\np${String(person).padStart(3, '0')}`);
  }
}

export function inOneFile(files: Iterable<string>): string {
  return [...files].map((text, index) => (index === 0 ? text : text.slice(text.indexOf('\n') + 1))).join('');
}
