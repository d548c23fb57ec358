import { Option, type Command } from 'commander';
import { writeTidyCsv } from '../../formats/write-tidy';
import { loadPatients } from '../../node/patients';
import { SIMULATE_PARAMETERS, simulate } from '../../simulation/simulate';
import { addAssignment, addSaveFlags, addTableFlags, flagsIn, type SaveFlags } from '../flags';
import { onProgress } from '../output';
import { saveOrPrint } from '../save';

interface Flags extends SaveFlags {
  readonly set?: Readonly<Record<string, string>>;
  readonly patients?: string;
}

export function patientsFlag(): Option {
  return new Option(
    '--patients <folder>',
    "simglucose's parameter tables, for UVA/Padova patients in place of Hovorka ones",
  );
}

export function addSimulate(program: Command): void {
  const command = addTableFlags(
    program.command('simulate').description('write virtual patients as a tidy CSV, with exact labels'),
    SIMULATE_PARAMETERS,
  )
    .option('--set <name=value>', 'another way to give any of the above', addAssignment)
    .option('--csv', 'print CSV, as it does anyway')
    .addOption(patientsFlag());
  addSaveFlags(command, 'where to write it, if not to standard output').action(async (flags: Flags) => {
    const patients = flags.patients === undefined ? undefined : await loadPatients(flags.patients);
    const data = simulate({ ...flags.set, ...flagsIn(SIMULATE_PARAMETERS, flags), patients, onProgress });
    saveOrPrint(flags.out, writeTidyCsv(data), flags);
  });
}
