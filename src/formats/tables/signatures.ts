const CONTAINERS = [
  ['gzip', '\x1F\x8B'],
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
  ['xls', '\xD0\xCF\x11\xE0'],
  // The fifth byte opens the header of a page. Without it, a table whose first label is PAR1 would match.
  ['parquet', 'PAR1\x15'],
] as const;

/** The kind of a file that is not text, from its first bytes. */
export function containerOf(bytes: Uint8Array): (typeof CONTAINERS)[number][0] | undefined {
  return CONTAINERS.find(([, start]) => startsWith(bytes, start))?.[0];
}

export function startsWith(bytes: Uint8Array, start: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, start.length)) === start;
}
