import type { Patient } from '../src/simulation/patients/patient';
import type { SimulateOptions } from '../src/simulation/simulate';
import PATIENTS from './sample-patients.json';

/** The patients are stored, not drawn: the tests of released models count detections in these very files. */
const patientsOf = (file: keyof typeof PATIENTS): SimulateOptions => ({
  patients: PATIENTS[file] as Patient[],
  people: PATIENTS[file].length,
  group: 'all',
});

/** How each file of media/samples is made. */
export const SAMPLES: Readonly<Record<string, SimulateOptions>> = {
  'two-weeks.csv': {
    ...patientsOf('two-weeks.csv'),
    seed: 9,
    days: 14,
    dropouts: 0.3,
    calibrations: 0.4,
    compressionLows: 0.15,
  },
  'cohort.csv': {
    ...patientsOf('cohort.csv'),
    seed: 11,
    days: 10,
    dropouts: 0.3,
    calibrations: 0.2,
    compressionLows: 0.1,
  },
};
