import { IMPORT_OPTIONS, type ImportOptions } from '../../../formats/options';
import { IMPORT_FIELDS } from '../../data/import-controls';
import { IMPORT } from '../choices';
import type { Field } from '../protocol';

/** The import options that apply to every file. They are kept with the other answers, and not with the panel. */
export function importFields(answers: ImportOptions): Field[] {
  return IMPORT_FIELDS.map((option) => {
    const { label, meaning, choices } = IMPORT_OPTIONS[option];
    const options = choices && [
      { value: '', label: 'Automatic' },
      ...choices.map((value) => ({ value, label: value })),
    ];
    const value = answers[option];
    return { name: IMPORT + option, label, value: typeof value === 'string' ? value : '', options, hint: meaning };
  });
}
