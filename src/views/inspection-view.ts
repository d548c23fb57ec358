import { sum } from 'simple-statistics';
import type { ImportAccount } from '../formats/dataset';
import type { Inspection, SubjectSummary } from '../formats/inspect';
import { SIMULATED_FILE } from '../simulation/to-recording';
import { view, warningBlocks, type ViewOptions } from './display';
import type { TableBlock, View } from './format/view';
import { scaleOf } from './scale';
import { NO_VALUE, count, formatNumber, formatMinute, people } from './words';

const EXAMPLE_LINES = 5;
const DATE_ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' } as const;
const ROW_ACTIONS = { skipped: 'skipped', flagged: 'flagged', ignored: 'ignored (not needed)' } as const;

/** The data summary: who is in the files, and the import log of each file. */
export function inspectionView(inspection: Inspection, options: ViewOptions): View {
  const { imports, warnings } = inspection;
  const problems = problemTable(imports);
  const inferences = imports.flatMap(({ file, notes = [] }) => notes.map((text) => [file, text]));

  return view('data', { title: 'Data summary', findings: describeInspection(inspection) }, [
    subjectTable(inspection, options),
    !isSimulated(imports) && fileTable(imports),
    problems.rows.length > 0 && problems,
    inferences.length > 0 && {
      type: 'table',
      caption: 'What was inferred from the files',
      columns: ['File', 'Note'],
      rows: inferences,
    },
    ...warningBlocks(warnings),
  ]);
}

export function describeInspection({ subjects, imports, format }: Inspection): string {
  const readings = count(sum(subjects.map((subject) => subject.readings)), 'reading');
  const entries = count(sum(subjects.map(entriesOf)), 'carb entry', 'carb entries');
  const origin = isSimulated(imports)
    ? 'It is simulated.'
    : `It was read from ${count(imports.length, 'file')} (format: ${format}).`;
  return `The data has ${readings} and ${entries} of ${people(subjects.length)}. ${origin}`;
}

function isSimulated(imports: readonly ImportAccount[]): boolean {
  return imports.length === 1 && imports[0].file === SIMULATED_FILE;
}

function entriesOf({ carbEntries, mealsOfUnknownSize }: SubjectSummary): number {
  return carbEntries + mealsOfUnknownSize;
}

export function subjectTable({ subjects }: Inspection, options: ViewOptions): TableBlock {
  const { unit, factor, decimals } = scaleOf('mg/dL', options);
  return {
    type: 'table',
    columns: [
      'Person',
      'Readings',
      'First reading',
      'Last reading',
      'Sensor coverage, %',
      `Mean glucose, ${unit}`,
      'Carb entries',
      'Total carbs, g',
      'Boluses',
      'Total bolus insulin, U',
    ],
    rows: subjects.map((subject) => [
      subject.id,
      formatNumber(subject.readings),
      ...[subject.first, subject.last].map((time) => (time === null ? NO_VALUE : formatMinute(time))),
      formatNumber(subject.coveragePercent),
      formatNumber((subject.meanGlucose ?? NaN) * factor, decimals),
      formatNumber(entriesOf(subject)),
      subject.carbGrams === 0 && subject.mealsOfUnknownSize > 0 ? NO_VALUE : formatNumber(subject.carbGrams),
      formatNumber(subject.boluses),
      formatNumber(subject.bolusUnits, 1),
    ]),
  };
}

function fileTable(imports: readonly ImportAccount[]): TableBlock {
  return {
    type: 'table',
    columns: ['File', 'Format', 'Glucose unit', 'Date order', 'Earliest time', 'Latest time'],
    rows: imports.map(({ file, format, unit, dateOrder, span }) => [
      file,
      format,
      unit ?? NO_VALUE,
      dateOrder ? DATE_ORDERS[dateOrder] : NO_VALUE,
      ...(span ? [formatMinute(span.first), formatMinute(span.last)] : [NO_VALUE, NO_VALUE]),
    ]),
  };
}

function problemTable(imports: readonly ImportAccount[]): TableBlock {
  return {
    type: 'table',
    caption: 'Skipped, flagged or ignored rows',
    columns: ['File', 'Rows', 'Action', 'Reason', 'Line numbers'],
    rows: imports.flatMap(({ file, problems }) =>
      problems.map(({ count, outcome, reason, lines }) => [
        file,
        formatNumber(count),
        ROW_ACTIONS[outcome],
        reason,
        `${lines.slice(0, EXAMPLE_LINES).join(', ')}${count > EXAMPLE_LINES && lines.length > 0 ? ', …' : ''}`,
      ]),
    ),
  };
}
