import { readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { read } from '../src/formats/read';

/** Reads a file, or every file of a folder. */
export function readData(source: string) {
  const names = statSync(source).isDirectory() ? readdirSync(source).map((name) => path.join(source, name)) : [source];
  return read(names.map((name) => ({ name, content: readFileSync(name) })));
}
