import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Patient } from '../src/simulation/patients/patient';
import { SIMGLUCOSE_FILES, readSimglucosePatients } from '../src/simulation/patients/simglucose-tables';

export function readPatients(folder: string): Patient[] {
  const table = (name: string) => ({ name, text: readFileSync(path.join(folder, name), 'utf8') });
  return readSimglucosePatients({
    parameters: table(SIMGLUCOSE_FILES.parameters),
    therapy: table(SIMGLUCOSE_FILES.therapy),
  });
}
