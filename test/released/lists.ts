import path from 'node:path';
import ts from 'typescript';
import { libraryAnalyses } from '../../src/analyses/all';
import { furtherOptions } from '../../src/analyses/options';
import { COLUMN_ROLES } from '../../src/formats/column-roles';
import { IMPORT_OPTIONS } from '../../src/formats/options';
import * as library from '../../src/node/index';
import { ROOT, samplePath } from '../cli';

const detectors = Object.values(library.detectors);

/** The columns of each CSV file that Prandial writes, as in `writeEventsCsv outcome`. */
async function columns() {
  const data = await library.load(samplePath('two-weeks.csv'));
  const found = library.detect(data, 'grid');
  const score = library.evaluate(found);
  const comparison = library.compare(data, ['grid', 'clock'], { sweep: false });
  const audited = library.audit(data, { detector: 'heuristic' });
  const [metrics, responses] = [library.metrics(data), library.responses(data)];
  const texts = {
    writeTidyCsv: library.writeTidyCsv(data),
    writeDetectionsCsv: library.writeDetectionsCsv(found),
    writeEventsCsv: library.writeEventsCsv(score),
    'writeScoresCsv evaluate': library.writeScoresCsv(score),
    'writeScoresCsv compare': library.writeScoresCsv(comparison),
    writeComparisonCsv: library.writeComparisonCsv(comparison),
    writeSegmentsCsv: library.writeSegmentsCsv(audited),
    writeDiaryCsv: library.writeDiaryCsv(audited),
    writeMetricsCsv: library.writeMetricsCsv(metrics),
    writeAgpCsv: library.writeAgpCsv(metrics),
    writeResponsesCsv: library.writeResponsesCsv(responses),
    writeEatingDaysCsv: library.writeEatingDaysCsv(responses),
  };
  return Object.entries(texts).flatMap(([writer, text]) => {
    const [header] = text.split(/\r?\n/, 1);
    return header.split(',').map((column) => `${writer} ${column}`);
  });
}

/** The values that each option and parameter accepts, as in `metrics targets pregnancy`. */
function choices() {
  const tables: [string, object][] = [
    ['load', { ...IMPORT_OPTIONS, columns: { choices: Object.keys(COLUMN_ROLES) } }],
    ...detectors.map(({ id, parameters }): [string, object] => [`detector ${id}`, parameters]),
    ...libraryAnalyses.flatMap(({ name, options }): [string, object][] => [
      [name, options],
      ...furtherOptions(options).map(([id, table]): [string, object] => [`${name} ${id}`, table]),
    ]),
  ];
  return tables.flatMap(([owner, table]) =>
    Object.entries(table).flatMap(([name, { choices = [] }]) => choices.map((choice) => `${owner} ${name} ${choice}`)),
  );
}

/** The keys of each detector's `signals`. */
function signals() {
  return detectors.flatMap(({ id, signals }) => Object.keys(signals).map((name) => `${id} ${name}`));
}

/** What a TypeScript program can import besides the values, which names.txt lists. */
function types() {
  const entry = path.join(ROOT, 'dist/types/node/index.d.ts');
  const program = ts.createProgram([entry], { noLib: true, types: [], module: ts.ModuleKind.Preserve });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return exported.map(({ name }) => name).filter((name) => !(name in library));
}

/** Each gives the lines of the text file that has its name. */
export const LISTS: Record<string, () => string[] | Promise<string[]>> = { columns, choices, signals, types };
