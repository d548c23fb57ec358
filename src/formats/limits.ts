import { DataError } from '../errors';

const MEGABYTE = 1_000_000;

/** Far above real use: ten years of five-minute readings are a million rows. docs/formats.md lists them. */
export const LIMITS = {
  fileBytes: { most: 250 * MEGABYTE, of: 'bytes in one file' },
  unpackedBytes: { most: 500 * MEGABYTE, of: 'bytes unpacked from one archive' },
  members: { most: 10_000, of: 'files in one archive' },
  archiveDepth: { most: 3, of: 'archives inside one another' },
  nesting: { most: 64, of: 'levels of nesting' },
  rows: { most: 5_000_000, of: 'rows in one table' },
  cells: { most: 100_000_000, of: 'cells in one table' },
  files: { most: 65_535, of: 'files for one person' },
} as const;

export function enforceLimit(limit: keyof typeof LIMITS, amount: number, file: string): void {
  const { most, of } = LIMITS[limit];
  if (amount <= most) return;
  const grouped = String(most).replace(/\B(?=(\d{3})+$)/g, ',');
  throw new DataError(
    `This file is past the limit of ${grouped} ${of}. Unpack it or split it into smaller files, and read those.`,
    { file },
  );
}
