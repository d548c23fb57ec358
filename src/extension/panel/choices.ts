import type { Choices, Field } from './protocol';

/** The field of a detector's parameter has the parameter's name, after this. */
export const SETTING = 'set.';
/** The same for those options of an analysis that stand under Parameters. */
export const OPTION = 'option.';
/** The same for the values that a tuning tries. */
export const SEARCH = 'search.';
/** The same for whether a comparison includes a detector. */
export const INCLUDE = 'include.';
/** The same for an import option. */
export const IMPORT = 'import.';
/** The picker that says whether the edits of the meals are applied. */
export const EDITS = 'edits';
/** Picking this option opens a file dialog. */
export const BROWSE = 'browse';
export const BROWSE_FOLDER = 'browse-folder';
/** A choice that begins with this is the URI of a file or folder. */
export const ATTACHED = 'attached:';

/** The pickers that can take a file. In any other field, the three words above are the user's own text. */
export const ATTACHABLE: readonly string[] = ['detector', 'alarms', 'preset', 'model', 'patients'];

/** The choices after a change to one field, without those that the change makes meaningless. */
export function withChoice(
  choices: Choices,
  { name, resets = [] }: Pick<Field, 'name' | 'resets'>,
  value: string,
): Choices {
  const kept = Object.entries(choices).filter(([other]) => !resets.some((prefix) => other.startsWith(prefix)));
  return { ...Object.fromEntries(kept), [name]: value };
}
