import type { Analysis } from '../../../analyses/define';
import { optionsFor, type IdOption, type Option, type OptionValues } from '../../../analyses/options';
import type { Dataset } from '../../../formats/dataset';
import { GLUCOSE_UNITS } from '../../../recording/units';
import type { ViewOptions } from '../../../views/display';
import { BROWSE_FOLDER, OPTION, SETTING } from '../choices';
import type { Field, Form } from '../protocol';
import { AttachedValue, patientTables } from './attachments';
import { withAttachment, type Control, type FormInput } from './control';
import { detectorControls } from './detector-controls';
import { labelOf, picker, typedValue, valueField } from './fields';
import { importFields } from './import-fields';
import { describeSelectionControl, selectionFields } from './selection-fields';

/** An analysis's form, made from its table of options, with what the user has chosen in it. */
export class FilledForm {
  readonly fields: Form;
  readonly viewOptions: ViewOptions;
  private readonly values: OptionValues;

  constructor({ options: table, input: takes, panel }: Analysis, data: Dataset, input: FormInput) {
    const { choices, importOptions } = input;
    const ids = Object.entries(table).flatMap(([name, option]) =>
      option.kind === 'id' ? [[name, idPicker(name, option, input).value] as const] : [],
    );
    const options = optionsFor(table, Object.fromEntries(ids));
    const detector = Object.values(options).find((option) => option.kind === 'detector');
    const ofDetector = detectorControls(input, detector, 'search' in options);
    const controls = Object.entries(options).map(([name, option]) => controlOf(name, option, input, ofDetector));

    const people = data.recordings.filter((recording) => panel?.showsPerson?.(recording)).map(({ id }) => id);
    const person = people.length > 0 ? [picker('person', 'Person', people, choices.person)] : [];
    const unit = picker('unit', 'Display unit', GLUCOSE_UNITS, choices.unit);
    const ofData = takes === 'dataset' ? selectionFields(choices) : { pickers: [], parameters: [] };
    this.fields = {
      pickers: [...person, ...controls.flatMap(({ pickers }) => pickers ?? []), ...ofData.pickers, unit],
      parameters: [
        ...ofData.parameters,
        ...controls.flatMap(({ parameters }) => parameters ?? []),
        ...(importOptions ? importFields(importOptions) : []),
      ],
      isImport: importOptions && true,
    };
    this.viewOptions = { person: person.at(0)?.value, unit: GLUCOSE_UNITS.find((one) => one === unit.value) };
    this.values = Object.assign({}, ...controls.map(({ values }) => values)) as OptionValues;
  }

  /** As the analysis takes them. */
  get options(): OptionValues {
    return this.withAttachments((attached) => attached.read());
  }

  /** As a cell writes them. */
  get code(): OptionValues {
    return this.withAttachments((attached) => attached.code);
  }

  /** How advice names the control of an option, if the form has one. */
  describeControl(option: string): string | undefined {
    const primary = this.fields.pickers.find(({ name }) => name === option);
    const parameter = this.fields.parameters.find(({ name }) => name === OPTION + option);
    const own = primary ? `"${primary.label}"` : parameter && `"${parameter.label}" (under Parameters)`;
    return describeSelectionControl(option) ?? own;
  }

  private withAttachments(valueOf: (attached: AttachedValue) => unknown): OptionValues {
    const resolve = (value: unknown): unknown =>
      value instanceof AttachedValue ? valueOf(value) : Array.isArray(value) ? value.map(resolve) : value;
    return Object.fromEntries(Object.entries(this.values).map(([name, value]) => [name, resolve(value)]));
  }
}

function controlOf(
  name: string,
  option: Option,
  input: FormInput,
  ofDetector: ReturnType<typeof detectorControls>,
): Control {
  switch (option.kind) {
    case undefined: {
      const fieldName = option.primary ? name : OPTION + name;
      const field = valueField(fieldName, option, input.choices);
      const values = { [name]: typedValue(fieldName, option, input.choices) };
      return option.primary ? { pickers: [{ ...field, hint: undefined }], values } : { parameters: [field], values };
    }
    case 'id': {
      const field = idPicker(name, option, input);
      return { pickers: [field], values: { [name]: field.value } };
    }
    case 'patients': {
      const { patients } = input.attached;
      const browse = { value: BROWSE_FOLDER, label: "UVA/Padova, from simglucose's tables…" };
      const field = withAttachment(picker('patients', 'Patients', ['Hovorka']), browse, input);
      return { pickers: [field], values: { patients: patients && patientTables(patients) } };
    }
    default:
      return ofDetector[option.kind]();
  }
}

function idPicker(name: string, option: IdOption, { choices }: FormInput): Field {
  const field = picker(name, labelOf(name, option), option.choices, choices[name], option.default);
  if (!option.optionsByChoice) return field;
  const changesDetector = Object.values(option.optionsByChoice).some((further) => 'detector' in further);
  return { ...field, resets: [OPTION, ...(changesDetector ? ['detector', 'preset', 'model', SETTING] : [])] };
}
