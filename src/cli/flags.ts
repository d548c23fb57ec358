import { InvalidArgumentError, Option } from 'commander';
import type { Selection } from '../formats/selection';
import { flagOf } from '../messages';
import { GLUCOSE_UNITS, type GlucoseUnit } from '../recording/units';

/** The flags of a command as commander has parsed them, by their names in camel case. */
export interface Flags extends Selection {
  readonly [name: string]: unknown;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly displayUnit?: GlucoseUnit;
  readonly out?: string;
  readonly report?: string;
  readonly edits?: string | boolean;
  readonly alarms?: readonly string[];
  readonly force?: boolean;
  readonly threads?: number;
}

export function jsonFlag(): Option {
  return new Option('--json', 'Print JSON and nothing else.');
}

export function csvFlag(): Option {
  return new Option('--csv', 'Print CSV and nothing else.').conflicts('json');
}

export function displayUnitFlag(): Option {
  return new Option('--display-unit <unit>', 'The unit in which glucose is shown.').choices(GLUCOSE_UNITS);
}

export function fileFlag(name: string, help: string): Option {
  return new Option(`${name === 'out' ? '-o, ' : ''}${flagOf(name)} <file>`, help);
}

export function forceFlag(): Option {
  return new Option('--force', 'Replace an existing file, even if it may contain data.');
}

export function threadsFlag(): Option {
  const help = 'The maximum number of processor cores to use. The default is all of them.';
  return new Option('--threads <number>', help).argParser((text) => {
    if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of 1 or more.');
    return Number(text);
  });
}

/** Gathers a repeated `name=value` flag. */
export function addAssignment(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as name=value.');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1) };
}

/** Gathers a flag that may be repeated. */
export function addValue(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Gathers a flag that may be repeated, or list several values with commas between. */
export function addItems(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

/** Those of the parsed `flags` that `table` names. */
export function flagsIn(table: object, flags: object): Record<string, string> {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(table, name)));
}
