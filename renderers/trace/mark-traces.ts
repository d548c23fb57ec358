import type { Data } from 'plotly.js-dist-min';
import type { DetectionMark, MealMark } from '../../src/views/format/trace';
import { BOLUS_MARK, CALIBRATION_MARK, DETECTION_MARKS, MEAL_MARKS, type Mark } from '../marks';
import { brief, plain } from '../plot';
import type { Theme } from '../theme';
import type { Scene } from './figure';
import { DAY, toDateText, toMinuteText, valueAt, type Person, type Span } from './series';

/** Marks shrink, and meals lose their labels, once a day is narrower than this many pixels. */
const ROOMY_DAY_PIXELS = 300;

/** One event, placed on the glucose axis or in a lane. */
interface Placed {
  readonly mark: Mark;
  readonly time: number;
  readonly yaxis: 'y' | 'y2';
  readonly y: number;
  readonly size: number;
  readonly detail?: string;
  readonly text?: string;
}

export function laneLabels({ meals, boluses, lanes, audit }: Person): string[] {
  return [
    ...(meals.length > 0 ? ['Carbs, g'] : []),
    ...(boluses.times.length > 0 ? ['Boluses'] : []),
    ...lanes.map((lane) => lane.label),
    ...(audit ? ['Trustworthy'] : []),
  ];
}

/** The kinds of mark that this person has, for the legend. */
export function marksInUse(scene: Scene): Mark[] {
  const used = new Set(placeEvents(scene).map((event) => event.mark));
  return [...Object.values(DETECTION_MARKS), ...Object.values(MEAL_MARKS), BOLUS_MARK, CALIBRATION_MARK].filter(
    (mark) => used.has(mark),
  );
}

export function describeMeal({ grams, detail }: MealMark): string {
  return `${grams === undefined ? 'size unknown' : `${brief(grams)} g`}${detail ? `; ${detail}` : ''}`;
}

function placeEvents({ person, block }: Scene): Placed[] {
  const { glucose, meals, boluses, calibrations, detections, lanes } = person;
  const firstDetectorLane = Number(meals.length > 0) + Number(boluses.times.length > 0);
  const detection = ({ time, outcome, detail }: DetectionMark, yaxis: Placed['yaxis'], y: number): Placed => ({
    mark: DETECTION_MARKS[outcome],
    time,
    yaxis,
    y: Number.isNaN(y) ? block.targetRange[1] : y,
    size: 12,
    detail,
  });
  return [
    ...meals.map((meal): Placed => ({
      mark: MEAL_MARKS[meal.outcome],
      time: meal.time,
      yaxis: 'y2',
      y: 0,
      // Area follows grams.
      size: Math.min(24, Math.max(6, 1.9 * Math.sqrt(meal.grams ?? 30))),
      detail: describeMeal(meal),
      text: meal.grams === undefined ? '?' : String(Math.round(meal.grams)),
    })),
    ...Array.from(boluses.times, (time, index): Placed => ({
      mark: BOLUS_MARK,
      time,
      yaxis: 'y2',
      y: firstDetectorLane - 1,
      size: Math.min(18, 3 + 4 * Math.sqrt(boluses.values[index])),
      detail: `${brief(boluses.values[index])} U`,
    })),
    ...Array.from(calibrations.times, (time, index): Placed => ({
      mark: CALIBRATION_MARK,
      time,
      yaxis: 'y',
      y: calibrations.values[index],
      size: 7,
      detail: `${brief(calibrations.values[index])} ${block.unit}`,
    })),
    ...detections.map((mark) => detection(mark, 'y', valueAt(glucose, mark.time))),
    ...lanes.flatMap((lane, index) => lane.detections.map((mark) => detection(mark, 'y2', firstDetectorLane + index))),
  ];
}

/** One trace for each kind of mark within `reach`. */
export function markTraces(scene: Scene, reach: Span, theme: Theme, width: number): Data[] {
  const dayPixels = (width * DAY) / (scene.span.to - scene.span.from);
  const scale = Math.min(1, Math.max(0.4, Math.sqrt(dayPixels / ROOMY_DAY_PIXELS)));
  const visible = placeEvents(scene).filter(({ time }) => time >= reach.from && time <= reach.to);
  const groups = new Map<string, Placed[]>();
  for (const event of withRoomForLabels(visible, scene.span, dayPixels)) {
    const key = `${event.mark.label} ${event.yaxis}`;
    const group = groups.get(key) ?? [];
    group.push(event);
    groups.set(key, group);
  }

  return Array.from(groups.values(), (events): Data => {
    const [{ mark, yaxis }] = events;
    const color = theme.tones[mark.tone];
    return {
      type: 'scatter',
      mode: 'text+markers',
      name: mark.label,
      x: events.map((event) => toDateText(event.time)),
      y: events.map((event) => event.y),
      yaxis,
      text: events.map((event) => event.text ?? ''),
      textposition: 'middle right',
      textfont: { size: 10, color: theme.muted },
      hoverinfo: 'text',
      hovertext: events.map(
        ({ time, detail }) => `${toMinuteText(time)}<br>${mark.label}${detail ? `: ${plain(detail)}` : ''}`,
      ),
      marker: {
        symbol: mark.hollow ? `${mark.shape}-open` : mark.shape,
        size: events.map((event) => event.size * scale),
        color,
        opacity: 1,
        line: mark.hollow ? { color, width: 1.5 } : { color: theme.background, width: 0.7 },
      },
    };
  });
}

/** A meal keeps its label only if it is in the window, and the next one leaves room. */
function withRoomForLabels(events: readonly Placed[], span: Span, dayPixels: number): Placed[] {
  return events.map((event, index) => {
    const next = events.at(index + 1);
    const room = next?.text === undefined ? Infinity : ((next.time - event.time) * dayPixels) / DAY - next.size / 2;
    const isShown = dayPixels >= ROOMY_DAY_PIXELS && event.time >= span.from && room > event.size / 2 + 20;
    return isShown ? event : { ...event, text: undefined };
  });
}

/** An audit's trustworthy stretches, as bars in the last lane. */
export function segmentTraces({ person }: Scene, theme: Theme): Data[] {
  if (!person.audit) return [];
  const { segments } = person.audit;
  const lane = laneLabels(person).length - 1;
  const x = segments.flatMap(([from, to]) => [toDateText(from), toDateText(to), toDateText(to)]);
  const y = segments.flatMap(() => [lane, lane, null]);
  return [
    {
      type: 'scatter',
      mode: 'lines',
      name: 'Trustworthy',
      x,
      y,
      yaxis: 'y2',
      hoverinfo: 'skip',
      line: { color: theme.tones.true, width: 7 },
    },
  ];
}
