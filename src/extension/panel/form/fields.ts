import { describeValues, toValue, type SettingValue, type ValueRule } from '../../../detectors/parameters';
import type { Choices, Field } from '../protocol';

const SWITCH_OPTIONS = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

/** Its value is the user's choice if that is among `values`, and otherwise `fallback`. */
export function picker(
  name: string,
  label: string,
  values: readonly string[],
  chosen?: string,
  fallback = values[0],
): Field {
  const value = values.find((candidate) => candidate === chosen) ?? fallback;
  return { name, label, value, options: values.map((candidate) => ({ value: candidate, label: candidate })) };
}

/** The field of a number, a choice, a switch or text. It shows what the user typed, or else `usual`. */
export function valueField(name: string, rule: ValueRule, choices: Choices, usual = rule.default): Field {
  const value = choices[name] ?? String(usual ?? '');
  const isValid = isLeftOut(rule, value) || toValue(rule, value) !== undefined;
  return {
    name,
    label: labelOf(name.replace(/^\w+\./, ''), rule),
    value,
    options: optionsOf(rule),
    hint: rule.meaning,
    error: isValid ? undefined : `Give ${describeValues(rule)}.`,
  };
}

/** What the user has set in that field, if anything. A value that cannot be used stays as typed, for the run to refuse. */
export function typedValue(name: string, rule: ValueRule, choices: Choices): SettingValue | undefined {
  const text = choices[name];
  return text === undefined || isLeftOut(rule, text) ? undefined : (toValue(rule, text) ?? text);
}

/** "Smallest rise, mg/dL" for `smallestRise`. */
export function labelOf(name: string, rule: { readonly label?: string; readonly unit?: string }): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const { label = words[0].toUpperCase() + words.slice(1), unit } = rule;
  return !unit || label.toLowerCase().split(' ').includes(unit) ? label : `${label}, ${unit}`;
}

function isLeftOut(rule: ValueRule, text: string): boolean {
  return rule.default === undefined && text.trim() === '';
}

function optionsOf(rule: ValueRule): Field['options'] {
  if (!('choices' in rule)) return typeof rule.default === 'boolean' ? SWITCH_OPTIONS : undefined;
  const options = rule.choices.map((value) => ({ value, label: value }));
  return rule.default === undefined ? [{ value: '', label: 'Automatic' }, ...options] : options;
}
