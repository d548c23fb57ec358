import { Option, type Command } from 'commander';
import type { Search } from '../../assessment/tuning/space';
import { tune } from '../../assessment/tuning/tune';
import { UsageError } from '../../errors';
import type { ImportOptions } from '../../formats/options';
import { toStoredText } from '../../stored';
import { addDetectorFlags, chooseDetector, type DetectorFlags } from '../detector-flags';
import { addItems, addSaveFlags, parseNumber, protocolFlag, type SaveFlags } from '../flags';
import { dataCommand, loadData } from '../input';
import { onProgress } from '../output';
import { addPresentFlags, present, type PresentFlags } from '../present';
import { checkTargets, save } from '../save';

interface Flags extends ImportOptions, DetectorFlags, PresentFlags, SaveFlags {
  readonly protocol: string;
  readonly search?: readonly string[];
  readonly objective?: string;
  readonly mostFalseAlarms?: number;
  readonly perPerson?: boolean;
}

export function addTune(program: Command): void {
  const command = addDetectorFlags(
    dataCommand(program, 'tune', "search a detector's parameters, and score the best on held-out data"),
  )
    .addOption(protocolFlag())
    .option(
      '--search <name[=a,b,c]>',
      'a parameter to vary; repeat it for more (default: the thresholds)',
      (text, earlier?: string[]) => [...(earlier ?? []), text],
    )
    .addOption(new Option('--objective <name>', 'what to maximise; recall needs a cap').choices(['f1', 'recall']))
    .option('--most-false-alarms <number>', 'the cap, a day', parseNumber)
    .option('--per-person', "find each person's own settings");
  addSaveFlags(addPresentFlags(command), 'save the result as a preset').action(
    async (paths: string[], flags: Flags) => {
      const { protocol, objective, mostFalseAlarms, perPerson, out, force } = flags;
      const { detector: named, ...chosen } = await chooseDetector(flags);
      const search = flags.search && toSearch(flags.search);
      const data = await loadData(paths, flags);
      checkTargets([out, flags.report], { inputs: data, force });
      const aims = { search, protocol, objective, mostFalseAlarms, perPerson };
      const tuning = tune(data, named, { ...chosen, ...aims, onProgress });
      if (out !== undefined) save(out, toStoredText(tuning.preset), { inputs: data, force });
      const detector = tuning.detector.id;
      present(tuning, flags, { title: `Tuning ${detector}`, inputs: data, json: () => ({ ...tuning, detector }) });
    },
  );
}

function toSearch(given: readonly string[]): Search {
  const axes = given.map((text) => text.split('='));
  if (axes.every((parts) => parts.length === 1)) return given.flatMap((names) => addItems(names));
  if (axes.some((parts) => parts.length !== 2))
    throw new UsageError('Give values for every --search, as name=a,b,c, or for none.');
  return Object.fromEntries(axes.map(([name, values]) => [name, addItems(values)]));
}
