/** The controls that pick a detector, its preset, its model and its parameters. */
import type { DetectorOption } from '../../../analyses/options';
import { searchSpace } from '../../../assessment/tuning/space';
import { settingsFor } from '../../../detectors/detect';
import type { Detector } from '../../../detectors/detector';
import {
  describeValues,
  toValue,
  type Parameter,
  type SettingValue,
  type Settings,
} from '../../../detectors/parameters';
import { detectors } from '../../../detectors/registry';
import { TIMINGS } from '../../../formats/alarms/alarms';
import { BROWSE, INCLUDE, SEARCH, SETTING } from '../choices';
import type { Choices, Field } from '../protocol';
import { alarmsFile, savedFile, type AttachedValue, type Attachment } from './attachments';
import { withAttachment, type Control, type FormInput } from './control';
import { labelOf, picker, typedValue, valueField } from './fields';

const FROM_FILE = { value: BROWSE, label: 'From a file…' };
const ALARMS_FROM_FILE = { value: BROWSE, label: 'Alarms from a file…' };
const TIMING = 'timing';
/** The presets that are offered for several detectors at once. */
const COMMON_PRESETS = ['default', 'paper'];

type DetectorControls = Record<'detector' | 'detectors' | 'preset' | 'model' | 'settings' | 'search', () => Control>;

/** `option` is absent in an analysis of several detectors. With `isSearched`, the search's fields set the parameters. */
export function detectorControls(input: FormInput, option?: DetectorOption, isSearched = false): DetectorControls {
  const { choices, attached } = input;
  const preset = attached.preset && savedFile('preset', attached.preset);
  const model = attached.model && savedFile('model', attached.model);

  const ids = Object.keys(detectors).filter((id) => !option?.timing || detectors[id].timing === option.timing);
  const owner = (preset?.readUnlessFaulty() ?? model?.readUnlessFaulty())?.detector;
  const detectorPicker = picker('detector', 'Detector', ids, owner ?? choices.detector, option?.default);
  const detector = detectors[detectorPicker.value];

  const usualPreset = (detector.id === option?.default ? option.defaultPreset : undefined) ?? 'default';
  const presetNames = option ? Object.keys(detector.presets) : COMMON_PRESETS;
  const presetPicker = picker('preset', 'Preset', presetNames, choices.preset, usualPreset);
  const startingValues = (): Settings => {
    const saved = preset?.readUnlessFaulty();
    return settingsFor(detector, { preset: saved?.detector === detector.id ? saved : presetPicker.value });
  };

  const resetting = { ...detectorPicker, resets: ['preset', 'model', TIMING, SEARCH, SETTING] };
  const detectorField = option?.takesAlarms ? withAttachment(resetting, ALARMS_FROM_FILE, input) : resetting;
  if (option?.takesAlarms && attached.detector) {
    const { alarms, timing } = alarmControls(attached.detector, choices);
    const none = (): Control => ({ values: {} });
    const ofAlarms = (): Control => ({ pickers: [detectorField, timing], values: { detector: alarms } });
    return { detector: ofAlarms, detectors: none, preset: none, model: none, settings: none, search: none };
  }

  return {
    detector: () => ({
      pickers: [detectorField],
      values: { detector: option?.optional && detector.id === option.default ? undefined : detector.id },
    }),
    detectors: () => includedDetectors(input),
    preset: () => ({
      pickers: [withAttachment({ ...presetPicker, resets: [SEARCH, SETTING] }, FROM_FILE, input)],
      values: { preset: preset ?? (presetPicker.value === usualPreset ? undefined : presetPicker.value) },
    }),
    model: () => ({
      pickers:
        !option || detector.withModel || model
          ? [withAttachment(picker('model', 'Model', ['built-in']), FROM_FILE, input)]
          : [],
      values: { model },
    }),
    settings: () => (option && !isSearched ? settingFields(detector, startingValues(), choices) : { values: {} }),
    search: () => searchFields(detector, startingValues(), choices),
  };
}

function alarmControls(file: Attachment, choices: Choices): { alarms: AttachedValue; timing: Field } {
  const timing = valueField(TIMING, { label: 'Timing', choices: TIMINGS }, choices);
  return { alarms: alarmsFile(file, { timing: TIMINGS.find((one) => one === timing.value) }), timing };
}

function includedDetectors(input: FormInput): Control {
  const { choices, attached } = input;
  const own = attached.alarms && alarmControls(attached.alarms, choices);
  const file = withAttachment({ ...picker('alarms', 'Your alarms', ['none']), resets: [TIMING] }, FROM_FILE, input);
  const ids = Object.keys(detectors).filter((id) => choices[INCLUDE + id] !== 'false');
  const parameters = Object.values(detectors).map(({ id, timing }) =>
    valueField(INCLUDE + id, { label: id, default: true, meaning: `Include this ${timing} detector.` }, choices),
  );
  return {
    pickers: own ? [file, own.timing] : [file],
    parameters,
    values: { detectors: own ? [...ids, own.alarms] : ids },
  };
}

function settingFields(detector: Detector, start: Settings, choices: Choices): Control {
  const entries = Object.entries(detector.parameters);
  const typed = entries.map(([name, parameter]) => [name, typedValue(SETTING + name, parameter, choices)] as const);
  return {
    parameters: entries.map(([name, parameter]) => valueField(SETTING + name, parameter, choices, start[name])),
    values: { settings: Object.fromEntries(typed.filter(([, value]) => value !== undefined)) },
  };
}

/** A list of values for each parameter. One value fixes it, and several are searched. */
function searchFields(detector: Detector, start: Settings, choices: Choices): Control {
  const hasNumbers = Object.values(detector.parameters).some((parameter) => 'range' in parameter);
  const space = hasNumbers ? searchSpace(detector, start) : [];
  const search: Record<string, SettingValue[]> = {};
  const settings: Record<string, SettingValue> = {};
  const parameters = Object.entries(detector.parameters).map(([key, parameter]): Field => {
    const name = SEARCH + key;
    const value = choices[name] ?? (space.find((axis) => axis.parameter === key)?.values ?? [start[key]]).join(', ');
    const values = parseList(parameter, value);
    if (values && values.length > 1) search[key] = values;
    else if (name in choices) settings[key] = values?.[0] ?? value;
    const error = values
      ? undefined
      : `List values with commas between them. Each must be ${describeValues(parameter)}.`;
    return { name, label: labelOf(key, parameter), value, hint: parameter.meaning, error };
  });
  return { parameters, values: { search, settings } };
}

function parseList(parameter: Parameter, text: string): SettingValue[] | undefined {
  const values = text
    .split(',')
    .filter((item) => item.trim() !== '')
    .map((item) => toValue(parameter, item));
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}
