import type { Question, QuestionScope } from '../../src/views/format/question';
import { button, element } from '../dom';
import type { Host } from '../host';

type Answer = NonNullable<Host['answer']>;

export function answerButtons(scope: QuestionScope, { label, option, choices }: Question, answer: Answer): HTMLElement {
  const buttons = choices.map(({ value, label: text }) => button(text, () => answer({ ...scope, option, value })));
  return element('div', { class: 'toolbar answers', role: 'group', 'aria-label': label }, ...buttons);
}

export function answerList(scope: QuestionScope, question: Question, answer: Answer): HTMLElement {
  const { label, option, choices, chosen } = question;
  const options = choices.map(({ value, label: text }) => element('option', { value }, text));
  const list = element(
    'select',
    { 'aria-label': label, 'data-question': JSON.stringify([scope.table, label]) },
    ...options,
  );
  list.value = chosen ?? '';
  list.addEventListener('change', () => answer({ ...scope, option, value: list.value }));
  return list;
}
