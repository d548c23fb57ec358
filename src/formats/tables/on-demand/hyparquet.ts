// Loaded only when it is called (scripts/on-demand.mjs). It has a bundle of its own, so it imports no code of the core.
// The entry point of hyparquet is asynchronous, for files on a network. The modules that it is made of are not.
import type { ColumnMetaData, ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { readColumn } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { flatten } from 'hyparquet/src/utils.js';

export interface ParquetColumn {
  readonly path: readonly string[];
  readonly element: SchemaElement;
  /** One for each row. A date or a timestamp is a number of milliseconds since 1970. */
  readonly readValues: () => ArrayLike<unknown>;
}

export interface ParquetFile {
  readonly rowCount: number;
  readonly unpackedBytes: number;
  /** The fields of a structure are columns too. Lists and maps are left out. */
  readonly columns: readonly ParquetColumn[];
  /** The JSON in which pandas notes what Parquet has no type for. */
  readonly pandasMetadata?: string;
}

const parsers: ParquetParsers = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (microseconds) => Number(microseconds / 1000n),
  timestampFromNanoseconds: (nanoseconds) => Number(nanoseconds / 1_000_000n),
  dateFromDays: (days) => days * 86_400_000,
};

export default function openParquet(bytes: Uint8Array): ParquetFile {
  const { buffer } = new Uint8Array(bytes);
  const metadata = parquetMetadata(buffer);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns.flatMap(({ meta_data }) => meta_data ?? []));

  const toColumn = (schemaPath: SchemaTree[]): ParquetColumn => {
    const { path, element } = schemaPath[schemaPath.length - 1];
    const isOwn = (chunk: ColumnMetaData): boolean => chunk.path_in_schema.join('\0') === path.join('\0');
    const readValues = (): ArrayLike<unknown> => {
      const values = flatten(chunks.filter(isOwn).flatMap((chunk) => readPages(buffer, chunk, schemaPath)));
      // The field of a structure comes wrapped in a list for each level that may be missing.
      return path.length > 1 ? Array.from(values, (value: unknown) => [value].flat(path.length)[0]) : values;
    };
    return { path, element, readValues };
  };
  return {
    rowCount: Number(metadata.num_rows),
    unpackedBytes: chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0),
    columns: pathsToLeaves(parquetSchema(metadata), true).map(toColumn),
    pandasMetadata: metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value,
  };
}

function pathsToLeaves(node: SchemaTree, isRoot = false): SchemaTree[][] {
  if (!isRoot && node.element.repetition_type === 'REPEATED') return [];
  if (!isRoot && node.children.length === 0) return [[node]];
  return node.children.flatMap((child) => pathsToLeaves(child)).map((path) => [node, ...path]);
}

function readPages(buffer: ArrayBuffer, chunk: ColumnMetaData, schemaPath: SchemaTree[]): ReturnType<typeof flatten>[] {
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const { element } = schemaPath[schemaPath.length - 1];
  const start = Number(chunk.dictionary_page_offset ?? 0) || Number(chunk.data_page_offset);
  const count = Number(chunk.num_values);
  return readColumn(
    { view: new DataView(buffer, start, Number(chunk.total_compressed_size)), offset: 0 },
    { groupStart: 0, groupRows: count, selectStart: 0, selectEnd: count },
    { type, codec, pathInSchema, element, schemaPath, parsers, compressors },
  ).data;
}
