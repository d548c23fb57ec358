import type { MealMark } from '../../src/views/format/trace';
import { pagedTable } from '../blocks/table';
import { button, element, select } from '../dom';
import { DETECTION_MARKS, MEAL_MARKS, glyph, type Mark } from '../marks';
import { brief } from '../plot';
import { describeMeal } from './mark-traces';
import { toMinuteText, valueAt, type Person } from './series';

const PAGE_ROWS = 5;
const AUDIT_FINDINGS = ['unlogged', 'mistimed', 'no-response', 'no-bolus'] as const;

interface TraceEvent {
  readonly time: number;
  readonly mark: Mark;
  readonly detail?: string;
}

export interface EventActions {
  readonly zoomTo: (time: number) => void;
  readonly reveal?: (time: number) => void;
  readonly onFilter: (name: string) => void;
}

/** The detections and the misses, as a table that leads to the plot and to the file. */
export function drawEvents(
  person: Person,
  unit: string,
  filter: string | undefined,
  actions: EventActions,
): HTMLElement | undefined {
  const lists = eventLists(person);
  const names = [...lists.keys()];
  if (names.length === 0) return undefined;
  const { zoomTo, reveal, onFilter } = actions;

  const drawRow = ({ time, mark, detail }: TraceEvent): HTMLElement => {
    const glucose = valueAt(person.glucose, time);
    const when = toMinuteText(time);
    const row = element(
      'tr',
      { class: 'leads' },
      element(
        'td',
        {},
        button(when, () => zoomTo(time), `Zoom to ${when}`),
      ),
      element('td', {}, glyph(mark), mark.label),
      element('td', { class: 'numeric' }, Number.isNaN(glucose) ? 'no reading' : brief(glucose)),
      element('td', {}, detail),
      reveal &&
        element(
          'td',
          {},
          button('Show in file', () => reveal(time), `Show ${when} in the file`),
        ),
    );
    row.addEventListener('click', () => zoomTo(time));
    return row;
  };
  const holder = element('div');
  const show = (name: string): void => {
    const head = ['Time', 'Event', `Glucose, ${unit}`, 'Detail', ...(reveal ? ['Source'] : [])].map((text, column) =>
      element('th', { scope: 'col', class: column === 2 ? 'numeric' : undefined }, text),
    );
    holder.replaceChildren(
      pagedTable({ label: name, head, items: lists.get(name) ?? [], pageRows: PAGE_ROWS, drawRow }),
    );
  };

  const chosen = filter !== undefined && lists.has(filter) ? filter : names[0];
  show(chosen);
  const picker = select('Events listed', names, chosen, (name) => {
    show(name);
    onFilter(name);
  });
  const hint = element('span', { class: 'note' }, 'Choose a row to zoom there.');
  return element('div', { class: 'events' }, element('div', { class: 'toolbar' }, picker, hint), holder);
}

function eventLists({ detections, meals }: Person): Map<string, TraceEvent[]> {
  const all = detections.map(({ time, outcome, detail }): TraceEvent => ({
    time,
    detail,
    mark: DETECTION_MARKS[outcome],
  }));
  const falseAlarms = all.filter((event) => event.mark === DETECTION_MARKS.false);
  const mealsThat = (...outcomes: MealMark['outcome'][]): TraceEvent[] =>
    meals
      .filter((meal) => outcomes.includes(meal.outcome))
      .map((meal) => ({ time: meal.time, mark: MEAL_MARKS[meal.outcome], detail: describeMeal(meal) }));
  const misses = mealsThat('missed');
  const lists: [string, TraceEvent[]][] = [
    ['False alarms and misses', [...falseAlarms, ...misses].sort((a, b) => a.time - b.time)],
    ['False alarms', falseAlarms],
    ['Missed meals', misses],
    ['All findings', mealsThat(...AUDIT_FINDINGS)],
    ...AUDIT_FINDINGS.map((finding): [string, TraceEvent[]] => [MEAL_MARKS[finding].label, mealsThat(finding)]),
    ['All detections', all],
  ];
  return new Map(lists.filter(([, events]) => events.length > 0));
}
