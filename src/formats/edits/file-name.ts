/** Follows the whole name of the data file. No data file ends in this, so no release reads it when it searches a folder. */
export const EDITS_SUFFIX = '.prandial-edits';

export function isEditsFile(name: string): boolean {
  return name.toLowerCase().endsWith(EDITS_SUFFIX);
}
