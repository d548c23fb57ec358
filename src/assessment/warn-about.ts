import { listSome } from '../errors';
import type { Recording } from '../recording/recording';

/** One warning that names all these people, or none if there is nobody. */
export function warnAbout(recordings: readonly Pick<Recording, 'id'>[], problem: string): string[] {
  return recordings.length > 0 ? [`${problem}: ${listSome(recordings.map(({ id }) => id))}.`] : [];
}
