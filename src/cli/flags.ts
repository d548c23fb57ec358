import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_PROTOCOL, protocols } from '../assessment/protocols/registry';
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
  return command.option('-o, --out <file>', meaning, fallback).option('--force', 'replace a file that may hold data');
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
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
