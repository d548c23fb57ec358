import { Argument, type Command } from 'commander';
import { flagOf } from '../../messages';
import { loadPatients } from '../../node/patients';
import { trial, trials } from '../../simulation/trials/trial';
import { addDetectorFlags, chooseDetector, type DetectorFlags } from '../detector-flags';
import { describeParameters, flagsIn } from '../flags';
import { onProgress } from '../output';
import { addPresentFlags, present, type PresentFlags } from '../present';
import { checkTargets } from '../save';
import { patientsFlag } from './simulate';

const ALL_OPTIONS = Object.values(trials).reduce((all, { parameters }) => ({ ...all, ...parameters }), {});

export function addTrial(program: Command): void {
  const command = program
    .command('trial')
    .description("run a published trial of dosing on a detector's alarms, on virtual patients")
    .addArgument(new Argument('<name>').choices(Object.keys(trials)))
    .addOption(patientsFlag())
    .addHelpText('after', () =>
      Object.values(trials)
        .map(({ id, parameters }) =>
          describeParameters(`The options of trial ${id}, each a flag such as --days 14`, parameters),
        )
        .join('\n'),
    );
  // The trials differ in their defaults, so these are listed by trial instead.
  for (const name of Object.keys(ALL_OPTIONS))
    command.addOption(command.createOption(`${flagOf(name)} <value>`).hideHelp());

  addPresentFlags(addDetectorFlags(command, "the paper's own")).action(
    async (name: string, flags: DetectorFlags & PresentFlags & { patients?: string }) => {
      checkTargets([flags.report], {});
      const patients = flags.patients === undefined ? undefined : await loadPatients(flags.patients);
      const result = trial(name, {
        ...(await chooseDetector(flags)),
        ...flagsIn(ALL_OPTIONS, flags),
        patients,
        onProgress,
      });
      const curves = { glucose: undefined, appearance: undefined, example: undefined };
      present(result, flags, { title: result.title, json: () => ({ ...result, ...curves }) });
    },
  );
}
