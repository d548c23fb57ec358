import { resolveSettings } from '../../detectors/parameters';
import { inspect } from '../../formats/inspect';
import { writeTidyCsv } from '../../formats/write-tidy';
import { SIMULATE_PARAMETERS, simulate } from '../../simulation/simulate';
import { view } from '../../views/display';
import { inspectionView } from '../../views/inspection-view';
import { plainTrace, traceBlock } from '../../views/trace-block';
import { count, people } from '../../views/words';
import { OPTION } from '../panel/choices';
import type { Analysis } from './analysis';
import { call, show } from './code';
import { parameterFields, typedSettings, unitPicker } from './fields';
import { chosenPatients, patientsCode, patientsPicker } from './patient-choice';

export const simulateAnalysis: Analysis = {
  form: (input) => ({
    pickers: [patientsPicker(input), unitPicker(input.choices)],
    parameters: parameterFields(SIMULATE_PARAMETERS, input.choices, {}, OPTION),
  }),

  run(input, onProgress) {
    const settings = resolveSettings(SIMULATE_PARAMETERS, typedSettings(SIMULATE_PARAMETERS, input.choices, OPTION));
    const data = simulate({ ...settings, patients: chosenPatients(input), onProgress });
    const findings = `${people(data.recordings.length)} simulated for ${count(Number(settings.days), 'day')}, with every meal labelled exactly.`;
    const everyone = data.recordings.map((recording) => ({ recording }));
    return {
      views: (shown) => [
        view('simulation', { findings }, [
          traceBlock(everyone, shown, ({ recording }) => plainTrace(recording, shown)),
        ]),
        inspectionView(inspect(data), shown),
      ],
      exports: () => [{ label: 'The data, as tidy CSV', suffix: '-simulated.csv', write: () => writeTidyCsv(data) }],
    };
  },

  cells(input) {
    const options = { ...typedSettings(SIMULATE_PARAMETERS, input.choices, OPTION), patients: patientsCode(input) };
    return [`const data = ${call('simulate', options)};\ndata`, show('detect(data)', input.choices)];
  },
};
