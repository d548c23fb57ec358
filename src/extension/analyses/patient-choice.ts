import { patientsIn } from '../../node/patients';
import type { Patient } from '../../simulation/patients/patient';
import { BROWSE_FOLDER } from '../panel/choices';
import type { Field } from '../panel/protocol';
import type { Input } from './analysis';
import { Code, quote } from './code';
import { picker, withAttachment } from './fields';

export function patientsPicker(input: Input): Field {
  const browse = { value: BROWSE_FOLDER, label: "UVA/Padova, from simglucose's tables…" };
  return withAttachment(picker('patients', 'Patients', ['Hovorka'], {}), browse, input);
}

export function chosenPatients({ attached: { patients } }: Input): Patient[] | undefined {
  return patients && patientsIn(patients.path, patients.files);
}

export function patientsCode({ attached: { patients } }: Input): Code | undefined {
  return patients && new Code(`await loadPatients(${quote(patients.path)})`);
}
