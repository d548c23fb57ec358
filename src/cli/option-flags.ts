/** The flags and the help that an analysis's table of options gives, and the options that those flags stand for. */
import { Option as Flag, type Command } from 'commander';
import { allOptions, furtherOptions } from '../analyses/options';
import type { CompoundKind, CompoundOption, Option, OptionTable, OptionValues } from '../analyses/options';
import type { Search } from '../assessment/tuning/space';
import { describeValues, type ValueRule } from '../detectors/parameters';
import { detectors } from '../detectors/registry';
import { UsageError } from '../errors';
import { flagOf } from '../messages';
import { readFile } from '../node/collect';
import { disk } from '../node/disk';
import { loadPatients } from '../node/patients';
import { parseSaved, type SavedKind } from '../node/saved';
import { addAlarmFlags, takesAlarms, withAlarms } from './alarm-flags';
import { addAssignment, addItems, addValue, type Flags } from './flags';

interface CompoundFlag {
  readonly flag: (option: CompoundOption) => Flag;
  /** Turns what was typed into what the library takes. */
  readonly read?: (typed: never) => unknown;
}

const REPEAT = 'Repeat the flag for more.';

const COMPOUND_FLAGS: Readonly<Record<CompoundKind, CompoundFlag>> = {
  detector: {
    flag: ({ meaning }) => new Flag('--detector <id>', `${meaning} The detectors are listed below.`),
  },
  detectors: {
    flag: ({ meaning }) => new Flag('--detector <ids>', `${meaning} Put commas between their ids.`).argParser(addItems),
  },
  preset: {
    flag: ({ meaning }) => new Flag('--preset <name or file>', meaning),
    read: (typed: string) => (/[./\\]/.test(typed) ? loadSaved('preset', typed) : typed),
  },
  settings: {
    flag: ({ meaning }) => new Flag('--set <name=value>', `${meaning} ${REPEAT}`).argParser(addAssignment),
  },
  model: {
    flag: ({ meaning }) => new Flag('--model <file>', meaning),
    read: (typed: string) => loadSaved('model', typed),
  },
  search: {
    flag: ({ meaning }) => new Flag('--search <name[=a,b,c]>', `${meaning} ${REPEAT}`).argParser(addValue),
    read: toSearch,
  },
  patients: { flag: ({ meaning }) => new Flag('--patients <folder>', meaning), read: loadPatients },
};

/** Gives the command a flag for each option, but for the one that it takes as `argument`. */
export function addOptionFlags(command: Command, table: OptionTable, argument?: string): Command {
  for (const [name, option] of Object.entries(allOptions(table))) {
    // An option that comes with an id may have another default with each, so the help lists it under each.
    if (name !== argument) command.addOption(toFlag(name, option).hideHelp(!Object.hasOwn(table, name)));
  }
  if (takesAlarms(table)) addAlarmFlags(command, table);
  if (!('settings' in table)) {
    command.option('--set <name=value>', 'Another way to give any option of the analysis.', addAssignment);
  }
  for (const [id, further] of furtherOptions(table)) {
    const values = Object.entries(further).flatMap(([name, option]) =>
      option.kind ? [] : [[`${flagOf(name)} `, option] as const],
    );
    command.addHelpText('after', describeAll(`Further options with ${id}:`, values));
  }
  return 'settings' in table ? command.addHelpText('after', () => describeDetectors(table)) : command;
}

/** Reads the files that the flags name. The values are checked by the analysis. */
export async function readOptions(table: OptionTable, flags: Flags): Promise<OptionValues> {
  const options: Record<string, unknown> = 'settings' in table ? {} : { ...(flags.set as object | undefined) };
  for (const [name, option] of Object.entries(allOptions(table))) {
    const typed = flags[toFlag(name, option).attributeName()];
    const read = option.kind && option.kind !== 'id' ? COMPOUND_FLAGS[option.kind].read : undefined;
    if (typed !== undefined) options[name] = read ? await read(typed as never) : typed;
    else if (!option.kind && option.forPlots) options[name] = flags.json === true || flags.report !== undefined;
  }
  return takesAlarms(table) ? withAlarms(table, options, flags) : options;
}

export function toFlag(name: string, option: Option): Flag {
  if (option.kind === 'id') {
    const fallback = option.default === undefined ? '' : ` The default is ${option.default}.`;
    return new Flag(`${flagOf(name)} <id>`, option.meaning + fallback).choices(option.choices);
  }
  if (option.kind) return COMPOUND_FLAGS[option.kind].flag(option);
  const { meaning = '', default: fallback, forPlots } = option;
  if (fallback === false) return new Flag(flagOf(name), meaning);
  const usual = forPlots ? 'true with --json or --report' : fallback;
  const values = `Give ${describeValues(option)}.${usual === undefined ? '' : ` The default is ${String(usual)}.`}`;
  return new Flag(`${flagOf(name)} <value>`, `${meaning} ${values}`);
}

function describeDetectors({ detector }: Partial<OptionTable>): string {
  const only = detector?.kind === 'detector' ? detector : undefined;
  return Object.values(detectors)
    .filter(({ timing }) => timing === (only?.timing ?? timing))
    .map(({ id, timing, presets, parameters }) => {
      const usual = !only?.timing && id === only?.default ? ', the default' : '';
      const heading = `Detector ${id}${usual} (${timing}; presets: ${Object.keys(presets).join(', ')}):`;
      return describeAll(
        heading,
        Object.entries(parameters).map(([name, parameter]) => [`${name}=`, parameter]),
      );
    })
    .join('\n');
}

/** Each value is listed with its default, after the text that `prefix` gives. */
function describeAll(heading: string, values: readonly (readonly [prefix: string, ValueRule])[]): string {
  const lines = values.map(
    ([prefix, rule]) => `  ${prefix}${String(rule.default)}  (${describeValues(rule)})\n      ${rule.meaning ?? ''}`,
  );
  return [`\n${heading}`, ...lines].join('\n');
}

async function loadSaved(kind: SavedKind, file: string): Promise<object> {
  return parseSaved(kind, await readFile(disk, { location: file, optional: false }));
}

function toSearch(typed: readonly string[]): Search {
  const axes = typed.map((text) => text.split('='));
  if (axes.every((parts) => parts.length === 1)) return typed.flatMap((names) => addItems(names));
  if (axes.some((parts) => parts.length !== 2)) {
    throw new UsageError('Give values with every --search, as in name=a,b,c, or give them with none.');
  }
  return Object.fromEntries(axes.map(([name, values]) => [name, addItems(values)]));
}
