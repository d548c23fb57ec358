import { sum } from 'simple-statistics';
import { mentionOption } from '../../messages';
import { detectorOfOrigin } from '../../recording/origin';
import type { MeasuredPerson } from '../../responses/person';
import type { MeasuredResponses } from '../../responses/responses';
import type { ResponseSummary } from '../../responses/summary';
import type { ViewOptions } from '../display';
import type { NoteBlock, Tile, TilesBlock } from '../format/view';
import { glucoseText } from '../scale';
import { count, formatNumber, formatQuantity, people as countPeople } from '../words';
import { measureOf } from './wording';

/** One calendar day can touch two eating days, of which one holds only a few hours of the night. */
const FEWEST_DAYS_FOR_WARNING = 3;

export const HOW_TO_DETECT = `To find the meals from the glucose, set ${mentionOption('meals')} to detected.`;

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
  const { peakRise, timeToPeak } = summary;
  if (!peakRise)
    return `No peak could be measured for ${meals}: readings are missing, or the next meal comes too soon.`;
  const share = peakRise.count < summary.meals ? `${formatNumber(peakRise.count)} of ` : '';
  return (
    `The median peak rise was ${glucoseText(peakRise.median, options)}, and the median time to peak was ` +
    `${formatQuantity(timeToPeak?.median, 'min')}. The peak could be measured for ${share}${meals}.`
  );
}

export function selectionWarning(
  people: readonly MeasuredPerson[],
  detector: MeasuredResponses['detector'],
): NoteBlock | false {
  const chosen = people.flatMap(({ source, meals }) =>
    meals.filter(({ origin }) => source === 'detected' || detectorOfOrigin(origin ?? '') !== undefined),
  );
  if (chosen.length === 0) return false;
  const isAll = chosen.length === sum(people.map(({ meals }) => meals.length));
  const which = isAll
    ? 'These meals were'
    : `${formatNumber(chosen.length)} of these meals ${chosen.length > 1 ? 'were' : 'was'}`;
  // A meal that was accepted in a review may come from any detector.
  const by = detector && people.every(({ source }) => source === 'detected') ? ` by ${detector.id}` : '';
  const text =
    `${which} detected from the glucose${by}. A detector finds the meals after which glucose rose, so they ` +
    'overstate the typical response. Eating windows are only estimates. For the size of these errors, see docs/responses.md.';
  return { type: 'note', warning: true, text };
}

/** Many exports hold a few carb entries, which are no diary. */
export function sparseDiaryWarning({ source, days }: MeasuredPerson): NoteBlock | false {
  const logged = days.filter(({ meals }) => meals > 0).length;
  if (source !== 'logged' || 2 * logged >= days.length || days.length < FEWEST_DAYS_FOR_WARNING) return false;
  const text = `The diary has a meal on ${logged} of the ${count(days.length, 'day')} with readings. ${HOW_TO_DETECT}`;
  return { type: 'note', warning: true, text };
}

/** The medians, each with its quartiles and the number of meals or days behind it. */
export function summaryTiles(summary: ResponseSummary, options: ViewOptions): TilesBlock | false {
  const tile = (name: 'peakRise' | 'timeToPeak' | 'iauc120' | 'windowHours' | 'fastHours', of: string): Tile[] => {
    const { label, heading, unit, format } = measureOf(name, options);
    const values = summary[name];
    if (!values) return [];
    const detail =
      values.count > 1
        ? `median of ${count(values.count, of)}; IQR\u00a0${format(values.q1)}\u00a0to\u00a0${format(values.q3)}`
        : count(values.count, of);
    const median = format(values.median);
    // The unit of an area is too long for the large figure.
    return [
      name === 'iauc120'
        ? { label: heading, value: median, detail }
        : { label, value: `${median}\u00a0${unit}`, detail },
    ];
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
