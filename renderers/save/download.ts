import { FILE_FORMATS, bytesOf, fileNameOf, type SavedFile } from '../../src/views/format/saved-file';
import { element } from '../dom';

/** A browser reads the file only after the user has chosen its place. */
const KEPT_MILLISECONDS = 600_000;

/** Hands a file to the browser, which says what became of it. This does nothing inside VS Code's webviews. */
export function download(file: SavedFile): void {
  const href = URL.createObjectURL(new Blob([bytesOf(file)], { type: FILE_FORMATS[file.format].mimeType }));
  element('a', { href, download: fileNameOf(file) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}
