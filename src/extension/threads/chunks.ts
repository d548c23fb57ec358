import type { SourceFile } from '../../formats/dataset';

/** A message is copied as it is sent, and the extension host can do nothing else meanwhile. This takes it about 5 ms. */
const CHUNK_BYTES = 4_000_000;

/** A file with a piece of its content. */
export interface FileChunk extends SourceFile {
  readonly isFirst: boolean;
}

export function* toChunks(files: readonly SourceFile[]): Generator<FileChunk> {
  for (const { content, ...file } of files) {
    for (let start = 0; start === 0 || start < content.length; start += CHUNK_BYTES) {
      const end = start + CHUNK_BYTES;
      // A view would take its whole buffer along.
      const piece =
        typeof content === 'string' ? content.slice(start, end) : new Uint8Array(content.subarray(start, end));
      yield { ...file, content: piece, isFirst: start === 0 };
    }
  }
}

export function fromChunks(chunks: readonly FileChunk[]): SourceFile[] {
  const files: { file: Omit<SourceFile, 'content'>; pieces: SourceFile['content'][] }[] = [];
  for (const { isFirst, content, ...file } of chunks) {
    if (isFirst) files.push({ file, pieces: [] });
    files[files.length - 1].pieces.push(content);
  }
  return files.map(({ file, pieces }) => ({
    ...file,
    content: pieces.every((piece) => typeof piece !== 'string') ? Buffer.concat(pieces) : pieces.join(''),
  }));
}
