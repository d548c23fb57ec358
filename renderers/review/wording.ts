import { suggestsMeal, type DoubtfulEvent, type EditedEntry, type Meal } from '../../src/recording/edits';
import { describeOrigin } from '../../src/recording/origin';
import type { Decision } from '../../src/recording/recording';
import type { Time } from '../../src/recording/time';
import { formatCompact } from '../../src/views/format/compact-number';
import { OUTCOME_LABELS } from '../../src/views/format/outcome';
import { toMinuteText } from '../trace/series';
import type { Item } from './items';

export function timeText(time: Time): string {
  return toMinuteText(Math.round(60 * time));
}

export function describeMeal({ time, grams, food }: Meal): string {
  const size = grams === undefined ? 'size unknown' : `${formatCompact(grams)} g`;
  return [timeText(time), size, food].filter(Boolean).join(', ');
}

/** Whole sentences. */
export function describeItem({ time, meal, deleted, doubt, decision }: Item): string {
  const entry = (meal ?? deleted)?.entry;
  const sentences = [
    entry ? describeMeal(entry) : timeText(time),
    meal && describeEdit(meal),
    deleted && 'You deleted this meal',
    doubt?.description,
    decision && describeDecision(decision),
  ];
  return `${sentences.filter(Boolean).join('. ')}.`;
}

/** What accepting and rejecting will do. */
export function describeChoices({ finding, suggested }: DoubtfulEvent): { accept: string; reject: string } {
  if (suggestsMeal(finding)) return { accept: 'Accept as a meal', reject: 'Reject' };
  if (finding === 'missed') return { accept: 'Accept the meal', reject: 'Reject and delete' };
  const accept = suggested ? `Accept and move to ${timeText(suggested.time).slice(-5)}` : 'Accept the finding';
  return { accept, reject: 'Reject the finding' };
}

function describeEdit({ entry: { origin }, edit, logged }: EditedEntry): string | undefined {
  const before = edit && logged ? ` (the diary has ${describeMeal(logged)})` : '';
  return origin && `This meal was ${describeOrigin(origin)}${before}`;
}

function describeDecision({ edit, finding }: Decision): string {
  const label = OUTCOME_LABELS[finding === 'detection' ? 'unjudged' : finding];
  return `You ${edit === 'confirm' ? 'accepted' : 'rejected'} "${label}"`;
}
