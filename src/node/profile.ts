import { DataError, PrandialError, messageOf } from '../errors';
import { checkOptions } from '../formats/check-options';
import type { SourceFile } from '../formats/dataset';
import type { ImportOptions } from '../formats/options';
import { checkProfile, type Profile } from '../formats/profile';
import { readFile } from './collect';
import { disk } from './disk';

type FileReader = (path: string) => Promise<SourceFile>;

/** The options, with the content of the profile in place of its path. */
export async function withProfileRead<Options extends ImportOptions>(
  options: Options,
  read: FileReader = (location) => readFile(disk, { location, optional: false }),
): Promise<Options> {
  const { profile } = options;
  return typeof profile === 'string' ? { ...options, profile: parseProfile(await read(profile)) } : options;
}

/** Checks all of it now, so that a fault in it is reported under its name. */
export function parseProfile({ name, content }: SourceFile): Profile {
  try {
    const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
    const profile = checkProfile(JSON.parse(text));
    checkOptions({ profile });
    return profile;
  } catch (error) {
    const problem =
      error instanceof PrandialError
        ? error.message
        : `This is not JSON (${messageOf(error)}). Save the profile again.`;
    throw new DataError(problem, { file: name });
  }
}
