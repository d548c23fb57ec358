import type { Choices } from './protocol';

/** A parameter's field is named for it, after this. */
export const SETTING = 'set.';
/** The same for an analysis's own options, as against its detector's. */
export const OPTION = 'option.';
/** The same for the values that a tuning tries. */
export const SEARCH = 'search.';
/** Picking this option opens a file dialog. */
export const BROWSE = 'browse';
export const BROWSE_FOLDER = 'browse-folder';
/** A choice that begins with this is the URI of a file or folder. */
export const ATTACHED = 'attached:';

/** The pickers that can take a file. In any other field, the three words above are the user's own text. */
export const ATTACHABLE: readonly string[] = ['preset', 'model', 'patients'];

/** What a change to each picker makes meaningless. */
const DEPENDANTS: Readonly<Partial<Record<string, readonly string[]>>> = {
  trial: [OPTION, 'detector', 'preset', 'model', SETTING],
  detector: ['preset', 'model', SEARCH, SETTING],
  preset: [SEARCH, SETTING],
};

export function withChoice(choices: Choices, name: string, value: string): Choices {
  const kept = Object.entries(choices).filter(
    ([other]) => !DEPENDANTS[name]?.some((prefix) => other.startsWith(prefix)),
  );
  return { ...Object.fromEntries(kept), [name]: value };
}
