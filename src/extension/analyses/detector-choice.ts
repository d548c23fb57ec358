import { settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import { toValue } from '../../detectors/parameters';
import { DEFAULT_DETECTOR, detectors } from '../../detectors/registry';
import { parseJson } from '../../node/load';
import { BROWSE, SETTING, choicesUnder } from '../panel/choices';
import type { Field } from '../panel/protocol';
import type { Input } from './analysis';
import { Code, quote } from './code';
import { parameterFields, picker, withAttachment } from './fields';

/** The part of a form that picks a detector, its preset, its model and its parameters. */
export class DetectorChoice {
  readonly detector: Detector;
  private readonly detectorPicker: Field;
  private readonly presetPicker: Field;

  constructor(
    private readonly input: Input,
    fallback = DEFAULT_DETECTOR,
    ids = Object.keys(detectors),
  ) {
    this.detectorPicker = picker('detector', 'Detector', ids, input.choices, fallback);
    this.detector = detectors[this.detectorPicker.value];
    this.presetPicker = picker('preset', 'Preset', Object.keys(this.detector.presets), input.choices);
  }

  get pickers(): Field[] {
    const file = { value: BROWSE, label: 'From a file…' };
    const model = withAttachment(picker('model', 'Model', ['shipped'], {}), file, this.input);
    return [this.detectorPicker, this.presetPicker, ...(this.detector.withModel ? [model] : [])];
  }

  get parameters(): Field[] {
    const { detector, input, presetPicker } = this;
    return parameterFields(detector.parameters, input.choices, settingsFor(detector, { preset: presetPicker.value }));
  }

  get options(): DetectOptions {
    const { model } = this.input.attached;
    return { preset: this.presetPicker.value, settings: this.changes, model: model && parseJson(model.files[0]) };
  }

  /** `options`, as a cell would write them. */
  get code(): Record<string, unknown> {
    const { model } = this.input.attached;
    return {
      preset: this.presetPicker.value === 'default' ? undefined : this.presetPicker.value,
      settings: this.changes,
      model: model && new Code(`await loadJson(${quote(model.path)})`),
    };
  }

  /** A value that cannot be used stays as typed, for `detect` to refuse in its own words. */
  private get changes(): DetectOptions['settings'] {
    const { parameters } = this.detector;
    const typed = Object.entries(choicesUnder(SETTING, this.input.choices)).filter(([name]) => name in parameters);
    return Object.fromEntries(typed.map(([name, text]) => [name, toValue(parameters[name], text) ?? text]));
  }
}
