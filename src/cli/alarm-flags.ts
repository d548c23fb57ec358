import { Option, type Command } from 'commander';
import type { OptionTable, OptionValues } from '../analyses/options';
import { detectors } from '../detectors/registry';
import { UsageError } from '../errors';
import { CLOCK_OPTIONS, TIMINGS, type AlarmsOptions } from '../formats/alarms/alarms';
import { loadAlarms } from '../node/load';
import { addValue, type Flags } from './flags';

export function takesAlarms(table: OptionTable): boolean {
  return Object.values(table).some((option) => 'takesAlarms' in option);
}

export function addAlarmFlags(command: Command, table: OptionTable): void {
  const role = 'detectors' in table ? 'to add to the detectors. Repeat the flag for more' : 'in place of a detector';
  const alarms = `A table with the id and the time of each of your own alarms, ${role}.`;
  const timing =
    'Whether those times are of online alarms or of the starts of meals. The default is online, unless a column meal_time repeats the times.';
  command.addOption(new Option('--alarms <file>', alarms).argParser(addValue));
  command.addOption(new Option('--timing <timing>', timing).choices(TIMINGS));
}

/** The options, with the files of `--alarms` as their detector or among their detectors. */
export async function withAlarms(table: OptionTable, options: OptionValues, flags: Flags): Promise<OptionValues> {
  const { alarms: files = [] } = flags;
  if (files.length === 0) {
    if (flags.timing !== undefined)
      throw new UsageError('--timing is only for --alarms. A detector has its own timing.');
    return options;
  }
  const reading: AlarmsOptions = Object.fromEntries(['timing', ...CLOCK_OPTIONS].map((name) => [name, flags[name]]));
  const alarms = await Promise.all(files.map((file) => loadAlarms(file, reading)));
  if ('detectors' in table) {
    return {
      ...options,
      detectors: [...((options.detectors as string[] | undefined) ?? Object.keys(detectors)), ...alarms],
    };
  }
  if (files.length > 1) throw new UsageError('Give --alarms once. To score several files, use prandial compare.');
  const other = ['detector', 'preset', 'set', 'model'].find((name) => flags[name] !== undefined);
  if (other) throw new UsageError(`--alarms takes the place of a detector, so leave out --${other}.`);
  return { ...options, detector: alarms[0] };
}
