import { libraryAnalyses, panelAnalyses } from '../src/analyses/all';
import type { Analysis } from '../src/analyses/define';
import { furtherOptions, type Option, type OptionTable } from '../src/analyses/options';
import { toFlag } from '../src/cli/option-flags';
import { describeValues, type ValueRule } from '../src/detectors/parameters';
import { findDetector } from '../src/detectors/registry';

/** In a page of the docs, a detector's table follows the line `<!-- parameters: id -->`. */
export const TABLE = /<!-- parameters: ([\w-]+) -->\n(?:\n(?:\|.*\n)+)?/g;
/** The table of the palette's analyses follows this line. */
const PANELS = /(<!-- panels -->\n)(?:\n(?:\|.*\n)+)?/;
/** The options of every analysis follow this line, to the end of the page. */
const ANALYSES = /(<!-- analyses -->\n)[^]*/;

/** The page, with each table as the code has it. */
export function withCurrentTables(page: string): string {
  return page
    .replace(TABLE, (_, id: string) => `<!-- parameters: ${id} -->\n\n${detectorTable(id)}`)
    .replace(PANELS, (_, marker: string) => `${marker}\n${panelTable()}`)
    .replace(ANALYSES, (_, marker: string) => marker + libraryAnalyses.map(analysisSection).join(''));
}

export function parametersOf({ input, argument, options }: Analysis): string[] {
  const first = { nothing: [], files: ['files'], dataset: ['data'], detections: ['found'], evaluation: ['score'] }[
    input
  ];
  const last = Object.keys(options).length > 0 ? ['options'] : [];
  return [...first, ...(argument ? [argument] : []), ...last];
}

function detectorTable(id: string): string {
  const { parameters, presets } = findDetector(id);
  const names = Object.keys(presets);
  const rows = Object.entries(parameters).map(([name, parameter]) => [
    `\`${name}\``,
    ...names.map((preset) => String(presets[preset][name] ?? parameter.default)),
    valuesOf(parameter),
    parameter.meaning ?? '',
  ]);
  return markdownTable(['Parameter', ...names.map((preset) => `\`${preset}\``), 'Values', 'Meaning'], rows);
}

function panelTable(): string {
  const rows = Object.values(panelAnalyses).map(({ summary, exports = [], panel }) => [
    panel?.title ?? '',
    summary,
    exports.map(({ label }) => `${label}.`).join(' '),
    `\`${panel?.command}\``,
  ]);
  return markdownTable(['Command', 'What it does', 'Exports, besides the report', 'Id'], rows);
}

function analysisSection(analysis: Analysis): string {
  const { name, summary, options, argument, input } = analysis;
  const positional = input === 'nothing' ? argument : undefined;
  const tables = furtherOptions(options);
  // An option that every choice replaces never has the default that is declared here.
  const isReplaced = (option: string): boolean => tables.length > 0 && tables.every(([, table]) => option in table);
  const shared = Object.entries(options).filter(([option]) => !isReplaced(option));
  const own = shared.length > 0 ? [optionTable(Object.fromEntries(shared), positional)] : [];
  const further = tables.map(([id, table]) => `With \`${id}\`:\n\n${optionTable(table)}`);
  return [
    `\n## ${name}\n`,
    `\`${name}(${parametersOf(analysis).join(', ')})\`\n`,
    `${summary}\n`,
    ...own,
    ...further,
  ].join('\n');
}

function optionTable(table: OptionTable, positional?: string): string {
  const rows = Object.entries(table).map(([name, option]) => [
    `\`${name}\``,
    name === positional ? 'the first argument' : `\`${toFlag(name, option).long}\``,
    'default' in option ? String(option.default) : '',
    acceptedBy(option),
    option.meaning ?? '',
  ]);
  return markdownTable(['Option', 'Flag', 'Default', 'Values', 'Meaning'], rows);
}

function acceptedBy(option: Option): string {
  if (option.kind === 'id') return option.choices.join(', ');
  return option.kind ? '' : valuesOf(option);
}

function valuesOf(rule: ValueRule): string {
  return describeValues(rule).replace(/^a number from /, '');
}

export function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
