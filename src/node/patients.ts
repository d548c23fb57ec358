import { DataError } from '../errors';
import type { SourceFile } from '../formats/dataset';
import type { Patient } from '../simulation/patients/patient';
import { SIMGLUCOSE_FILES, readSimglucosePatients, type TableFile } from '../simulation/patients/simglucose-tables';
import { readSources, textOf } from './load';

/** Reads UVA/Padova patients from simglucose's folder `params`, for the option `patients` of `simulate` and `trial`. */
export async function loadPatients(folder: string): Promise<Patient[]> {
  return patientsIn(folder, await readSources([folder]));
}

export function patientsIn(folder: string, files: readonly SourceFile[]): Patient[] {
  const table = (name: string): TableFile => {
    const file = files.find((candidate) => `/${candidate.name}`.toLowerCase().endsWith(`/${name.toLowerCase()}`));
    if (!file)
      throw new DataError(`There is no ${name} here. Give the folder "params" of simglucose.`, { file: folder });
    return { name: file.name, text: textOf(file) };
  };
  return readSimglucosePatients({
    parameters: table(SIMGLUCOSE_FILES.parameters),
    therapy: table(SIMGLUCOSE_FILES.therapy),
  });
}
