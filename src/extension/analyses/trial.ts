import type { Settings } from '../../detectors/parameters';
import { detectors, findDetector } from '../../detectors/registry';
import type { TrialDesign } from '../../simulation/trials/design';
import { trial, trials } from '../../simulation/trials/trial';
import { OPTION } from '../panel/choices';
import type { Field } from '../panel/protocol';
import { toOutcome, type Analysis, type Input } from './analysis';
import { call, show } from './code';
import { DetectorChoice } from './detector-choice';
import { parameterFields, picker, typedSettings, unitPicker } from './fields';
import { chosenPatients, patientsCode, patientsPicker } from './patient-choice';

const ONLINE = Object.keys(detectors).filter((id) => detectors[id].timing === 'online');

function chosen(input: Input): { field: Field; design: TrialDesign; choice: DetectorChoice; options: Settings } {
  const field = picker('trial', 'Trial', Object.keys(trials), input.choices);
  const design = trials[field.value];
  const choice = new DetectorChoice(
    input,
    { detector: findDetector(design.detector).id, preset: design.preset },
    ONLINE,
  );
  return { field, design, choice, options: typedSettings(design.parameters, input.choices, OPTION) };
}

export const trialAnalysis: Analysis = {
  form(input) {
    const { field, design, choice } = chosen(input);
    return {
      pickers: [field, patientsPicker(input), ...choice.pickers, unitPicker(input.choices)],
      parameters: [...parameterFields(design.parameters, input.choices, {}, OPTION), ...choice.parameters],
    };
  },

  run(input, onProgress) {
    const { design, choice, options } = chosen(input);
    const result = trial(design.id, {
      ...options,
      detector: choice.detector,
      ...choice.options,
      patients: chosenPatients(input),
      onProgress,
    });
    return toOutcome(result, design.title, `-${design.id}-trial.html`);
  },

  cells(input) {
    const { design, choice, options } = chosen(input);
    const { code, detector } = choice;
    const method = { detector: detector.id, ...code, preset: code.preset ?? 'default' };
    return [show(call('trial', design.id, { ...options, ...method, patients: patientsCode(input) }), input.choices)];
  },
};
