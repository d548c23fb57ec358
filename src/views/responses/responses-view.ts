import { choose } from '../../errors';
import { mentionOption } from '../../messages';
import { hasBaseline, type MealResponse } from '../../responses/measure';
import type { MeasuredPerson } from '../../responses/person';
import type { MeasuredResponses, PersonResponses, Responses } from '../../responses/responses';
import { note, view, warningBlocks, type ViewOptions } from '../display';
import type { Block, Report, View } from '../format/view';
import { count, formatNumber, people as countPeople } from '../words';
import { CURVES_NOTE, curveCharts, riseAgainstCarbs } from './charts';
import { daysBlock } from './days-block';
import { responsesPlot } from './plot';
import { HOW_TO_DETECT, describeResponses, selectionWarning, sparseDiaryWarning, summaryTiles } from './summary-blocks';
import { daysTable, mealsTable, peopleTable, periodsTable } from './tables';

/** Each has seven plots. */
const MOST_PEOPLE_IN_REPORT = 30;

/** One person's responses, or everyone's together if there are several and none is picked. */
export function responsesView(result: MeasuredResponses, options: ViewOptions): View {
  const { people, withoutDiary, warnings } = result;
  if (options.person !== undefined && withoutDiary.includes(options.person))
    return view('responses', { findings: `${options.person} logged no meals. ${HOW_TO_DETECT}` }, []);
  if (options.person === undefined && people.length > 1) {
    const advice = options.textOnly
      ? 'The CSV has a row for each meal.'
      : `To see one person's meals and days, set ${mentionOption('person')}. In a notebook, pass it to display().`;
    return cohortView(result, options, [note(advice), ...warningBlocks(warnings)]);
  }
  const byId = Object.fromEntries(people.map((person) => [person.id, person]));
  return personView(choose('person', options.person ?? people[0].id, byId), result, options, warningBlocks(warnings));
}

/** What follows the view of a person who was picked from several. */
export function cohortViews(result: MeasuredResponses, options: ViewOptions): View[] {
  return options.person !== undefined && result.people.length > 1 ? [cohortView(result, options)] : [];
}

export function responsesReport(result: Responses, options: ViewOptions): Report {
  const title = 'Meal Responses';
  const { people, warnings } = result;
  if (people.length === 1) return { title, views: [responsesView(result, options)] };
  let readingsLeft = options.mostReadings ?? Infinity;
  const shown = people
    .slice(0, MOST_PEOPLE_IN_REPORT)
    .filter(({ recording }, index) => (readingsLeft -= recording.readings.times.length) >= 0 || index === 0);
  const limit = `To limit its size, this report shows the meals and days of only the first ${countPeople(shown.length)}.`;
  const everyone = cohortView(result, options, [
    shown.length < people.length && note(limit),
    ...warningBlocks(warnings),
  ]);
  return { title, views: [everyone, ...shown.map((person) => personView(person, result, options))] };
}

function personView(
  person: MeasuredPerson,
  { detector, people }: MeasuredResponses,
  options: ViewOptions,
  warnings: readonly Block[] = [],
): View {
  const { id, summary } = person;
  const drawn = drawable([person], options).at(0);
  const findings = describeResponses([person], { summary, detector }, options);
  return view('responses', { ...(people.length > 1 && { title: `Meal responses of ${id}`, person: id }), findings }, [
    // With no result, the warnings say why.
    ...(summary.peakRise ? [] : warnings),
    sparseDiaryWarning(person),
    ...overview([person], { summary, detector }, options),
    drawn !== undefined && responsesPlot(drawn, options),
    mealsTable(person, options),
    summary.meals > 0 && note(describeCuts(person)),
    riseAgainstCarbs([person], options),
    drawn !== undefined && daysBlock(drawn, options),
    daysTable(person, options),
    summary.meals > 0 && note(describeDays(person)),
    ...(summary.peakRise ? warnings : []),
  ]);
}

function cohortView(result: MeasuredResponses, options: ViewOptions, notes: readonly (Block | false)[] = []): View {
  const { people } = result;
  const heading = { title: 'Meal responses of everyone', findings: describeResponses(people, result, options) };
  return view('cohort-responses', heading, [
    ...overview(people, result, options),
    riseAgainstCarbs(people, options),
    peopleTable(people, options),
    ...notes,
  ]);
}

function overview(
  people: readonly MeasuredPerson[],
  { summary, detector }: Pick<MeasuredResponses, 'summary' | 'detector'>,
  options: ViewOptions,
): (Block | false)[] {
  const curves = curveCharts(drawable(people, options), options);
  return [
    selectionWarning(people, detector),
    summaryTiles(summary, options),
    curves,
    curves && note(CURVES_NOTE),
    periodsTable(people, options),
  ];
}

/** A large folder that is read in batches keeps no readings, and is only ever shown as text. */
function drawable(people: readonly MeasuredPerson[], { textOnly }: ViewOptions): PersonResponses[] {
  return textOnly ? [] : people.filter((person): person is PersonResponses => 'recording' in person);
}

function describeCuts({ meals }: MeasuredPerson): string {
  const listed = meals.filter(hasBaseline);
  const cutBy = (cause: MealResponse['cutBy']): string =>
    formatNumber(listed.filter((meal) => meal.cutBy === cause).length);
  const unlisted = meals.length - listed.length;
  const sentences = [
    listed.length > 0 &&
      `Of ${count(listed.length, 'window')} of 3\u00a0h, the next meal cuts ${cutBy('meal')} and a gap in the readings cuts ` +
        `${cutBy('gap')}. A dash means that a value could not be measured, or that glucose did not rise and return within 4\u00a0h.`,
    unlisted > 0 &&
      `There is no reading in the 30\u00a0min before ${count(unlisted, 'meal')}. Such meals are listed only in the CSV.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function describeDays({ source, summary }: MeasuredPerson): string {
  const needs =
    source === 'logged' ? 'lies wholly within the data' : 'has readings before its first meal and after its last';
  const none = summary.windowHours ? '' : ' No day here does.';
  return `A day runs from 04:00 to 04:00. It has an eating window if it has two meals or more, and ${needs}.${none}`;
}
