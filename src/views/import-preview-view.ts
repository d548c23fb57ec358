import { COLUMN_ROLES, columnName, formatAssignment, unitsOf } from '../formats/column-roles';
import type { ColumnAssignment, ColumnRole } from '../formats/column-roles';
import { inspect } from '../formats/inspect';
import type { ImportPreview, SectionPreview, TablePreview } from '../formats/preview';
import { hasReadings } from '../recording/recording';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { QuestionScope } from './format/question';
import type { Block, TableBlock, View } from './format/view';
import { describeInspection, subjectTable } from './inspection-view';
import { plainTrace, traceBlock } from './trace-block';
import { count } from './words';

const MOST_TABLES = 30;
/** Enough to see whether it is a glucose trace. */
const MOST_READINGS = 10_000;

const NOT_READ: ColumnAssignment = { role: 'ignore' };
const ASSIGNMENTS = (Object.keys(COLUMN_ROLES) as ColumnRole[]).flatMap((role): ColumnAssignment[] =>
  unitsOf(role).length > 0 ? unitsOf(role).map((unit) => ({ role, unit })) : [{ role }],
);

/** The first rows of each table under the roles of their columns, and a plot of what was read. */
export function importPreviewView(preview: ImportPreview, options: ViewOptions): View {
  const { tables, data, problem } = preview;
  const inspection = data && inspect(data);
  const plotted = data?.recordings.filter(hasReadings).map((recording) => ({ recording })) ?? [];
  const questions = tables.filter(({ question, isSkipped }) => question && !isSkipped).length;
  const summary = [
    questions > 0 &&
      `Prandial needs an answer about ${count(questions, 'table')}. Answer below, or choose the role of a column.`,
    inspection
      ? describeInspection(inspection)
      : questions === 0 && 'Nothing could be read yet. Choose the role of each column below.',
  ];

  return view('import-preview', { findings: summary.filter(Boolean).join(' ') }, [
    ...warningBlocks(problem === null ? [] : [problem]),
    ...tables.slice(0, MOST_TABLES).flatMap(tableBlocks),
    tables.length > MOST_TABLES && note(`${count(tables.length - MOST_TABLES, 'more table')} are not shown.`),
    inspection !== null && { ...subjectTable(inspection, options), caption: 'What was read' },
    plotted.length > 0 &&
      traceBlock(plotted, { mostReadings: MOST_READINGS, ...options }, ({ recording }) =>
        plainTrace(recording, options),
      ),
    ...warningBlocks(data?.warnings ?? []),
  ]);
}

function tableBlocks(table: TablePreview): Block[] {
  const { file, format, similarTables, match, sections, problem, question, isSkipped, isVendorExport } = table;
  const scope = { table: { ...match }, roles: isVendorExport ? presentRoles(sections) : undefined };
  const others = similarTables > 0 ? `, and ${count(similarTables, 'more table')} like it` : '';
  const caption = `${file}${format ? ` (${format})` : ''}${others}`;
  const blocks = sections.map((section, index) => sectionTable(section, scope, index === 0 ? caption : undefined));
  if (problem === null) return blocks;

  const text = `${isSkipped ? 'This table is not read. ' : ''}${problem}`;
  const asks = question && {
    scope,
    question: { label: problem, option: question.option, choices: [...question.choices] },
  };
  return [
    ...blocks,
    { ...note(sections.length > 0 ? text : `${file}: ${text}`), warning: true, asks: asks ?? undefined },
  ];
}

function sectionTable({ labels, roles, rows }: SectionPreview, scope: QuestionScope, caption?: string): TableBlock {
  const assignments = roles.map((role) => role ?? NOT_READ);
  const questions = assignments.map((present, column) => {
    const valueOf = (assignment: ColumnAssignment): string =>
      `${columnName(labels, column)}=${formatAssignment(assignment)}`;
    const isListed = ASSIGNMENTS.some((listed) => valueOf(listed) === valueOf(present));
    const choices = [...(isListed ? [] : [present]), ...ASSIGNMENTS].map((one) => ({
      value: valueOf(one),
      label: describe(one),
    }));
    return {
      label: `Role of column ${labels[column] || column + 1}`,
      option: 'columns',
      choices,
      chosen: valueOf(present),
    };
  });
  return {
    type: 'table',
    caption,
    columns: assignments.map(describe),
    rows: [labels, ...rows].map((cells) => [...cells]),
    verbatim: true,
    asks: { scope, questions },
  };
}

function describe({
  role,
  unit = unitsOf(role).length === 1 ? unitsOf(role)[0] : undefined,
}: ColumnAssignment): string {
  return COLUMN_ROLES[role].label + (unit === undefined ? '' : `, ${unit}`);
}

function presentRoles(sections: readonly SectionPreview[]): Record<string, string> {
  return Object.fromEntries(
    sections.flatMap(({ labels, roles }) =>
      roles.map((role, column) => [columnName(labels, column), formatAssignment(role ?? NOT_READ)]),
    ),
  );
}
