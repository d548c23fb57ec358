import type { DayMark } from '../../src/views/format/trace';
import { element } from '../dom';
import { drawLegend, glyph, type Mark } from '../marks';
import { toDayText } from '../trace/series';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const GRADE_MARKS: Readonly<Record<DayMark['grade'], Mark>> = {
  trusted: { label: 'Trusted', shape: 'circle', tone: 'true' },
  doubtful: { label: 'Doubtful', shape: 'triangle-up', tone: 'late' },
  unreliable: { label: 'Unreliable', shape: 'x', tone: 'false' },
  unknown: { label: 'Not graded (too few readings)', shape: 'circle', tone: 'neutral', hollow: true },
};
const KEY_STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

/** Each day's grade, month by month. It is one tab stop, and the arrow keys move within it. */
export function drawCalendar(days: readonly DayMark[], onChoose: (midnight: number) => void): HTMLElement {
  const months = new Map<string, HTMLElement>();
  const buttons = days.map(({ midnight, grade, detail }, index) => {
    const date = toDayText(midnight);
    const mark = GRADE_MARKS[grade];
    const label = `${date}: ${mark.label}. ${detail}`;
    const attributes = {
      type: 'button',
      class: `tone-${mark.tone}`,
      title: label,
      'aria-label': label,
      tabindex: index === 0 ? 0 : -1,
    };
    const node = element('button', attributes, glyph(mark), element('span', {}, String(Number(date.slice(8)))));
    node.style.gridColumn = String(new Date(midnight * 1000).getUTCDay() || 7);
    node.addEventListener('click', () => onChoose(midnight));
    node.addEventListener('keydown', (event) => {
      const step = KEY_STEPS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      buttons[Math.min(Math.max(index + step, 0), days.length - 1)].focus();
    });

    const name = date.slice(0, 7);
    const month = months.get(name) ?? drawMonth(name);
    months.set(name, month);
    month.append(node);
    return node;
  });
  return element(
    'div',
    { class: 'calendar', role: 'group', 'aria-label': 'The grade of each day' },
    ...months.values(),
    drawLegend(Object.values(GRADE_MARKS)),
  );
}

function drawMonth(name: string): HTMLElement {
  return element(
    'div',
    { class: 'month' },
    element('h3', {}, name),
    ...WEEKDAYS.map((day) => element('span', { class: 'note' }, day)),
  );
}
