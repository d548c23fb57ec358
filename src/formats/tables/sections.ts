import { enforceLimit } from '../limits';
import { enforceLineLength } from './long-runs';
import { tabulate, type KeyedRecord, type Table } from './table';

const TITLE = /^(\p{L}[\p{L}\d_ ]{0,80}?) ?\*{5,}/u;

/** Text in which each section has a title that ends in asterisks, a line of names and a line of units. */
export function hasSections(text: string): boolean {
  return /^\p{L}[\p{L}\d_ ]{0,80}\*{5,}\s*\n.*\n\s*\(/mu.test(text.slice(0, 10_000));
}

/** One table, whose first column is the time. Each other column of each section is `Section: name (unit)`. */
export function parseSections(text: string, file: string): Table {
  enforceLineLength(text, file);
  const records: KeyedRecord[] = [];
  let section = '';
  let names: string[] | undefined;
  let labels: string[] = [];
  text.split('\n').forEach((written, index) => {
    const line = written.trim();
    const title = TITLE.exec(line);
    if (title) [section, names, labels] = [title[1], undefined, []];
    if (title || section === '' || line === '') return;

    if (!names) {
      names = line.split(/\s{2,}|\t/);
      labels = labelsOf(section, names, []);
    } else if (line.startsWith('(')) {
      labels = labelsOf(section, names, line.match(/\([^()]*\)/g) ?? []);
    } else {
      // An editor may have turned the tabs into spaces.
      const cells = written.includes('\t') ? written.split('\t') : line.split(/(?<=:\d\d) +(?![ap]m)| {2,}/i);
      const fields = labels.map((label, column) => [label, cells.at(column) ?? ''] as const);
      enforceLimit('rows', records.push({ line: index + 1, fields }), file);
    }
  });
  return { syntax: 'delimited', delimiter: '\t', rows: tabulate(records, file) };
}

function labelsOf(section: string, names: readonly string[], units: readonly string[]): string[] {
  return names.map((name, column) => `${column === 0 ? name : `${section}: ${name}`} ${units.at(column) ?? ''}`.trim());
}
