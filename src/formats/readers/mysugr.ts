import { sum } from 'simple-statistics';
import { foodIn, noteColumns } from '../cells/food';
import { CARBOHYDRATE, unitIn } from '../cells/words';
import type { TableImport } from '../table-import';
import type { Header } from './header';
import { carbsColumn } from './labelled-units';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED, type TimedRow } from './timed-row';

/** Where each column is in every language, and its English key for a file whose columns were moved or removed. */
const COLUMNS = {
  date: [0, 'date'],
  time: [1, 'time'],
  glucose: [3, /^blood(glucose|sugar)measurement/],
  pen: [4, 'insulininjectionunitspen'],
  longActing: [5, 'basalinjectionunits'],
  pump: [6, 'insulininjectionunitspump'],
  meal: [7, 'insulinmeal'],
  correction: [8, 'insulincorrection'],
  basalPercent: [9, 'temporarybasalpercentage'],
  basalMinutes: [10, /^temporarybasalduration/],
  carbs: [11, /^mealcarbohydrates/],
  description: [12, 'mealdescriptions'],
} as const;

/** The grams in one unit of carbs end their label: `(Grams, Factor 1)`, `(Broteinheiten, Faktor 12)`. */
const CARB_FACTOR = /\([^()]*\p{L}:? (\d+(?:[.,]\d+)?) ?\)$/u;

/** The mySugr logbook. Its glucose is from a meter. */
export const mysugr: Reader = {
  format: 'mySugr',
  isHeader: (header) => hasEnglishNames(header) || hasLayout(header),
  read,
};

function hasEnglishNames(header: Header): boolean {
  return header.has('date', 'time', COLUMNS.meal[1], COLUMNS.correction[1]);
}

function hasLayout(header: Header): boolean {
  const label = (name: keyof typeof COLUMNS): string => header.label(COLUMNS[name][0]);
  const isCarbs =
    CARB_FACTOR.test(label('carbs')) ||
    (CARBOHYDRATE.test(header.keys[COLUMNS.carbs[0]] ?? '') && /\(.*min/i.test(label('basalMinutes')));
  return (
    isCarbs &&
    unitIn(label('glucose')) !== undefined &&
    [label('pen'), label('pump')].every((text) => text.includes('('))
  );
}

function read(section: Section, tableImport: TableImport): void {
  const { header } = section;
  const column = (name: keyof typeof COLUMNS): number =>
    hasEnglishNames(header) ? header.column(COLUMNS[name][1]) : COLUMNS[name][0];
  const [date, time, description] = [column('date'), column('time'), column('description')];
  const [longActing, basalPercent, basalMinutes] = [
    column('longActing'),
    column('basalPercent'),
    column('basalMinutes'),
  ];
  const [byPurpose, byDevice] = [
    [column('meal'), column('correction')],
    [column('pen'), column('pump')],
  ];
  const glucose = section.glucose(column('glucose'));
  const carbs = carbsColumn(header, column('carbs'));
  const factor = Number(CARB_FACTOR.exec(header.label(carbs.column))?.[1].replace(',', '.'));
  const notes = noteColumns(header);
  recordRoles(section, tableImport, { date, time, glucose, carbs, bolus: byPurpose, meal: description, food: notes });
  if (section.sample(glucose.column).length > 0)
    tableImport.warn(
      'The glucose values of mySugr come from a blood glucose meter. They may be too few to detect meals.',
    );

  section.forEach(section.clock([date, time]), (row) => {
    const detail = { identity: row.text(description), food: foodIn(row, description, ...notes) };
    row.addGlucose('reading', glucose);
    // The same insulin can be listed by its purpose and by its device, so the two are never added.
    row.add('bolus', total(row, byPurpose) || total(row, byDevice));
    if (row.text(longActing) !== '') row.ignore(IGNORED.longActing);
    row.add('basal', row.number(basalPercent), { minutes: row.number(basalMinutes) ?? 0, basal: 'percent' });

    if (row.text(carbs.column) === '' && detail.identity !== '') row.addMealOfUnknownSize(detail);
    else if (factor > 0) row.addExchanges(row.number(carbs.column), factor, detail);
    else carbs.add(row, detail);
  });
}

function total(row: TimedRow, columns: readonly number[]): number {
  return sum(columns.map((column) => row.number(column) ?? 0));
}
