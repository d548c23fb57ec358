import { compare } from '../../assessment/comparison/compare';
import type { ParameterTable } from '../../detectors/parameters';
import { detectors } from '../../detectors/registry';
import { toOutcome, type Analysis, type Input } from './analysis';
import { DATA, call, show } from './code';
import { parameterFields, personPicker, picker, protocolPicker, typedSettings, unitPicker } from './fields';

const INCLUDED: ParameterTable = Object.fromEntries(
  Object.values(detectors).map(({ id, timing }) => [
    id,
    { default: true, meaning: `Include this ${timing} detector.` },
  ]),
);
const PREFIX = 'include.';

function chosen({ choices }: Input): { ids: string[]; options: { preset: string; protocol: string } } {
  const included = typedSettings(INCLUDED, choices, PREFIX);
  return {
    ids: Object.keys(INCLUDED).filter((id) => included[id] !== false),
    options: { preset: choices.preset ?? 'default', protocol: protocolPicker(choices).value },
  };
}

export const compareAnalysis: Analysis = {
  form: (input) => ({
    pickers: [
      personPicker(input),
      picker('preset', 'Preset', ['default', 'paper'], input.choices),
      protocolPicker(input.choices),
      unitPicker(input.choices),
    ],
    parameters: parameterFields(INCLUDED, input.choices, {}, PREFIX),
  }),

  run(input, onProgress) {
    const { ids, options } = chosen(input);
    return toOutcome(compare(input.data, ids, { ...options, onProgress }), 'Detectors compared', '-comparison.html');
  },

  cells(input) {
    const { ids, options } = chosen(input);
    return [show(call('compare', DATA, ids, options), input.choices)];
  },
};
