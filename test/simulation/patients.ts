import { readFileSync } from 'node:fs';
import { SIMGLUCOSE_FILES, readSimglucosePatients } from '../../src/simulation/patients/simglucose-tables';
import { sharedPath } from '../shared';

const table = (name: string) => ({ name, text: readFileSync(sharedPath('data/simglucose', name), 'utf8') });

export const simglucoseTables = () => ({
  parameters: table(SIMGLUCOSE_FILES.parameters),
  therapy: table(SIMGLUCOSE_FILES.therapy),
});

export const simglucosePatients = () => readSimglucosePatients(simglucoseTables());
