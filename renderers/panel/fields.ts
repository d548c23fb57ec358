import type { Field } from '../../src/extension/panel/protocol';
import { element } from '../dom';
import { dropdown, textField, type Input } from './toolkit';

/** Long enough to finish typing a number, and short enough to feel immediate. */
const TYPING_PAUSE_MILLISECONDS = 250;

interface Drawn {
  readonly node: HTMLElement;
  readonly input: Input;
  readonly error: HTMLElement;
}

/** A row of fields that is updated in place, so that a result arriving never takes the focus or the half-typed text. */
export class FieldList {
  readonly node = element('div', { class: 'fields' });
  private drawn = new Map<string, Drawn>();

  constructor(private readonly onChoose: (name: string, value: string) => void) {}

  show(fields: readonly Field[]): void {
    const keyOf = ({ name, label, options, hint }: Field): string => JSON.stringify([name, label, options, hint]);
    const next = new Map(fields.map((field) => [keyOf(field), this.update(field, this.drawn.get(keyOf(field)))]));
    for (const [key, { node }] of this.drawn) if (!next.has(key)) node.remove();
    [...next.values()].forEach(({ node }, index) => {
      const present = this.node.children.item(index);
      if (present !== node) this.node.insertBefore(node, present);
    });
    this.drawn = next;
  }

  private update(field: Field, existing?: Drawn): Drawn {
    const drawn = existing ?? this.draw(field);
    const isBeingTyped = !field.options && drawn.node.contains(document.activeElement);
    if (existing && !isBeingTyped) drawn.input.value = field.value;
    drawn.input.ariaInvalid = String(field.error !== undefined);
    drawn.error.textContent = field.error ?? '';
    return drawn;
  }

  private draw({ name, label, value, options, hint, placeholder }: Field): Drawn {
    const choose = (chosen: string): void => this.onChoose(name, chosen);
    const input = options ? dropdown(label, options, value, choose) : debouncedTextField(label, value, choose);
    if (placeholder !== undefined) input.setAttribute('placeholder', placeholder);
    const error = element('span', { class: 'error', role: 'alert' });
    const heading = options && element('span', { class: 'label' }, label);
    const help = hint !== undefined && element('span', { class: 'hint note' }, hint);
    return { node: element('div', { class: 'field', 'data-field': name }, heading, input, error, help), input, error };
  }
}

/** Reports its text at a pause in the typing, or sooner if the focus leaves, so that a button acts on what it shows. */
function debouncedTextField(label: string, value: string, onTyped: (text: string) => void): Input {
  let timer: number | undefined;
  const report = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    onTyped(input.value);
  };
  const input = textField(label, value, () => {
    clearTimeout(timer);
    timer = setTimeout(report, TYPING_PAUSE_MILLISECONDS);
  });
  input.addEventListener('focusout', report);
  return input;
}
