import * as v from 'valibot';

const LONGEST_NAME = 60;

export const FILE_FORMATS = {
  svg: { label: 'SVG image', mimeType: 'image/svg+xml' },
  png: { label: 'PNG image', mimeType: 'image/png' },
  csv: { label: 'CSV table', mimeType: 'text/csv' },
} as const;

/** A plot or a table of a view, ready to be written. It is plain JSON, since a notebook's output can send nothing else. */
export const SavedFile = v.object({
  title: v.string(),
  format: v.picklist(['svg', 'png', 'csv']),
  /** Base64 for a PNG, and otherwise the text. */
  content: v.string(),
});
export type SavedFile = v.InferOutput<typeof SavedFile>;

/** The title may hold a user's text, so only its letters and digits are kept. */
export function fileNameOf({ title, format }: SavedFile): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['prandial'];
  return `${Array.from(words.join('-')).slice(0, LONGEST_NAME).join('')}.${format}`;
}

export function bytesOf({ format, content }: SavedFile): Uint8Array<ArrayBuffer> {
  if (format !== 'png') return new TextEncoder().encode(content);
  return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
}
