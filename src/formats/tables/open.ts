import { choose } from '../../errors';
import type { SourceFile } from '../dataset';
import { enforceLimit } from '../limits';
import { DELIMITERS, type ImportOptions } from '../options';
import { gunzip, unzip, type Unpacked } from './archive';
import { decode, startsWith } from './decode';
import { parseDelimited } from './delimited';
import { looksLikeJson, parseJson } from './json';
import type { Table } from './table';
import { isWorkbook, parseWorkbook } from './workbook';
import { parseXml } from './xml';

/** A file, a member of an archive or a sheet. It is parsed on demand, so that only one is in memory at a time. */
interface Document {
  readonly name: string;
  readonly parse: () => Table;
}

/** Finds the documents in a file by its content, whatever its name. */
export function open(
  { name, content }: SourceFile,
  options: ImportOptions,
  unpacked: Unpacked = { bytes: 0, members: 0 },
  depth = 1,
): Document[] {
  enforceLimit('fileBytes', content.length, name);
  const isGzip = typeof content !== 'string' && startsWith(content, '\x1F\x8B');
  const isZip = typeof content !== 'string' && (startsWith(content, 'PK\x03\x04') || startsWith(content, 'PK\x05\x06'));
  if (!isGzip && !isZip) return [{ name, parse: () => parseText(content, name, options) }];

  enforceLimit('archiveDepth', depth, name);
  if (isGzip) return open({ name, content: gunzip(content, name, unpacked) }, options, unpacked, depth + 1);
  const members = unzip(content, name, unpacked);
  if (isWorkbook(members)) {
    return [...parseWorkbook(members, name)].map(([sheet, table]) => ({
      name: `${name}/${sheet}`,
      parse: () => table,
    }));
  }
  return [...members].flatMap(([member, bytes]) =>
    open({ name: `${name}/${member}`, content: bytes }, options, unpacked, depth + 1),
  );
}

function parseText(content: SourceFile['content'], file: string, options: ImportOptions): Table {
  const { text, encoding } = decode(content, file, options.encoding);
  if (looksLikeJson(text)) return { ...parseJson(text, file), encoding };
  if (/^\s*<(\?xml|!|[a-z][\w:]*(\s|>\s*<))/i.test(text)) return { ...parseXml(text.trimStart(), file), encoding };
  const delimiter = options.delimiter && choose('delimiter', options.delimiter, DELIMITERS);
  return { ...parseDelimited(text, file, delimiter), encoding };
}
