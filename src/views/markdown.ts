import { nameReferences } from './format/manual';
import { numericColumns, type TableBlock, type View } from './format/view';
import { toTextParts } from './text-parts';

const MOST_ROWS = 30;

/** The view for places that cannot draw it, such as a notebook on GitHub. */
export function toMarkdown({ title, findings, blocks }: View): string {
  const body = blocks
    .flatMap(toTextParts)
    .map((part) => (typeof part === 'string' ? part.split('\n').map(escape).join('  \n') : table(part)));
  return [title && `### ${escape(title)}`, findings && `**${escape(nameReferences(findings))}**`, ...body]
    .filter(Boolean)
    .join('\n\n');
}

function table(block: TableBlock): string {
  const { caption, columns, rows } = block;
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const grid = [
    line(columns.map(escape)),
    line(numericColumns(block).map((isNumeric) => (isNumeric ? '--:' : '---'))),
    ...rows.slice(0, MOST_ROWS).map((row) => line(row.map(escape))),
  ];
  const rest = rows.length > MOST_ROWS && `Only the first ${MOST_ROWS} of ${rows.length} rows are shown.`;
  return [caption && escape(caption), grid.join('\n'), rest].filter(Boolean).join('\n\n');
}

/** Users' text stays text: no tags, links, emphasis, mathematics, lists or headings. */
function escape(text: string): string {
  return text
    .replace(/\s*[\r\n]\s*/g, ' ')
    .replace(/[\\`*_[\]|~$#]|^[-+=](?=[\s\-=])|(?<=^\d+)[.)](?=\s)|:(?=\/\/)|(?<=www)\./g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
