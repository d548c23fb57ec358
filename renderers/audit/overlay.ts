import { AUDIT_FINDINGS, OUTCOME_LABELS } from '../../src/views/format/outcome';
import type { Trace } from '../../src/views/format/trace';
import { element } from '../dom';
import type { Host } from '../host';
import { pictureActions, pictureOfNodes } from '../save/picture';
import type { TraceOverlay } from '../trace/overlay';
import { DAY } from '../trace/series';
import { drawCalendar } from './calendar';

/** What an audit adds to the glucose plot: its trustworthy segments, the lists of its findings, and its calendar. */
export function auditOverlay({ id, audit }: Trace, host: Pick<Host, 'save'> = {}): TraceOverlay {
  if (!audit) return {};
  return {
    spanLanes: [{ label: 'Trustworthy', tone: 'true', spans: audit.segments.map(([from, to]) => ({ from, to })) }],
    eventFilters: [
      { name: 'All findings', outcomes: AUDIT_FINDINGS },
      ...AUDIT_FINDINGS.map((finding) => ({ name: OUTCOME_LABELS[finding], outcomes: [finding] })),
    ],
    drawNavigator(moveTo) {
      const calendar = drawCalendar(audit.days, (midnight) => moveTo({ from: midnight, to: midnight + DAY }));
      const picture = pictureOfNodes(`The grade of each day of ${id}`, calendar);
      return element('div', { class: 'heading' }, calendar, pictureActions(picture, host));
    },
  };
}
