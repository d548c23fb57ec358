import { DataError } from '../../errors';
import type { SourceFile } from '../../formats/dataset';
import { readFile, type FileSystem, type FoundFile } from '../../node/collect';
import type { ProgressListener } from '../../progress';

const GIGABYTE = 1e9;
/** The extension host holds the files until a worker has them, and other extensions need its memory too. */
const MOST_BYTES = 2 * GIGABYTE;

/** Reads the files in turn, and gives up once they are too much to hold. */
export async function readWithinLimit<L>(
  files: FileSystem<L>,
  found: readonly FoundFile<L>[],
  onProgress?: ProgressListener,
): Promise<SourceFile[]> {
  const read: SourceFile[] = [];
  let bytes = 0;
  for (const file of found) {
    onProgress?.(read.length, found.length, `Opening ${files.nameOf(file.location)}`);
    const source = await readFile(files, file);
    bytes += source.content.length;
    if (bytes > MOST_BYTES) {
      throw new DataError(
        `These ${found.length} files hold more than ${MOST_BYTES / GIGABYTE} GB, which is too much for the editor. ` +
          'Choose fewer files, or use the command line, which reads a large folder a few people at a time.',
      );
    }
    read.push(source);
  }
  return read;
}
