import type { PlotlyHTMLElement } from 'plotly.js-dist-min';
import type { Trace, TraceBlock } from '../../src/views/format/trace';
import { withLinks } from '../annotated-text';
import { button, element, select } from '../dom';
import type { Host, TracePosition } from '../host';
import { MARKS, drawLegend } from '../marks';
import { mountPlot } from '../plot';
import { pictureActions } from '../save/picture';
import { pictureOfPlot } from '../save/plot-picture';
import { drawEvents } from './events';
import type { TraceOverlay } from './overlay';
import { drawOverview } from './overview';
import { drawRiseKey } from './rise-traces';
import { unpackTrace, unpackRows } from './unpacked-trace';
import { DAY, HOUR, fromDateText, type Span } from './series';
import { traceFigure } from './trace-figure';
import { figureHeight, sideMargins, type PlotState } from './trace-layout';

const SPANS = { '1 day': DAY, '2 days': 2 * DAY, '1 week': 7 * DAY, All: Infinity };
const AROUND_EVENT = { before: 3 * HOUR, after: 5 * HOUR };
const TWO_DAY_PIXELS = 760;

/** The annotated glucose plot, with a picker if the view holds several people. */
export function drawTrace(block: TraceBlock, host: Host, overlayOf: (trace: Trace) => TraceOverlay): HTMLElement {
  const holder = element('div');
  let shown = new AbortController();
  host.signal.addEventListener('abort', () => shown.abort());
  const show = (id: string): void => {
    shown.abort();
    shown = new AbortController();
    const trace = block.traces.find((other) => other.id === id) ?? block.traces[0];
    holder.replaceChildren(drawOneTrace(block, trace, overlayOf(trace), { ...host, signal: shown.signal }));
  };
  const ids = block.traces.map((trace) => trace.id);
  const first = ids.find((id) => id === host.position?.person) ?? ids[0];
  show(first);
  const label = block.pickerLabel ?? 'Person';
  const picker = element('label', { class: 'toolbar' }, label, select(label, ids, first, show));
  return element(
    'div',
    { class: 'trace' },
    ids.length > 1 && picker,
    holder,
    block.note !== undefined && element('p', { class: 'note' }, ...withLinks(block.note, host)),
  );
}

function drawOneTrace(block: TraceBlock, trace: Trace, overlay: TraceOverlay, host: Host): HTMLElement {
  const unpacked = unpackTrace(trace, block, overlay.spanLanes);
  const { id, caption } = trace;
  const { extent } = unpacked;
  const { editor } = host;
  const opening = { from: extent.from, to: extent.from + (innerWidth >= TWO_DAY_PIXELS ? 2 : 1) * DAY };
  let position: TracePosition = {
    ...host.position,
    person: id,
    ...(host.position?.person === id ? host.position : opening),
  };
  let highlight: number | undefined;
  let rows = unpackRows(trace, position.showsAllSignals);
  const state = (): PlotState => ({ trace: unpacked, rows, span: position, highlight });

  const update = (change: Partial<TracePosition>): void => {
    const changed = { ...position, ...change };
    position = { ...changed, ...within(extent, changed) };
    host.remember?.(position);
    plot.style.height = `${figureHeight(state())}px`;
    overview.show(position);
    editor?.follow(position, update);
    redraw();
  };
  const plot = element('div', {
    class: 'glucose-plot',
    role: 'img',
    'aria-label': `Glucose of ${id}, with meals and detections`,
  });
  const editable = editor && element('div', { class: 'editable', tabindex: -1 }, editor.node, plot);
  const overview = drawOverview(unpacked, update);
  const redraw = mountPlot(
    plot,
    (theme, width) => {
      const { l, r } = sideMargins(unpacked, theme);
      overview.node.style.margin = `0 ${r}px 0 ${l}px`;
      editable?.style.setProperty('--plot-left', `${l}px`);
      editable?.style.setProperty('--plot-right', `${r}px`);
      return traceFigure(state(), theme, width);
    },
    host.signal,
    (drawn) => {
      onDrag(drawn, 'plotly_relayout', update);
      if (!editor) return;
      onDrag(drawn, 'plotly_relayouting', (span) => editor.follow(span, update));
      drawn.on('plotly_click', ({ points: [{ x }] }) => editor.pick(fromDateText(String(x))));
    },
  );
  // Each edit replaces the plot, which must not blink.
  if (editor?.node.hidden === false && document.readyState === 'complete') queueMicrotask(() => redraw('now'));
  update({});

  const shift = (direction: number): void => {
    const distance = direction * (position.to - position.from);
    update({ from: position.from + distance, to: position.to + distance });
  };
  const moreSignals = button('All signals', () => {
    rows = unpackRows(trace, !position.showsAllSignals);
    update({ showsAllSignals: !position.showsAllSignals });
    moreSignals.ariaPressed = String(position.showsAllSignals);
  });
  moreSignals.ariaPressed = String(position.showsAllSignals ?? false);
  const toolbar = element(
    'div',
    { class: 'toolbar' },
    editor?.toggle,
    button('‹', () => shift(-1), 'Show earlier readings'),
    button('›', () => shift(1), 'Show later readings'),
    ...Object.entries(SPANS).map(([label, length]) => button(label, () => update({ to: position.from + length }))),
    trace.signals?.rows.some((row) => row.secondary) && moreSignals,
  );
  const used = new Set(unpacked.events.map((event) => event.mark));
  const legend = drawLegend(Object.values(MARKS).filter((mark) => used.has(mark)));
  if (unpacked.detections.some(({ span }) => span)) legend.append(drawRiseKey());
  const picture = pictureOfPlot(`Glucose of ${id}`, plot, (theme, width) => traceFigure(state(), theme, width), legend);
  toolbar.append(pictureActions(picture, host) ?? '');

  const zoomTo = (time: number): void => {
    highlight = time;
    update({ from: time - AROUND_EVENT.before, to: time + AROUND_EVENT.after });
    editor?.pick(time);
    plot.scrollIntoView({ block: 'nearest' });
  };
  host.zoom?.follow(zoomTo);
  const { reveal } = host;
  const events = drawEvents(unpacked, {
    host,
    filters: overlay.eventFilters,
    filter: position.events,
    zoomTo,
    reveal: reveal && ((seconds, isMeal) => reveal({ person: id, seconds, isMeal })),
    onFilter: (name) => update({ events: name }),
  });
  return element(
    'div',
    {},
    caption !== undefined && element('p', { class: 'caption' }, caption),
    overlay.drawNavigator?.(update),
    element('div', { class: 'plot-head' }, legend, toolbar),
    editable ?? plot,
    overview.node,
    // A table that leads to the plot lists its events already.
    !host.zoom && events,
  );
}

function onDrag(
  plot: PlotlyHTMLElement,
  event: 'plotly_relayout' | 'plotly_relayouting',
  moveTo: (span: Span) => void,
): void {
  plot.on(event, (change) => {
    const [from, to] = [0, 1].map((end) => (change as Record<string, unknown>)[`xaxis.range[${end}]`]);
    if (typeof from === 'string' && typeof to === 'string') moveTo({ from: fromDateText(from), to: fromDateText(to) });
  });
}

/** Slides and shrinks `span` to lie in the recording, or just beyond it, so that marks at its ends are whole. */
function within(extent: Span, span: Span): Span {
  const [first, last] = [extent.from - HOUR / 2, extent.to + HOUR / 2];
  const length = Math.min(Math.max(span.to - span.from, HOUR / 2), last - first);
  const from = Math.round(Math.min(Math.max(span.from, first), last - length));
  return { from, to: Math.round(from + length) };
}
