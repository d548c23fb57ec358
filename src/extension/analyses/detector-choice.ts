import { settingsFor, type DetectOptions } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import type { Settings } from '../../detectors/parameters';
import { DEFAULT_DETECTOR, detectors } from '../../detectors/registry';
import { PrandialError } from '../../errors';
import type { Saved, SavedKind } from '../../node/saved';
import type { Field } from '../panel/protocol';
import type { Input } from './analysis';
import { parameterFields, picker, typedSettings, withAttachment } from './fields';
import { FROM_FILE, modelPicker, readSaved, savedCode } from './saved-file';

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
    const owner = (unlessFaulty(() => this.saved('preset')) ?? unlessFaulty(() => this.saved('model')))?.detector;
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
    return [
      this.detectorPicker,
      withAttachment(this.presetPicker, FROM_FILE, this.input),
      ...(this.detector.withModel || this.input.attached.model ? [modelPicker(this.input)] : []),
    ];
  }

  get parameters(): Field[] {
    return parameterFields(this.detector.parameters, this.input.choices, this.presetSettings);
  }

  get options(): DetectOptions {
    return { preset: this.preset, settings: this.changes, model: this.saved('model') };
  }

  /** `options`, as a cell would write them. */
  get code(): Record<'preset' | 'settings' | 'model', unknown> {
    const { preset, model } = this.input.attached;
    const named = this.presetPicker.value === 'default' ? undefined : this.presetPicker.value;
    return { preset: preset ? savedCode(preset) : named, settings: this.changes, model: model && savedCode(model) };
  }

  get presetSettings(): Settings {
    return unlessFaulty(() => settingsFor(this.detector, { preset: this.preset })) ?? settingsFor(this.detector, {});
  }

  private get preset(): string | object {
    return this.saved('preset') ?? this.presetPicker.value;
  }

  private get changes(): Settings {
    return typedSettings(this.detector.parameters, this.input.choices);
  }

  private saved(kind: SavedKind): Saved | undefined {
    const attachment = this.input.attached[kind];
    return attachment && readSaved(kind, attachment);
  }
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
