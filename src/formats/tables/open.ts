import { choose } from '../../errors';
import type { SourceFile } from '../dataset';
import { enforceLimit } from '../limits';
import { DELIMITERS, type ImportOptions } from '../options';
import { gunzip, unzip, type Unpacked } from './archive';
import { decode } from './decode';
import { parseDelimited } from './delimited';
import { looksLikeJson, parseJson } from './json';
import { parseParquet } from './parquet';
import { sheetDocuments } from './sheet';
import { containerOf } from './signatures';
import type { Document, Table } from './table';
import { isWorkbook, parseWorkbook } from './workbook';
import { openXls } from './xls';
import { parseXml } from './xml';

/** Finds the documents in a file by its content, whatever its name. */
export function open(
  { name, content }: SourceFile,
  options: ImportOptions,
  unpacked: Unpacked = { bytes: 0, members: 0 },
  depth = 1,
): Document[] {
  enforceLimit('fileBytes', content.length, name);
  if (typeof content === 'string') return [{ name, parse: () => parseText(content, name, options) }];
  const container = containerOf(content);
  if (container === undefined) return [{ name, parse: () => parseText(content, name, options) }];
  if (container === 'parquet') return [{ name, parse: () => parseParquet(content, name) }];
  if (container === 'xls') return openXls(content, name);

  enforceLimit('archiveDepth', depth, name);
  if (container === 'gzip')
    return open({ name, content: gunzip(content, name, unpacked) }, options, unpacked, depth + 1);
  const members = unzip(content, name, unpacked);
  if (isWorkbook(members)) return sheetDocuments(parseWorkbook(members, name), name);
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
