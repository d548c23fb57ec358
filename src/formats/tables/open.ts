import { DataError, choose } from '../../errors';
import type { SourceFile } from '../dataset';
import { enforceLimit } from '../limits';
import { DELIMITERS, type ImportOptions } from '../options';
import { gunzip, unzip, type Unpacked } from './archive';
import { decode } from './decode';
import { parseDelimited } from './delimited';
import { isHealthExport } from './health-scanner';
import { parseHealthExport } from './health-table';
import { looksLikeJson, parseJson } from './json/json';
import { enforceLineLength, upToLongLine } from './long-runs';
import { parseParquet } from './parquet';
import { hasSections, parseSections } from './sections';
import { sheetDocuments } from './sheet';
import { containerOf } from './signatures';
import { NotDataError, failedDocument, type Document, type Table } from './table';
import { isWorkbook, parseWorkbook } from './workbook';
import { openXls } from './xls';
import { looksLikeXml, parseXml } from './xml';

/** Finds the documents in a file by its content, whatever its name. */
export function* open(
  { name, content }: SourceFile,
  options: ImportOptions,
  unpacked: Unpacked = { bytes: 0, members: 0 },
  depth = 1,
): Generator<Document, void, void> {
  enforceLimit('fileBytes', content.length, name);
  const container = typeof content === 'string' ? undefined : containerOf(content);
  if (typeof content === 'string' || container === undefined) return yield* marked(openText(content, name, options));
  if (container === 'parquet') return yield { name, parse: () => parseParquet(content, name) };
  if (container === 'xls') return yield* marked(openXls(content, name));

  enforceLimit('archiveDepth', depth, name);
  if (container === 'gzip')
    return yield* open({ name, content: gunzip(content, name, unpacked) }, options, unpacked, depth + 1);
  const members = unzip(content, name, unpacked);
  if (isWorkbook(members)) return yield* marked(sheetDocuments(parseWorkbook(members, name), name));
  for (const [member, bytes] of members) {
    for (const document of open({ name: `${name}/${member}`, content: bytes }, options, unpacked, depth + 1))
      yield members.size > 1 ? { ...document, hasSiblings: true } : document;
  }
}

function marked(documents: readonly Document[]): Document[] {
  return documents.map((document) => ({ ...document, hasSiblings: documents.length > 1 }));
}

function openText(content: SourceFile['content'], file: string, options: ImportOptions): Document[] {
  try {
    if (typeof content !== 'string') refuseLongLineEarly(content, file, options);
    const { text, encoding } = decode(content, file, options.encoding);
    if (!/\S/.test(text)) throw new NotDataError('The file is empty. Export it again.', { file });
    const tables = looksLikeJson(text) ? parseJson(text, file) : [[file, parseTable(text, file, options)] as const];
    return tables.map(([name, table]) => ({ name, parse: () => ({ ...table, encoding }) }));
  } catch (error) {
    if (error instanceof DataError) return [failedDocument(file, error)];
    throw error;
  }
}

/** Decoding all of a huge line takes seconds and gigabytes. Minified JSON and XML are rightly one line. */
function refuseLongLineEarly(bytes: Uint8Array, file: string, { encoding }: ImportOptions): void {
  const start = upToLongLine(bytes);
  const text = start ? decode(start, file, encoding).text : '';
  if (!looksLikeJson(text) && !looksLikeXml(text)) enforceLineLength(text, file);
}

function parseTable(text: string, file: string, options: ImportOptions): Table {
  if (isHealthExport(text)) return parseHealthExport(text, file);
  if (looksLikeXml(text)) return parseXml(text.trimStart(), file);
  if (hasSections(text)) return parseSections(text, file);
  return parseDelimited(text, file, options.delimiter && choose('delimiter', options.delimiter, DELIMITERS));
}
