import type { Choices } from './protocol';

/** A parameter's field is named for it, after this. */
export const SETTING = 'set.';
/** Picking this option opens a file dialog. */
export const BROWSE = 'browse';
export const BROWSE_FOLDER = 'browse-folder';
/** A choice that begins with this is the URI of a file or folder. */
export const ATTACHED = 'attached:';

/** What a change to each picker makes meaningless. */
const DEPENDANTS: Readonly<Partial<Record<string, readonly string[]>>> = {
  detector: ['preset', 'model', 'search.', SETTING],
  preset: [SETTING],
};

export function withChoice(choices: Choices, name: string, value: string): Choices {
  const kept = Object.entries(choices).filter(
    ([other]) => !DEPENDANTS[name]?.some((prefix) => other.startsWith(prefix)),
  );
  return { ...Object.fromEntries(kept), [name]: value };
}

/** The choices whose names begin with `prefix`, by the rest of their names. */
export function choicesUnder(prefix: string, choices: Choices): Record<string, string> {
  return Object.fromEntries(
    Object.entries(choices).flatMap(([name, value]) =>
      name.startsWith(prefix) && value !== undefined ? [[name.slice(prefix.length), value]] : [],
    ),
  );
}
