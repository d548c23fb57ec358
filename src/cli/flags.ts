import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_PROTOCOL, protocols } from '../assessment/protocols/registry';
import { describeValues, type ParameterTable } from '../detectors/parameters';
import { flagOf } from '../messages';
import { GLUCOSE_UNITS, type GlucoseUnit } from '../recording/units';

export interface OutputFlags {
  readonly json?: boolean;
  readonly displayUnit?: GlucoseUnit;
}

export interface SaveFlags {
  readonly out?: string;
  readonly force?: boolean;
}

export function jsonFlag(): Option {
  return new Option('--json', 'print JSON and nothing else');
}

export function displayUnitFlag(): Option {
  return new Option('--display-unit <unit>', 'the unit in which to show glucose').choices(GLUCOSE_UNITS);
}

export function protocolFlag(): Option {
  return new Option('--protocol <id>', 'the scoring rule').choices(Object.keys(protocols)).default(DEFAULT_PROTOCOL);
}

export function addSaveFlags(command: Command, meaning: string, fallback?: string): Command {
  return command.option('-o, --out <file>', meaning, fallback).addOption(forceFlag());
}

export function forceFlag(): Option {
  return new Option('--force', 'replace a file that may hold data');
}

export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

/** Gathers a repeated `name=value` flag. */
export function addAssignment(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as name=value.');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1) };
}

/** For the end of a command's help. */
export function describeParameters(heading: string, table: ParameterTable): string {
  const lines = Object.entries(table).map(
    ([name, parameter]) =>
      `  ${name}=${String(parameter.default)}  (${describeValues(parameter)})\n      ${parameter.meaning ?? ''}`,
  );
  return [`\n${heading}`, ...lines].join('\n');
}

/** A flag for each parameter. The call that takes them checks the values and knows the defaults. */
export function addTableFlags(command: Command, table: ParameterTable): Command {
  for (const [name, parameter] of Object.entries(table)) {
    const help = `${parameter.meaning ?? ''} Give ${describeValues(parameter)}; the default is ${String(parameter.default)}.`;
    command.option(`${flagOf(name)} <value>`, help);
  }
  return command;
}

/** Those of the parsed `flags` that `table` names. */
export function flagsIn(table: object, flags: object): Record<string, string> {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(table, name)));
}

/** Gathers a flag that may be repeated, or list several values with commas between. */
export function addItems(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}
