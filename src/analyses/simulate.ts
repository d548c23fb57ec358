import { inspect } from '../formats/inspect';
import { writeTidyCsv } from '../formats/write-tidy';
import { SIMULATE_PARAMETERS, simulate as simulatePatients } from '../simulation/simulate';
import { inspectionView } from '../views/inspection-view';
import { simulationView } from '../views/simulation-view';
import { defineAnalysis } from './define';
import { PATIENTS_OPTION } from './options';

export const simulate = defineAnalysis({
  name: 'simulate',
  summary: 'Simulates virtual patients on pump therapy, with the exact time and size of every meal.',
  input: 'nothing',
  options: { patients: PATIENTS_OPTION, ...SIMULATE_PARAMETERS },
  run: (_, options) => simulatePatients(options),
  view: simulationView,
  moreViews: (data, options) => [inspectionView(inspect(data), options)],
  json: inspect,
  exports: [
    {
      label: 'The data, as tidy CSV',
      suffix: '-simulated.csv',
      flag: 'out',
      printed: 'by default',
      write: writeTidyCsv,
    },
  ],
  panel: {
    command: 'prandial.simulateData',
    title: 'Simulate Data',
    cells: ({ ownCall, show }) => [`const data = ${ownCall};\ndata`, show('detect(data)')],
  },
});
