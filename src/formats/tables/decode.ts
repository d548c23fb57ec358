import { startsWith } from './signatures';
import { NotDataError } from './table';

interface DecodedText {
  readonly text: string;
  readonly encoding?: string;
}

/** Taken for bytes that are not Unicode. Digits read the same in every Windows code page, so only names can suffer. */
export const FALLBACK_ENCODING = 'windows-1252';

const SIGNATURES: readonly (readonly [start: string, message: string])[] = [
  ['%PDF', 'This is a PDF, a binary file that cannot be read. Export the data as CSV instead.'],
  ['SQLite format', 'This is a binary SQLite database. Export the data as CSV instead.'],
];

/** Text with `\n` for every line end, and without what editors and chat windows wrap around a table. */
export function decode(content: Uint8Array | string, file: string, chosenEncoding?: string): DecodedText {
  const { text, encoding } =
    typeof content === 'string' ? { text: content } : decodeBytes(content, file, chosenEncoding);
  if (isBinary(text)) throw new NotDataError('This is a binary file, not text. Export the data as CSV.', { file });
  let clean = text.replace(/^(\uFEFF|ï»¿)+/, '');
  // `includes` searches many times faster than a pattern does.
  if (clean.includes('\r')) clean = clean.replace(/\r\r?\n|\r/g, '\n');
  if (clean.includes('\0')) clean = clean.replace(/\0+/g, '');
  const unfenced = /^\s*```/.test(clean) ? clean.replace(/^```.*$/gm, '') : clean;
  return { text: unfenced, encoding };
}

function decodeBytes(bytes: Uint8Array, file: string, chosenEncoding?: string): DecodedText {
  const signature = SIGNATURES.find(([start]) => startsWith(bytes, start));
  if (signature) throw new NotDataError(signature[1], { file });

  const marked = markedEncoding(bytes) ?? chosenEncoding;
  if (marked !== undefined) return decodeAs(marked, bytes);
  const unicode = decodeAs('utf-8', bytes);
  // Text in a code page all but never holds a valid multi-byte sequence, so one of those outweighs an invalid byte.
  const isUnicode = !unicode.text.includes('\uFFFD') || /[\u0080-\uFFFC]/.test(unicode.text);
  return isUnicode ? unicode : decodeAs(FALLBACK_ENCODING, bytes);
}

function decodeAs(label: string, bytes: Uint8Array): DecodedText {
  const decoder = new TextDecoder(label);
  // Unless it is streaming, Node 20 decodes windows-1252 as Latin-1 and so loses the euro sign and curly quotes.
  const stream = decoder.encoding === FALLBACK_ENCODING;
  return { text: decoder.decode(bytes, { stream }), encoding: decoder.encoding };
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xEF\xBB\xBF')) return 'utf-8';
  if (startsWith(bytes, '\xFF\xFE')) return 'utf-16le';
  if (startsWith(bytes, '\xFE\xFF')) return 'utf-16be';

  // Without a mark, UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(0) === 0 && zeros(1) > head.length / 3) return 'utf-16le';
  if (zeros(1) === 0 && zeros(0) > head.length / 3) return 'utf-16be';
  return undefined;
}

function isBinary(text: string): boolean {
  const head = text.slice(0, 4096);
  const controls = head.replace(/[\t\n\r -\uFFFF]/g, '').length;
  return controls > 0.02 * head.length;
}
