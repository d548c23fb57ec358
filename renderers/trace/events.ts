import type { Outcome } from '../../src/views/format/outcome';
import { pagedTable } from '../blocks/table';
import { button, element, select } from '../dom';
import { MARKS, glyph } from '../marks';
import type { Person, TraceEvent } from './person';
import { toMinuteText, valueAt } from './series';

const PAGE_ROWS = 5;
const AUDIT_FINDINGS = ['unlogged', 'mistimed', 'no-response', 'no-bolus'] as const;

interface EventActions {
  readonly zoomTo: (time: number) => void;
  readonly reveal?: (time: number) => void;
  readonly onFilter: (name: string) => void;
}

/** The detections and the misses, as a table that leads to the plot and to the file. */
export function drawEvents(person: Person, filter: string | undefined, actions: EventActions): HTMLElement | undefined {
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
      element('td', { class: 'numeric' }, Number.isNaN(glucose) ? 'no reading' : glucose.toFixed(person.decimals)),
      element('td', { class: 'prose' }, detail),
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
    const head = ['Time', 'Event', `Glucose, ${person.unit}`, 'Detail', ...(reveal ? ['Source'] : [])].map(
      (text, column) => element('th', { scope: 'col', class: column === 2 ? 'numeric' : undefined }, text),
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

function eventLists({ detections, meals }: Person): Map<string, readonly TraceEvent[]> {
  const having = (...outcomes: Outcome[]): TraceEvent[] =>
    [...detections, ...meals]
      .filter(({ mark }) => outcomes.some((outcome) => MARKS[outcome] === mark))
      .sort((a, b) => a.time - b.time);
  const lists: [string, readonly TraceEvent[]][] = [
    ['False alarms and misses', having('false', 'missed')],
    ['False alarms', having('false')],
    ['Missed meals', having('missed')],
    ['All findings', having(...AUDIT_FINDINGS)],
    ...AUDIT_FINDINGS.map((finding): [string, TraceEvent[]] => [MARKS[finding].label, having(finding)]),
    ['All detections', detections],
  ];
  return new Map(lists.filter(([, events]) => events.length > 0));
}
