/**
 * An Apple Health export can pass 1 GB, of which Prandial needs a small part. So it is streamed from disk into a small
 * export with the same records on the same lines, and that is read like any other file.
 */
import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { crc32, createGunzip } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import { openPromise, type Entry, type ZipFile } from 'yauzl';
import { DataError } from '../errors';
import { enforceLimit } from '../formats/limits';
import { HealthScanner, isHealthExport, toHealthXml, withoutHealthCompanions } from '../formats/tables/health-scanner';
import { containerOf } from '../formats/tables/signatures';

const HEAD_BYTES = 4096;
/** The work on this much takes a few milliseconds, so the editor stays responsive. */
const PIECE_BYTES = 262_144;

type Pieces = AsyncIterable<Uint8Array>;

/** Undefined if the file is no Apple Health export: neither its XML, nor that in gzip, nor its ZIP. */
export async function condenseHealthExport(
  path: string,
  file: string,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  const head = await headOf(createReadStream(path, { end: HEAD_BYTES }));
  const container = containerOf(head);
  if (container === 'zip') return condenseArchive(path, file, signal);

  const openText = (): Readable => {
    const stream = createReadStream(path, { highWaterMark: PIECE_BYTES });
    // A failure reaches whoever reads the last stream.
    return container === 'gzip' ? pipeline(stream, createGunzip(), () => undefined) : stream;
  };
  if (!startsHealthExport(container === 'gzip' ? await headOf(openText()) : head)) return undefined;
  return join(condense(openText(), file, signal), file);
}

async function condenseArchive(path: string, file: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
  // Any other archive, and what may be wrong with it, is left to the core.
  const archive = await openPromise(path, { autoClose: false }).catch(() => undefined);
  if (!archive) return undefined;
  try {
    const members = await listMembers(archive, file).catch(() => []);
    if (!members.some(({ isExport }) => isExport)) return undefined;
    const contents = members.map(({ entry, isExport }) => {
      const pieces = unpack(archive, entry, file);
      return [entry.fileName, isExport ? condense(pieces, `${file}/${entry.fileName}`, signal) : pieces] as const;
    });
    return await join(pack(contents), file);
  } finally {
    archive.close();
  }
}

async function listMembers(archive: ZipFile, file: string): Promise<{ entry: Entry; isExport: boolean }[]> {
  const entries = new Map<string, Entry>();
  for await (const entry of archive.eachEntry()) entries.set(entry.fileName, entry);
  const wanted = new Set(withoutHealthCompanions([...entries.keys()]));
  enforceLimit('members', wanted.size, file);

  const members = [];
  for (const [name, entry] of entries) {
    if (!wanted.has(name)) continue;
    // The name of export.xml is translated.
    const isExport =
      /\.xml$/i.test(name) && startsHealthExport(await headOf(await archive.openReadStreamPromise(entry)));
    members.push({ entry, isExport });
  }
  return members;
}

async function* unpack(archive: ZipFile, entry: Entry, file: string): Pieces {
  const damaged = new DataError('The archive is damaged, incomplete or encrypted. Export it again.', { file });
  let checksum = 0;
  try {
    for await (const piece of (await archive.openReadStreamPromise(entry)) as Pieces) {
      checksum = crc32(piece, checksum);
      yield piece;
    }
  } catch {
    throw damaged;
  }
  if (checksum !== entry.crc32) throw damaged;
}

/** A ZIP archive without compression. */
async function* pack(members: readonly (readonly [name: string, content: Pieces])[]): Pieces {
  const written: Uint8Array[] = [];
  const archive = new Zip((_, piece) => written.push(piece));
  for (const [name, content] of members) {
    const member = new ZipPassThrough(name);
    archive.add(member);
    for await (const piece of content) {
      member.push(piece);
      yield* written.splice(0);
    }
    member.push(new Uint8Array(), true);
  }
  archive.end();
  yield* written;
}

async function* condense(xml: Pieces, file: string, signal?: AbortSignal): Pieces {
  const [scanner, decoder] = [new HealthScanner(file), new TextDecoder()];
  let line = 1;
  yield Buffer.from('<HealthData>');
  for await (const piece of xml) {
    signal?.throwIfAborted();
    let text = '';
    for (const record of scanner.push(decoder.decode(piece, { stream: true }))) {
      text += '\n'.repeat(record.line - line) + toHealthXml(record);
      line = record.line;
    }
    if (text !== '') yield Buffer.from(text);
  }
  scanner.end();
  yield Buffer.from('</HealthData>');
}

/** `Buffer.concat`, within the limit and with pauses. */
async function join(content: Pieces, file: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of content) {
    enforceLimit('fileBytes', (size += piece.length), file);
    pieces.push(piece);
  }
  const joined = new Uint8Array(size);
  for (const piece of pieces.reverse()) {
    joined.set(piece, (size -= piece.length));
    await setImmediate();
  }
  return joined;
}

async function headOf(stream: Readable): Promise<Uint8Array> {
  let head = Buffer.alloc(0);
  try {
    for await (const piece of stream as Pieces) {
      head = Buffer.concat([head, piece]);
      if (head.length >= HEAD_BYTES) break;
    }
  } catch {
    // The usual way of reading the file meets the same fault, and reports it.
  }
  return head;
}

function startsHealthExport(head: Uint8Array): boolean {
  return isHealthExport(new TextDecoder().decode(head));
}
