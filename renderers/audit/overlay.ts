import { AUDIT_FINDINGS, OUTCOME_LABELS } from '../../src/views/format/outcome';
import type { Trace } from '../../src/views/format/trace';
import type { TraceOverlay } from '../trace/overlay';
import { DAY } from '../trace/series';
import { drawCalendar } from './calendar';

/** What an audit adds to the glucose plot: its trustworthy segments, the lists of its findings, and its calendar. */
export function auditOverlay({ audit }: Trace): TraceOverlay {
  if (!audit) return {};
  return {
    spanLanes: [{ label: 'Trustworthy', tone: 'true', spans: audit.segments.map(([from, to]) => ({ from, to })) }],
    eventFilters: [
      { name: 'All findings', outcomes: AUDIT_FINDINGS },
      ...AUDIT_FINDINGS.map((finding) => ({ name: OUTCOME_LABELS[finding], outcomes: [finding] })),
    ],
    drawNavigator: (moveTo) => drawCalendar(audit.days, (midnight) => moveTo({ from: midnight, to: midnight + DAY })),
  };
}
