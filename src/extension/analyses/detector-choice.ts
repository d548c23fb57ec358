import { settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import type { Settings } from '../../detectors/parameters';
import { DEFAULT_DETECTOR, detectors } from '../../detectors/registry';
import { DataError, PrandialError } from '../../errors';
import { parseJson } from '../../node/load';
import { BROWSE } from '../panel/choices';
import type { Field } from '../panel/protocol';
import type { Attachment, Input } from './analysis';
import { Code, quote } from './code';
import { parameterFields, picker, typedSettings, withAttachment } from './fields';

const FROM_FILE = { value: BROWSE, label: 'From a file…' };

/** The part of a form that picks a detector, its preset, its model and its parameters. */
export class DetectorChoice {
  readonly detector: Detector;
  private readonly detectorPicker: Field;
  private readonly presetPicker: Field;

  constructor(
    private readonly input: Input,
    fallback: { readonly detector: string; readonly preset?: string } = { detector: DEFAULT_DETECTOR },
    ids = Object.keys(detectors),
  ) {
    // A saved preset or model says which detector it is for.
    const owner = [input.attached.preset, input.attached.model].map(ownerOf).find((id) => id !== undefined);
    this.detectorPicker = picker(
      'detector',
      'Detector',
      ids,
      { detector: owner ?? input.choices.detector },
      fallback.detector,
    );
    this.detector = detectors[this.detectorPicker.value];
    const preset = this.detector.id === fallback.detector ? fallback.preset : undefined;
    this.presetPicker = picker('preset', 'Preset', Object.keys(this.detector.presets), input.choices, preset);
  }

  get pickers(): Field[] {
    const model = withAttachment(picker('model', 'Model', ['shipped'], {}), FROM_FILE, this.input);
    return [
      this.detectorPicker,
      withAttachment(this.presetPicker, FROM_FILE, this.input),
      ...(this.detector.withModel ? [model] : []),
    ];
  }

  get parameters(): Field[] {
    return parameterFields(this.detector.parameters, this.input.choices, this.presetSettings);
  }

  get options(): DetectOptions {
    const { model } = this.input.attached;
    return { preset: this.preset, settings: this.changes, model: model && jsonOf(model) };
  }

  /** `options`, as a cell would write them. */
  get code(): Record<'preset' | 'settings' | 'model', unknown> {
    const { preset, model } = this.input.attached;
    const loading = ({ path }: Attachment): Code => new Code(`await loadJson(${quote(path)})`);
    const named = this.presetPicker.value === 'default' ? undefined : this.presetPicker.value;
    return { preset: preset ? loading(preset) : named, settings: this.changes, model: model && loading(model) };
  }

  get presetSettings(): Settings {
    return unlessFaulty(() => settingsFor(this.detector, { preset: this.preset })) ?? settingsFor(this.detector, {});
  }

  private get preset(): string | object {
    const { preset } = this.input.attached;
    return preset ? jsonOf(preset) : this.presetPicker.value;
  }

  private get changes(): Settings {
    return typedSettings(this.detector.parameters, this.input.choices);
  }
}

function jsonOf({ path, files }: Attachment): { readonly detector?: unknown } {
  if (files.length === 0) throw new DataError('There is no such file any more. Pick another.', { file: path });
  return Object(parseJson(files[0])) as object;
}

function ownerOf(attachment?: Attachment): string | undefined {
  const owner = attachment && unlessFaulty(() => jsonOf(attachment).detector);
  return typeof owner === 'string' ? owner : undefined;
}

/** A faulty file must not take the form away, since the form is where another is picked. The run reports the fault. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof PrandialError) return undefined;
    throw error;
  }
}
