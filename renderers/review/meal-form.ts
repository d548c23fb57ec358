import { MOST_GRAMS, type Meal } from '../../src/recording/edits';
import { element } from '../dom';
import { fromDateText } from '../trace/series';
import { timeText } from './wording';

interface FieldRules {
  readonly label: string;
  readonly write: (meal: Meal) => string;
  /** Gives the change, or else says what is wrong. */
  readonly read: (text: string, meal: Meal) => Partial<Meal> | string;
}

export const MEAL_FIELDS: Readonly<Record<keyof Meal, FieldRules>> = {
  time: {
    label: 'Time',
    write: ({ time }) => timeText(time),
    read(text, meal) {
      const [, day = timeText(meal.time).slice(0, 10), clock = ''] = /^(?:(\S+)[ T])?(\d?\d:\d\d)$/.exec(text) ?? [];
      const whole = `${day} ${clock.padStart(5, '0')}`;
      const time = fromDateText(whole) / 60;
      return Number.isFinite(time) && timeText(time) === whole
        ? { time }
        : 'Write the time as 2024-03-04 08:00, or as 08:00.';
    },
  },
  grams: {
    label: 'Carbs, g',
    write: ({ grams }) => String(grams ?? ''),
    read(text) {
      if (text === '') return { grams: undefined };
      const grams = /^\d+([.,]\d\d?)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
      const advice = `Give the grams as a number above 0 and up to ${MOST_GRAMS}, or leave them empty if they are unknown.`;
      return grams > 0 && grams <= MOST_GRAMS ? { grams } : advice;
    },
  },
  food: { label: 'Food or note', write: ({ food }) => food ?? '', read: (text) => ({ food: text || undefined }) },
};

interface FormListener {
  readonly change: (change: Partial<Meal>) => void;
  readonly complain: (problem: string) => void;
  /** The user has finished with a field, by Enter or Escape. */
  readonly leave: () => void;
}

/** The fields of the selected meal. Each is saved when the focus leaves it. */
export class MealForm {
  readonly inputs = { time: this.draw('time'), grams: this.draw('grams'), food: this.draw('food') };
  readonly node = element(
    'div',
    { class: 'toolbar meal-form' },
    ...Object.entries(this.inputs).map(([name, input]) =>
      element('label', {}, MEAL_FIELDS[name as keyof Meal].label, input),
    ),
  );
  private meal?: Meal;
  private typedIn?: keyof Meal;

  constructor(private readonly listener: FormListener) {}

  get hasUnsavedText(): boolean {
    return this.typedIn !== undefined;
  }

  show(meal: Meal | undefined): void {
    this.meal = meal;
    for (const name of ['time', 'grams', 'food'] as const) {
      const text = meal ? MEAL_FIELDS[name].write(meal) : '';
      if (name !== this.typedIn) this.inputs[name].value = text;
      this.inputs[name].disabled = !meal;
    }
  }

  private draw(name: keyof Meal): HTMLInputElement {
    const input = element('input', { type: 'text', name, autocomplete: 'off' });
    input.addEventListener('input', () => (this.typedIn = name));
    input.addEventListener('blur', () => this.save());
    input.addEventListener('keydown', ({ key, isComposing }) => {
      if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
      if (key === 'Escape') this.typedIn = undefined;
      this.listener.leave();
    });
    return input;
  }

  private save(): void {
    const { typedIn, meal } = this;
    this.typedIn = undefined;
    const change = typedIn && meal && MEAL_FIELDS[typedIn].read(this.inputs[typedIn].value.trim(), meal);
    if (typeof change === 'string') this.listener.complain(change);
    else if (change) this.listener.change(change);
    this.show(this.meal);
  }
}
