import { DataError } from '../errors';

const MEGABYTE = 1_000_000;

interface Limit {
  readonly most: number;
  readonly of: string;
  readonly cure?: string;
}

/** Far above real use: ten years of five-minute readings are a million rows. docs/formats.md lists them. */
export const LIMITS = {
  fileBytes: { most: 250 * MEGABYTE, of: 'bytes in one file' },
  unpackedBytes: { most: 500 * MEGABYTE, of: 'bytes unpacked from one archive' },
  members: { most: 10_000, of: 'files in one archive' },
  archiveDepth: { most: 3, of: 'archives inside one another' },
  nesting: { most: 64, of: 'levels of nesting' },
  rows: { most: 5_000_000, of: 'rows in one table' },
  columns: {
    most: 16_384,
    of: 'columns in one row',
    cure: 'Check its line ends, or remove the columns that are not needed.',
  },
  lineLength: {
    most: 1_000_000,
    of: 'characters in one line',
    cure: 'Check that it is a table with a line for each row.',
  },
  valueLength: { most: 1_000_000, of: 'characters in one value', cure: 'Remove that value, or export the data again.' },
  cells: { most: 100_000_000, of: 'cells in one table' },
  files: { most: 65_535, of: 'files for one person' },
} as const satisfies Record<string, Limit>;

export type LimitName = keyof typeof LIMITS;

export function enforceLimit(limit: LimitName, amount: number, file: string, line?: number): void {
  if (amount > LIMITS[limit].most) throw limitError(limit, file, line);
}

export function limitError(limit: LimitName, file: string, line?: number): DataError {
  const { most, of, cure = 'Unpack it or split it into smaller files, and read those.' }: Limit = LIMITS[limit];
  const grouped = String(most).replace(/\B(?=(\d{3})+$)/g, ',');
  return new DataError(`This file is past the limit of ${grouped} ${of}. ${cure}`, { file, line });
}
