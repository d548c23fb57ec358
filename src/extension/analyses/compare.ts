import { compare, type CompareOptions } from '../../assessment/comparison/compare';
import type { ParameterTable } from '../../detectors/parameters';
import { detectors } from '../../detectors/registry';
import type { Saved, SavedKind } from '../../node/saved';
import type { Field } from '../panel/protocol';
import { toOutcome, type Analysis, type Attachment, type Input } from './analysis';
import { DATA, call, show } from './code';
import {
  parameterFields,
  personPicker,
  picker,
  protocolPicker,
  typedSettings,
  unitPicker,
  withAttachment,
} from './fields';
import { FROM_FILE, modelPicker, readSaved, savedCode } from './saved-file';

const INCLUDED: ParameterTable = Object.fromEntries(
  Object.values(detectors).map(({ id, timing }) => [
    id,
    { default: true, meaning: `Include this ${timing} detector.` },
  ]),
);
const PREFIX = 'include.';

function presetPicker({ choices }: Input): Field {
  return picker('preset', 'Preset', ['default', 'paper'], choices);
}

/** A saved preset or model enters beside the plain detector. `valueOf` gives it as a call or as a cell takes it. */
function entrants<Value>(
  { choices, attached }: Input,
  valueOf: (saved: Saved, attachment: Attachment) => Value,
): (string | (Saved & Partial<Record<SavedKind, Value>>))[] {
  const included = typedSettings(INCLUDED, choices, PREFIX);
  const fromFiles = (['preset', 'model'] as const).flatMap((kind) => {
    const attachment = attached[kind];
    if (!attachment) return [];
    const saved = readSaved(kind, attachment);
    return [{ detector: saved.detector, [kind]: valueOf(saved, attachment) }];
  });
  return [...Object.keys(INCLUDED).filter((id) => included[id] !== false), ...fromFiles];
}

function compareOptions(input: Input): CompareOptions {
  return { preset: presetPicker(input).value, protocol: protocolPicker(input.choices).value };
}

export const compareAnalysis: Analysis = {
  form: (input) => ({
    pickers: [
      personPicker(input),
      withAttachment(presetPicker(input), FROM_FILE, input),
      modelPicker(input),
      protocolPicker(input.choices),
      unitPicker(input.choices),
    ],
    parameters: parameterFields(INCLUDED, input.choices, {}, PREFIX),
  }),

  run(input, onProgress) {
    const field = entrants(input, (saved) => saved);
    const comparison = compare(input.data, field, { ...compareOptions(input), onProgress });
    return toOutcome(comparison, 'Detectors compared', '-comparison.html');
  },

  cells(input) {
    const field = entrants(input, (_, attachment) => savedCode(attachment));
    return [show(call('compare', DATA, field, compareOptions(input)), input.choices)];
  },
};
