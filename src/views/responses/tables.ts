import { describeOrigin } from '../../recording/origin';
import { formatTime, type Time } from '../../recording/time';
import { hasBaseline, type MealResponse } from '../../responses/measure';
import { PERIODS, periodOf } from '../../responses/periods';
import { DAY_STARTS_AT } from '../../responses/eating-days';
import type { MeasuredPerson } from '../../responses/person';
import { summariseMeals } from '../../responses/summary';
import type { ViewOptions } from '../display';
import { formatCompact } from '../format/compact-number';
import type { TableBlock } from '../format/view';
import { seconds } from '../trace-series';
import { NO_VALUE, formatMinute, formatNumber, formatQuantity } from '../words';
import { PERIOD_LABELS, formatClock, measureOf, type Measure, type MeasureName } from './wording';

const OF_A_MEAL = ['baseline', 'peakRise', 'timeToPeak', 'iauc120', 'iauc180', 'returnMinutes', 'dipPercent'] as const;
const OF_A_PERIOD = ['baseline', 'peakRise', 'timeToPeak', 'iauc120', 'iauc180', 'dipPercent'] as const;
const OF_A_PERSON = ['peakRise', 'timeToPeak', 'iauc120', 'iauc180', 'windowHours', 'fastHours'] as const;
const OF_A_DAY = ['windowHours', 'fastHours'] as const;

/** Each row leads to its meal in the glucose plot. A diary may begin weeks before the readings, so that part is left out. */
export function mealsTable(person: MeasuredPerson, options: ViewOptions): TableBlock | false {
  const meals = person.meals.filter(hasBaseline);
  const measures = measuresOf(OF_A_MEAL, options);
  const [hasGrams, hasFood] = [meals.some(({ grams }) => grams !== null), meals.some(({ food }) => food !== null)];
  const columns = [
    'Time',
    ...(hasFood ? ['Food'] : []),
    ...(hasGrams ? ['Carbs, g'] : []),
    ...measures.map(({ heading }) => heading),
    'Remarks',
  ];
  const rows = meals.map((meal) => [
    formatMinute(meal.time),
    ...(hasFood ? [meal.food ?? ''] : []),
    ...(hasGrams ? [meal.grams === null ? NO_VALUE : formatCompact(meal.grams)] : []),
    ...measures.map(({ name, format }) => format(meal[name])),
    remarksOn(meal),
  ]);
  return (
    rows.length > 0 && {
      ...{ type: 'table', caption: 'Each meal', columns, rows },
      rowTimes: meals.map(({ time }) => seconds(time)),
      ...(hasFood && { verbatimColumns: [columns.indexOf('Food')] }),
    }
  );
}

function remarksOn({ cutBy, windowMinutes, reachesSensorLimit, origin }: MealResponse): string {
  const remarks = [
    cutBy && `${cutBy === 'gap' ? 'Gap' : 'Next meal'} at ${formatQuantity(Math.floor(windowMinutes), 'min')}`,
    reachesSensorLimit && 'Sensor at its limit',
    origin && `Meal ${describeOrigin(origin)}`,
  ];
  return remarks.filter(Boolean).join('; ');
}

export function periodsTable(people: readonly MeasuredPerson[], options: ViewOptions): TableBlock | false {
  const measures = measuresOf(OF_A_PERIOD, options);
  const meals = people.flatMap((person) => person.meals).filter(hasBaseline);
  const rows = PERIODS.flatMap((period) => {
    const summary = summariseMeals(meals.filter(({ time }) => periodOf(time) === period));
    const medians = measures.map(({ name, format }) => format(summary[name]?.median));
    const row = [PERIOD_LABELS[period], formatNumber(summary.meals), ...medians, formatNumber(summary.returnedPercent)];
    return summary.meals > 0 ? [row] : [];
  });
  const columns = [
    'Time of day',
    'Meals',
    ...measures.map(({ heading }) => heading),
    'Back at baseline in 3\u00a0h, %',
  ];
  return rows.length > 0 && { type: 'table', caption: 'Medians by time of day', columns, rows };
}

export function peopleTable(people: readonly MeasuredPerson[], options: ViewOptions): TableBlock {
  const measures = measuresOf(OF_A_PERSON, options);
  return {
    type: 'table',
    caption: 'Medians of each person',
    columns: ['Person', 'Source', 'Meals', ...measures.map(({ heading }) => heading)],
    rows: people.map(({ id, source, summary }) => [
      ...[id, source, formatNumber(summary.meals)],
      ...measures.map(({ name, format }) => format(summary[name]?.median)),
    ]),
  };
}

export function daysTable({ days, meals }: MeasuredPerson, options: ViewOptions): TableBlock | false {
  const measures = measuresOf(OF_A_DAY, options);
  const clock = (time: Time | null): string => (time === null ? NO_VALUE : formatClock(time));
  const rows = days.map((day) => [
    ...[formatTime(day.day).slice(0, 10), formatNumber(day.meals), clock(day.firstMeal), clock(day.lastMeal)],
    ...measures.map(({ name, format }) => format(day[name])),
  ]);
  const columns = ['Day', 'Meals', 'First meal', 'Last meal', ...measures.map(({ heading }) => heading)];
  const table = { type: 'table', caption: 'Each day', columns, rows } as const;
  return meals.length > 0 && { ...table, dayStartsAt: formatClock(DAY_STARTS_AT), folded: !options.textOnly };
}

function measuresOf<Name extends MeasureName>(
  names: readonly Name[],
  options: ViewOptions,
): (Measure & { name: Name })[] {
  return names.map((name) => ({ ...measureOf(name, options), name }));
}
