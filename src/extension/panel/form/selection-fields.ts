import { UsageError } from '../../../errors';
import { LOGGED_DAYS_MEANING, checkSelection, type Selection } from '../../../formats/selection';
import type { Choices, Field, Form } from '../protocol';
import { valueField } from './fields';

/** The picker `person` says whose plot is shown, so these have names of their own. */
const NAMES = { from: 'data.from', to: 'data.to', person: 'data.person', loggedDays: 'data.loggedDays' } as const;
const LABELS = {
  from: 'From date',
  to: 'To date',
  person: 'Only these people',
  loggedDays: 'Only logged days',
} as const;

export function selectionOf(choices: Choices): Selection {
  const typed = (name: string): string | undefined => (choices[name]?.trim() ? choices[name].trim() : undefined);
  const loggedDays = choices[NAMES.loggedDays] === 'true' || undefined;
  return { from: typed(NAMES.from), to: typed(NAMES.to), person: typed(NAMES.person), loggedDays };
}

export function selectionFields(choices: Choices): Form {
  const selection = selectionOf(choices);
  const date = (end: 'from' | 'to'): Field => ({
    name: NAMES[end],
    label: LABELS[end],
    value: choices[NAMES[end]] ?? '',
    placeholder: 'YYYY-MM-DD',
    error: isValid({ [end]: selection[end] }) ? undefined : 'Give a date such as 2024-03-04.',
  });
  const hint = 'Their ids, with commas between. Leave it empty to use everyone.';
  return {
    pickers: [date('from'), date('to')],
    parameters: [
      valueField(NAMES.loggedDays, { label: LABELS.loggedDays, default: false, meaning: LOGGED_DAYS_MEANING }, choices),
      { name: NAMES.person, label: LABELS.person, value: choices[NAMES.person] ?? '', hint },
    ],
  };
}

/** How advice names the control of an option that selects. */
export function describeSelectionControl(option: string): string | undefined {
  if (option === 'from' || option === 'to') return `"${LABELS[option]}"`;
  return option === 'person' || option === 'loggedDays' ? `"${LABELS[option]}" (under Parameters)` : undefined;
}

function isValid(selection: Selection): boolean {
  try {
    checkSelection(selection);
    return true;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}
