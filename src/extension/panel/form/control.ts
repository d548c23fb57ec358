import type { OptionValues } from '../../../analyses/options';
import type { ImportOptions } from '../../../formats/options';
import { ATTACHED } from '../choices';
import type { Choices, Field, FieldOption, Form } from '../protocol';
import type { Attachment } from './attachments';

export interface FormInput {
  readonly choices: Choices;
  /** For Preview Import: the answers that apply to every file. */
  readonly importOptions?: ImportOptions;
  /** The files that choices point to, such as a saved preset, by the choice's name. */
  readonly attached: Readonly<Partial<Record<string, Attachment>>>;
}

/** The fields of one option, and the values that the user has set in them. */
export interface Control extends Partial<Form> {
  readonly values: OptionValues;
}

/** Adds to a picker the means to choose a file, and the file once it is chosen. */
export function withAttachment(field: Field, browse: FieldOption, { choices, attached }: FormInput): Field {
  const value = choices[field.name];
  const path = attached[field.name]?.path;
  const chosen = value?.startsWith(ATTACHED) && path !== undefined ? [{ value, label: path.replace(/.*\//, '') }] : [];
  return {
    ...field,
    value: chosen.at(0)?.value ?? field.value,
    options: [...(field.options ?? []), ...chosen, browse],
  };
}
