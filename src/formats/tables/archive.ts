import { Gunzip, ZipPassThrough, unzipSync } from 'fflate';
import { DataError } from '../../errors';
import { enforceLimit } from '../limits';
import { withoutHealthCompanions } from './health-scanner';

/** What has been unpacked from one given file so far, archives within archives included. */
export interface Unpacked {
  bytes: number;
  members: number;
}

const DIRECTORY_SIGNATURE = 0x02014b50;
const CHECKSUM_OFFSET = 16;
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\.[^./])|\/$/;

/** The members by name. Limits are checked on their declared sizes, past which nothing is ever written. */
export function unzip(bytes: Uint8Array, file: string, unpacked: Unpacked): Map<string, Uint8Array> {
  return guard(file, () => {
    const names: string[] = [];
    unzipSync(bytes, {
      filter({ name }) {
        if (!SYSTEM_FILE.test(name)) names.push(name);
        return false;
      },
    });
    const wanted = new Set(withoutHealthCompanions(names));
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (!wanted.has(name)) return false;
        enforceLimit('members', ++unpacked.members, file);
        enforceLimit('unpackedBytes', (unpacked.bytes += Math.max(size, originalSize)), file);
        if (size > 1.1 * originalSize + 1000) throw new RangeError('A member is larger than it claims.');
        return false;
      },
    });
    const members = Object.entries(unzipSync(bytes, { filter: ({ name }) => wanted.has(name) }));
    // fflate verifies nothing, and a damaged stream often inflates to digits that look valid.
    const declared = declaredChecksums(bytes);
    if (!members.every(([, content]) => declared.has(checksum(content)))) throw new RangeError('Wrong checksum.');
    return new Map(members.map(([name, content]) => [name.replaceAll('\\', '/'), content]));
  });
}

/** A file that was appended to has several members, each with a checksum of its own. */
export function gunzip(bytes: Uint8Array, file: string, unpacked: Unpacked): Uint8Array {
  return guard(file, () => {
    const chunks: Uint8Array[] = [];
    const memberEnds: { packed: number; unpacked: number }[] = [];
    let size = 0;
    const stream = new Gunzip((chunk) => {
      enforceLimit('fileBytes', (size += chunk.length), file);
      enforceLimit('unpackedBytes', (unpacked.bytes += chunk.length), file);
      chunks.push(chunk);
    });
    stream.onmember = (offset) => memberEnds.push({ packed: offset, unpacked: size });
    const step = 16_384;
    for (let at = 0; at < bytes.length; at += step)
      stream.push(bytes.subarray(at, at + step), at + step >= bytes.length);
    memberEnds.push({ packed: bytes.length, unpacked: size });

    const content = new Uint8Array(size);
    for (const chunk of chunks.reverse()) content.set(chunk, (size -= chunk.length));
    memberEnds.forEach((end, index) => {
      const member = content.subarray(index > 0 ? memberEnds[index - 1].unpacked : 0, end.unpacked);
      if (view(bytes).getInt32(end.packed - 8, true) !== checksum(member)) throw new RangeError('Wrong checksum.');
    });
    return content;
  });
}

function guard<Result>(file: string, unpack: () => Result): Result {
  try {
    return unpack();
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError(
      'The archive is damaged, incomplete or encrypted. Download it again, or unpack it and read the files inside.',
      { file },
    );
  }
}

function declaredChecksums(bytes: Uint8Array): Set<number> {
  const data = view(bytes);
  const checksums = new Set<number>();
  for (let at = 0; at + CHECKSUM_OFFSET + 4 <= bytes.length; at++) {
    if (data.getUint32(at, true) === DIRECTORY_SIGNATURE) checksums.add(data.getInt32(at + CHECKSUM_OFFSET, true));
  }
  return checksums;
}

/** CRC-32, which fflate offers only as part of writing an archive. */
function checksum(content: Uint8Array): number {
  const member = new ZipPassThrough('');
  member.ondata = () => undefined;
  member.push(content, true);
  return member.crc | 0;
}

function view({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}
