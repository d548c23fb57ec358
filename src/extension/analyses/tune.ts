import { searchSpace } from '../../assessment/tuning/space';
import { tune, type TuneOptions } from '../../assessment/tuning/tune';
import { describeValues, toValue, type Parameter, type SettingValue } from '../../detectors/parameters';
import { toStoredText } from '../../stored';
import { SEARCH } from '../panel/choices';
import type { Choices, Field } from '../panel/protocol';
import { toOutcome, type Analysis, type Input } from './analysis';
import { Code, DATA, call, show } from './code';
import { DetectorChoice } from './detector-choice';
import { labelOf, picker, protocolPicker, unitPicker } from './fields';

const SCOPES = ['everyone', 'each person'];

interface SearchField extends Field {
  readonly parameter: string;
  readonly values: readonly SettingValue[];
}

/** A list of values for each parameter. One value fixes it, and several are searched. */
function searchFields(input: Input): SearchField[] {
  const { detector, presetSettings: start } = new DetectorChoice(input);
  const canChoose = Object.values(detector.parameters).some((parameter) => 'range' in parameter);
  const space = canChoose ? searchSpace(detector, start) : [];
  return Object.entries(detector.parameters).map(([key, parameter]) => {
    const name = SEARCH + key;
    const value =
      input.choices[name] ?? (space.find((axis) => axis.parameter === key)?.values ?? [start[key]]).join(', ');
    return {
      name,
      label: labelOf(key, parameter),
      value,
      hint: parameter.meaning,
      parameter: key,
      ...parseList(parameter, value),
    };
  });
}

function parseList(parameter: Parameter, text: string): Pick<SearchField, 'values' | 'error'> {
  const items = text.split(',').filter((item) => item.trim() !== '');
  const isValid = items.length > 0 && items.every((item) => toValue(parameter, item) !== undefined);
  const values = items.map((item) => toValue(parameter, item) ?? item);
  return isValid
    ? { values }
    : { values: [text], error: `List values with commas between, each ${describeValues(parameter)}.` };
}

function capField({ mostFalseAlarms = '' }: Choices): Field {
  const hint = 'Leave it empty to maximise F1. With a cap, recall is maximised under it.';
  return { name: 'mostFalseAlarms', label: 'Cap on false alarms a day', value: mostFalseAlarms, hint };
}

function tuneOptions(input: Input): TuneOptions {
  const { choices } = input;
  const fields = searchFields(input);
  const cap = capField(choices).value.trim();
  return {
    search: Object.fromEntries(
      fields.flatMap(({ parameter, values }) => (values.length > 1 ? [[parameter, values]] : [])),
    ),
    settings: Object.fromEntries(
      fields.flatMap(({ name, parameter, values }) =>
        values.length === 1 && name in choices ? [[parameter, values[0]]] : [],
      ),
    ),
    protocol: protocolPicker(choices).value,
    mostFalseAlarms: cap === '' ? undefined : Number(cap),
    perPerson: choices.scope === SCOPES[1] || undefined,
  };
}

export const tuneAnalysis: Analysis = {
  form: (input) => ({
    pickers: [
      ...new DetectorChoice(input).pickers,
      protocolPicker(input.choices),
      picker('scope', 'Tune for', SCOPES, input.choices),
      unitPicker(input.choices),
    ],
    parameters: [capField(input.choices), ...searchFields(input)],
  }),

  run(input, onProgress) {
    const { detector, options } = new DetectorChoice(input);
    const tuning = tune(input.data, detector, { ...options, ...tuneOptions(input), onProgress });
    return toOutcome(tuning, `Tuning ${detector.id}`, '-tuning.html', [
      {
        label: 'The tuned settings, as a preset',
        suffix: `-${detector.id}-preset.json`,
        write: () => toStoredText(tuning.preset),
      },
    ]);
  },

  cells(input) {
    const { detector, code } = new DetectorChoice(input);
    return [
      `const tuning = ${call('tune', DATA, detector.id, { ...code, ...tuneOptions(input) })};\n${show('tuning', input.choices)}`,
      call('detect', DATA, detector.id, { model: code.model, preset: new Code('tuning.preset') }),
    ];
  },
};
