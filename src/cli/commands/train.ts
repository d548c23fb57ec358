import { Option, type Command } from 'commander';
import type { ImportOptions } from '../../formats/options';
import { toStoredText } from '../../stored';
import { DEFAULT_TRAINER, train, trainers } from '../../training/train';
import { addAssignment, addSaveFlags, describeParameters, type SaveFlags } from '../flags';
import { dataCommand, loadData } from '../input';
import { onProgress, warn } from '../output';
import { addPresentFlags, present, type PresentFlags } from '../present';
import { checkTargets, save } from '../save';

interface Flags extends ImportOptions, PresentFlags, SaveFlags {
  readonly detector: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly seed?: string;
}

export function addTrain(program: Command): void {
  const command = dataCommand(program, 'train', 'train a detector on logged meals')
    .addOption(new Option('--detector <id>', 'the detector').choices(Object.keys(trainers)).default(DEFAULT_TRAINER))
    .option('--seed <number>', 'the same seed gives the same model')
    .option('--set <name=value>', 'change one option of the training; repeat it for more', addAssignment)
    .addHelpText('after', () =>
      Object.entries(trainers)
        .map(([id, { parameters }]) => describeParameters(id, parameters))
        .join('\n'),
    );
  addSaveFlags(addPresentFlags(command), 'save the model, for --model').action(
    async (paths: string[], flags: Flags) => {
      const { detector, seed, out, force } = flags;
      const data = await loadData(paths, flags);
      if (out === undefined) warn(['The model will not be kept. Add --out model.json to save it.']);
      checkTargets([out, flags.report], { inputs: data, force });
      // Training that draws nothing at random has no seed to set.
      const seeding = seed !== undefined && 'seed' in trainers[detector].parameters ? { seed } : {};
      const training = train(data, detector, { ...flags.set, ...seeding, onProgress });
      if (out !== undefined) save(out, toStoredText(training.model), { inputs: data, force });
      present(training, flags, {
        title: `Training ${detector}`,
        inputs: data,
        json: () => ({ ...training, model: undefined, examples: undefined }),
      });
    },
  );
}
