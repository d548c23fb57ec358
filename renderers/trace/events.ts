import { pagedTable } from '../blocks/paged-table';
import { button, element, select } from '../dom';
import type { Host } from '../host';
import { MARKS, glyph } from '../marks';
import type { EventFilter } from './overlay';
import type { UnpackedTrace, TraceEvent } from './unpacked-trace';
import { toMinuteText, valueAt } from './series';

const PAGE_ROWS = 5;
const ERROR_FILTERS: readonly EventFilter[] = [
  { name: 'False alarms and missed meals', outcomes: ['false', 'missed'] },
  { name: 'False alarms', outcomes: ['false'] },
  { name: 'Missed meals', outcomes: ['missed'] },
];

interface EventTableOptions {
  readonly host: Host;
  /** Offered after the filters that every plot has. */
  readonly filters?: readonly EventFilter[];
  /** The name of the filter to start with. */
  readonly filter?: string;
  readonly zoomTo: (time: number) => void;
  readonly reveal?: (time: number, isMeal: boolean) => void;
  readonly onFilter: (name: string) => void;
}

/** The events of a trace, as a table that leads to the plot and to the file. */
export function drawEvents(trace: UnpackedTrace, options: EventTableOptions): HTMLElement | undefined {
  const { host, filters = [], filter, zoomTo, reveal, onFilter } = options;
  const lists = eventLists(trace, filters);
  const names = [...lists.keys()];
  if (names.length === 0) return undefined;

  const cellsOf = ({ time, mark, detail = '' }: TraceEvent): string[] => {
    const glucose = valueAt(trace.glucose, time);
    return [toMinuteText(time), mark.label, Number.isNaN(glucose) ? '' : glucose.toFixed(trace.decimals), detail];
  };
  const drawRow = (event: TraceEvent): HTMLElement => {
    const { time, mark } = event;
    const [when, label, glucose, detail] = cellsOf(event);
    const row = element(
      'tr',
      { class: 'clickable' },
      element(
        'td',
        {},
        button(when, () => zoomTo(time), `Zoom to ${when}`),
      ),
      element('td', {}, glyph(mark), label),
      element('td', { class: 'numeric' }, glucose || 'no reading'),
      element('td', { class: 'wraps' }, detail),
      reveal &&
        element(
          'td',
          {},
          button('Show in file', () => reveal(time, trace.meals.includes(event)), `Show ${when} in the file`),
        ),
    );
    row.addEventListener('click', () => zoomTo(time));
    return row;
  };
  const holder = element('div');
  const columns = ['Time', 'Event', `Glucose, ${trace.unit}`, 'Details'];
  const show = (name: string): void => {
    const head = [...columns, ...(reveal ? ['Source'] : [])].map((text, column) =>
      element('th', { scope: 'col', class: column === 2 ? 'numeric' : undefined }, text),
    );
    const items = lists.get(name) ?? [];
    holder.replaceChildren(
      pagedTable({ label: name, columns, head, items, cellsOf, pageRows: PAGE_ROWS, drawRow }, host),
    );
  };

  const chosen = filter !== undefined && lists.has(filter) ? filter : names[0];
  show(chosen);
  const picker = select('Events listed', names, chosen, (name) => {
    show(name);
    onFilter(name);
  });
  const hint = element('span', { class: 'note' }, 'Select a row to show that event in the plot.');
  return element('div', { class: 'events' }, element('div', { class: 'toolbar' }, picker, hint), holder);
}

function eventLists(
  { detections, meals }: UnpackedTrace,
  filters: readonly EventFilter[],
): Map<string, readonly TraceEvent[]> {
  const events = [...detections, ...meals].sort((a, b) => a.time - b.time);
  const lists = [...ERROR_FILTERS, ...filters].map(({ name, outcomes }): [string, readonly TraceEvent[]] => [
    name,
    events.filter(({ mark }) => outcomes.some((outcome) => MARKS[outcome] === mark)),
  ]);
  lists.push(['All detections', detections]);
  const filled = lists.filter(([, listed]) => listed.length > 0);
  // A plot of the diary alone needs no table.
  if (filled.length > 0 && meals.length > 0) filled.push(['All meals', meals]);
  return new Map(filled);
}
