import type { MeasuredPerson } from '../../responses/person';
import type { MeasuredResponses } from '../../responses/responses';
import type { ResponseSummary } from '../../responses/summary';
import type { ViewOptions } from '../display';
import type { NoteBlock, Tile, TilesBlock } from '../format/view';
import { count, formatQuantity, people as countPeople } from '../words';
import { measureOf } from './wording';

/** One line on the meals of these people. */
export function describeResponses(
  people: readonly MeasuredPerson[],
  { summary, detector }: Pick<MeasuredResponses, 'summary' | 'detector'>,
  options: ViewOptions,
): string {
  const sources = [...new Set(people.map(({ source }) => source))].sort().reverse();
  const who = people.length > 1 ? ` of ${countPeople(people.length)}` : '';
  const meals = count(summary.meals, `${sources.join(' or ')} meal`) + who;
  if (summary.meals === 0) {
    return detector && sources.includes('detected')
      ? `${detector.name} detected no meal, so there is no response to measure.`
      : 'No logged meal is large enough to be measured.';
  }
  if (!summary.peakRise)
    return `No peak was seen after the ${meals}: a gap or the next meal cuts each window too soon.`;
  const rise = measureOf('peakRise', options);
  return (
    `After ${meals}, the median peak rise was ${rise.format(summary.peakRise.median)}\u00a0${rise.unit}, ` +
    `and the median time to peak was ${formatQuantity(summary.timeToPeak?.median, 'min')}.`
  );
}

export function selectionWarning(people: readonly MeasuredPerson[]): NoteBlock | false {
  const detected = people.filter(({ source, meals }) => source === 'detected' && meals.length > 0);
  if (detected.length === 0) return false;
  const whose = detected.length === people.length ? 'These meals' : `The meals of ${countPeople(detected.length)}`;
  const text =
    `${whose} were detected from the glucose. A detector chooses the meals after which glucose rose, so they ` +
    'overstate the typical response, and eating windows are estimates. For how much, see docs/responses.md.';
  return { type: 'note', warning: true, text };
}

/** The medians, each with its quartiles and the number of meals or days behind it. */
export function summaryTiles(summary: ResponseSummary, options: ViewOptions): TilesBlock | false {
  const tile = (name: 'peakRise' | 'timeToPeak' | 'iauc120' | 'windowHours' | 'fastHours', of: string): Tile[] => {
    const { label, unit, format } = measureOf(name, options);
    const values = summary[name];
    if (!values) return [];
    const detail =
      values.count > 1
        ? `median of ${count(values.count, of)}; IQR ${format(values.q1)} to ${format(values.q3)}`
        : count(values.count, of);
    return [{ label, value: `${format(values.median)}\u00a0${unit}`, detail }];
  };
  const tiles = [
    ...tile('peakRise', 'meal'),
    ...tile('timeToPeak', 'meal'),
    ...tile('iauc120', 'meal'),
    ...tile('windowHours', 'day'),
    ...tile('fastHours', 'night'),
  ];
  return tiles.length > 0 && { type: 'tiles', tiles };
}
