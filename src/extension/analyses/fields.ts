import { DEFAULT_PROTOCOL, protocols } from '../../assessment/protocols/registry';
import {
  describeValues,
  toValue,
  type Parameter,
  type ParameterTable,
  type Settings,
} from '../../detectors/parameters';
import { hasReadings } from '../../recording/recording';
import { GLUCOSE_UNITS } from '../../recording/units';
import type { ViewOptions } from '../../views/display';
import { ATTACHED, SETTING } from '../panel/choices';
import type { Choices, Field, FieldOption } from '../panel/protocol';
import type { Input } from './analysis';

export function picker(
  name: string,
  label: string,
  values: readonly string[],
  choices: Choices,
  fallback = values[0],
): Field {
  const value = values.find((candidate) => candidate === choices[name]) ?? fallback;
  return { name, label, value, options: values.map((candidate) => ({ value: candidate, label: candidate })) };
}

/** Adds to a picker the means to choose a file, and the file once it is chosen. */
export function withAttachment(field: Field, browse: FieldOption, { choices, attached }: Input): Field {
  const value = choices[field.name];
  const path = attached[field.name]?.path;
  const chosen = value?.startsWith(ATTACHED) && path !== undefined ? [{ value, label: path.replace(/.*\//, '') }] : [];
  return {
    ...field,
    value: chosen.at(0)?.value ?? field.value,
    options: [...(field.options ?? []), ...chosen, browse],
  };
}

export function personPicker({ data, choices }: Input): Field {
  const ids = data.recordings.filter(hasReadings).map(({ id }) => id);
  return picker('person', 'Person', ids.length > 0 ? ids : ['nobody'], choices);
}

export function protocolPicker(choices: Choices): Field {
  return picker('protocol', 'Protocol', Object.keys(protocols), choices, DEFAULT_PROTOCOL);
}

export function unitPicker(choices: Choices): Field {
  return picker('unit', 'Unit', GLUCOSE_UNITS, choices);
}

/** How to show a result, by the pickers that the form has. */
export function viewOptions(pickers: readonly Field[]): ViewOptions {
  const picked = (name: string): string | undefined => pickers.find((field) => field.name === name)?.value;
  return {
    person: picked('person'),
    protocol: picked('protocol'),
    unit: GLUCOSE_UNITS.find((unit) => unit === picked('unit')),
  };
}

/** One field a parameter, showing what the user typed, or else its value in `settings`, or else its default. */
export function parameterFields(
  table: ParameterTable,
  choices: Choices,
  settings: Settings = {},
  prefix = SETTING,
): Field[] {
  return Object.entries(table).map(([key, parameter]) => {
    const name = prefix + key;
    const value = choices[name] ?? String(key in settings ? settings[key] : parameter.default);
    const label = labelOf(key, parameter);
    const values = choicesOf(parameter);
    const error = toValue(parameter, value) === undefined ? `Give ${describeValues(parameter)}.` : undefined;
    return { ...(values && picker(name, label, values, choices)), name, label, value, hint: parameter.meaning, error };
  });
}

/** The parameters that the user has set. A value that cannot be used stays as typed, for the call to refuse. */
export function typedSettings(table: ParameterTable, choices: Choices, prefix = SETTING): Settings {
  return Object.fromEntries(
    Object.entries(table).flatMap(([key, parameter]) => {
      const text = choices[prefix + key];
      return text === undefined ? [] : [[key, toValue(parameter, text) ?? text]];
    }),
  );
}

export function labelOf(name: string, parameter: Parameter): string {
  const unit = ('unit' in parameter ? parameter.unit : undefined) ?? '';
  return !unit || (unit.length > 3 && name.toLowerCase().endsWith(unit)) ? name : `${name}, ${unit}`;
}

function choicesOf(parameter: Parameter): readonly string[] | undefined {
  if ('choices' in parameter) return parameter.choices;
  return typeof parameter.default === 'boolean' ? ['true', 'false'] : undefined;
}
