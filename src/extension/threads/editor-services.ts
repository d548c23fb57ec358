import type { ImportAccount, SourceFile } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import { EMPTY_PROFILE, type Profile } from '../../formats/profile';
import type { EditsSearch } from '../../node/find-edits';
import type { JobOptions } from './cancellation';
import { serialiseError, type SerialisedError } from './errors';

export interface FetchedFiles {
  readonly files: readonly SourceFile[];
  /** From the user's settings. */
  readonly options: ImportOptions;
}

/** A file's own options, with the user's settings for whatever they and their profile leave open. */
export function withSettings(own: ImportOptions = {}, settings: ImportOptions): ImportOptions {
  const profile = (own.profile as Profile | undefined) ?? EMPTY_PROFILE;
  return { ...own, profile: { ...profile, options: { ...settings, ...profile.options } } };
}

/** What an import needs of the editor, in a panel or in a cell. */
export interface EditorServices {
  /** With no paths, a panel's own sources, or for a cell the data file last active. */
  files(paths?: readonly string[], options?: JobOptions): Promise<FetchedFiles>;
  /** The edits files that go with the files read, as text. */
  edits(search: EditsSearch): Promise<SourceFile[]>;
  /** True if the user answered a question, so that reading again may work. */
  askAbout(error: SerialisedError, options?: JobOptions): Promise<boolean>;
  showProblems(imports: readonly ImportAccount[]): Promise<void>;
}

/** Repeats `read` for as long as the user answers what it finds ambiguous, and then has its faulty rows listed. */
export async function importWith<Read extends { readonly imports: readonly ImportAccount[] }>(
  editor: EditorServices,
  read: () => Promise<Read>,
  options: JobOptions = {},
): Promise<Read> {
  for (;;) {
    try {
      const result = await read();
      await editor.showProblems(result.imports);
      return result;
    } catch (error) {
      options.signal?.throwIfAborted();
      if (!(await editor.askAbout(serialiseError(error), options))) throw error;
    }
  }
}
