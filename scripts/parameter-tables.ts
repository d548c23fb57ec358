import { describeValues } from '../src/detectors/parameters';
import { findDetector } from '../src/detectors/registry';

/** In a page of the docs, a detector's table follows the line `<!-- parameters: id -->`. */
export const TABLE = /<!-- parameters: ([\w-]+) -->\n(?:\n(?:\|.*\n)+)?/g;

/** The page, with each table as the code has it. */
export function withCurrentTables(page: string): string {
  return page.replace(TABLE, (_, id: string) => `<!-- parameters: ${id} -->\n\n${tableOf(id)}`);
}

function tableOf(id: string): string {
  const { parameters, presets } = findDetector(id);
  const names = Object.keys(presets);
  const rows = Object.entries(parameters).map(([name, parameter]) => [
    `\`${name}\``,
    ...names.map((preset) => String(presets[preset][name] ?? parameter.default)),
    describeValues(parameter).replace(/^a number from /, ''),
    parameter.meaning ?? '',
  ]);
  const head = ['Parameter', ...names.map((preset) => `\`${preset}\``), 'Values', 'Meaning'];
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
