/**
 * A column gets a role only where the evidence agrees: its label, its unit, the columns beside it, the name of its
 * table and the behaviour of its values. One sign is not enough, and one objection is too many.
 */
import { MINUTES_PER_HOUR } from '../../../recording/time';
import type { Dimension, Unit } from '../../cells/unit';
import { says } from '../../cells/words';
import type { Behaviour } from './behaviour';
import type { Meaning, TableName } from './meaning';
import { isGeneric, isKindOfDose, namesGlucose } from './roles';

export type Quantity = 'glucose' | 'calibration' | 'carbs' | 'bolus' | 'basal';

export interface ColumnFacts {
  readonly words: string;
  readonly unit: Unit | undefined;
  /** It is worked out only for the columns that need it. */
  readonly behaviour: () => Behaviour;
}

export interface TableFacts {
  readonly name: TableName;
  /** The words of every label. */
  readonly labels: readonly string[];
  /** The user asked for this very table, and not for its folder, archive or workbook. */
  readonly isSelected: boolean;
  /** It has the columns that `convert` writes, whose meaning is fixed. */
  readonly isConverted: boolean;
}

/** An `objection` completes the sentence "It may not hold this, because…". */
export type Verdict = 'accepted' | 'ruledOut' | { readonly objection: string };

const SIGNS_NEEDED = 2;
/** The medians of most people's traces. Resting heart rates lie below the first range. */
const USUAL_GLUCOSE = [
  { least: 85, most: 350 },
  { least: 4.5, most: 20 },
];
const USUAL_MOST = { carbGrams: 200, bolusUnits: 30, basalUnitsPerHour: 5 };
const FEWEST_USUAL_GRAMS = 5;
/** Long-acting insulin is taken once or twice a day. */
const SHORTEST_DOSE_INTERVAL_MINUTES = 8 * MINUTES_PER_HOUR;
/** A child's dose. Few rates in U/h are as high. */
const SMALLEST_LONG_ACTING_UNITS = 2.5;
/** With fewer values than this, a run of them may be chance. */
const FEWEST_CONTINUOUS_VALUES = 10;

const GLUCOSE_NAMES: readonly Meaning[] = ['sensor', 'glucose', 'bloodGlucose'];
const SILENT_NAMES: readonly Meaning[] = ['unknown', 'ordinary', 'manual'];
const ANOTHER_NAME = 'the name of the file or sheet says that it holds something else';
const IN_MOST_ROWS = 'it has a value in most rows, and so looks like a rate or a curve';

function weigh(signs: readonly boolean[], objections: readonly (string | false)[]): Verdict {
  const objection = objections.find((found) => found !== false);
  if (objection !== undefined) return { objection };
  return signs.filter(Boolean).length >= SIGNS_NEEDED
    ? 'accepted'
    : { objection: 'neither its label nor the name of the file says clearly what it holds' };
}

function hasOtherUnit({ unit }: ColumnFacts, ...dimensions: readonly Dimension[]): boolean {
  return unit !== undefined && !dimensions.includes(unit.dimension);
}

function isCurve({ isContinuous, count }: Behaviour): boolean {
  return isContinuous && count >= FEWEST_CONTINUOUS_VALUES;
}

function glucose(column: ColumnFacts, { name, labels, isSelected, isConverted }: TableFacts): Verdict {
  if (hasOtherUnit(column, 'glucose')) return 'ruledOut';
  const { words, unit } = column;
  const { isTrace, isOccasional, isLinear, typical, count } = column.behaviour();
  const isNamed = namesGlucose(words);
  const isUnnamed = isGeneric(words);
  const isBesideNutrients = labels.some((label) => says(label, 'nutrient', 'energy'));
  // Sugar, glucose and GL, the glycaemic load, are all columns of food logs too.
  const mayBeNutrient = isBesideNutrients && !unit && !says(words, 'sensor', 'bloodGlucose');
  if (mayBeNutrient && (says(words, 'sugar') || (isUnnamed && !isTrace))) return 'ruledOut';

  const isNameOfGlucose = GLUCOSE_NAMES.includes(name.meaning);
  const isNameOfMeter = ['fingerstick', 'scan', 'calibration'].includes(name.meaning);
  const isNameOfOther = !isNameOfGlucose && !SILENT_NAMES.includes(name.meaning);
  const isLikeGlucose =
    isTrace && !isLinear && USUAL_GLUCOSE.some(({ least, most }) => typical >= least && typical <= most);
  const isSensor = says(words, 'sensor') || isConverted;
  const signs = [
    isNamed,
    // A label that can mean nothing else counts twice.
    isNamed || (isUnnamed && unit !== undefined),
    says(words, 'sugar', 'sensor'),
    unit !== undefined,
    isNameOfGlucose,
    isLikeGlucose || (isTrace && !(isUnnamed && !isNameOfGlucose)),
    isLikeGlucose && (isSelected || name.isCode || labels.some((label) => /^(trend|direction)/.test(label))),
    isNameOfGlucose && isSelected && isOccasional,
  ];
  return weigh(signs, [
    mayBeNutrient &&
      !isTrace &&
      count > 0 &&
      typical < 40 &&
      'it stands beside nutrients, and does not behave like a sensor trace',
    isNameOfMeter &&
      !isSensor &&
      !(isTrace && isNamed) &&
      'the name of the file or sheet says that it holds fingersticks or scans',
    isNameOfOther && !isNamed && !(unit && isTrace && name.meaning !== 'other') && ANOTHER_NAME,
    (isOccasional || (count === 1 && name.meaning === 'bloodGlucose')) &&
      !isSensor &&
      !isSelected &&
      name.meaning !== 'sensor' &&
      'its values are as far apart as fingersticks',
  ]);
}

function calibration(column: ColumnFacts, { isConverted }: TableFacts): Verdict {
  if (hasOtherUnit(column, 'glucose')) return 'ruledOut';
  return !isConverted && isCurve(column.behaviour())
    ? { objection: "its values follow each other as a sensor's do" }
    : 'accepted';
}

function carbs(column: ColumnFacts, { name, labels }: TableFacts): Verdict {
  const { words, unit } = column;
  // "Carb units" are exchanges, and a "carb count" is in grams.
  if (hasOtherUnit(column, 'grams', 'exchanges') && !/\bunits?$|\bcount$|\b(be|ke)\b/.test(words)) return 'ruledOut';
  if (says(words, 'carbs', 'exchanges')) return 'accepted';
  const isNameOfCarbs = name.meaning === 'carbs' || name.meaning === 'meal';
  const isUnnamed = isGeneric(words) && !/^(grams|g)$/.test(words);
  if (isUnnamed && !isNameOfCarbs && !unit) return 'ruledOut';
  const behaviour = column.behaviour();
  const isBesideFood = labels.some(
    (label) => label !== words && says(label, 'meal', 'description', 'nutrient', 'energy'),
  );
  if (isUnnamed && isBesideFood && name.meaning !== 'carbs') return 'ruledOut';
  return weigh(
    [!isUnnamed || isNameOfCarbs, behaviour.typical >= FEWEST_USUAL_GRAMS && behaviour.typical <= USUAL_MOST.carbGrams],
    [
      isCurve(behaviour) && IN_MOST_ROWS,
      isBesideFood && !says(words, 'meal') && name.meaning !== 'carbs' && 'it may be the weight of the food',
      name.meaning === 'other' && ANOTHER_NAME,
    ],
  );
}

function bolus(column: ColumnFacts, { name, labels }: TableFacts): Verdict {
  const { words, unit } = column;
  if (hasOtherUnit(column, 'insulin')) return 'ruledOut';
  if (says(words, 'bolus', 'rapidActing', 'rapidProduct')) return 'accepted';
  const isNameOfBolus = name.meaning === 'bolus' || name.meaning === 'insulin' || labels.some(isKindOfDose);
  if (isGeneric(words) && !isNameOfBolus && !unit) return 'ruledOut';
  const behaviour = column.behaviour();
  const isNameOfOtherInsulin = ['longActing', 'basal', 'premixed', 'priming', 'total', 'otherDrug'].includes(
    name.meaning,
  );
  return weigh(
    [says(words, 'insulin') || isNameOfBolus, !(behaviour.typical > USUAL_MOST.bolusUnits)],
    [
      (isNameOfOtherInsulin || (name.meaning === 'other' && isGeneric(words))) && ANOTHER_NAME,
      name.meaning !== 'bolus' && isCurve(behaviour) && IN_MOST_ROWS,
      says(words, 'total') &&
        behaviour.intervalMinutes >= SHORTEST_DOSE_INTERVAL_MINUTES &&
        'it looks like a daily total',
    ],
  );
}

function basal(column: ColumnFacts, { name, isConverted }: TableFacts): Verdict {
  const { words, unit } = column;
  if (hasOtherUnit(column, 'insulinRate', 'insulin')) return 'ruledOut';
  const isNamed = says(words, 'basal') || name.meaning === 'basal';
  if (unit?.perHour !== undefined) return weigh([true, isNamed || unit.perHour === 1], []);
  if (!isNamed) return 'ruledOut';
  if (isConverted) return 'accepted';
  const behaviour = column.behaviour();
  const saysRate = says(words, 'rate');
  const isDose = unit !== undefined || says(words, 'injection');
  // An injection of long-acting insulin is no rate.
  if (isDose && !saysRate && !behaviour.isContinuous) return 'ruledOut';
  const isRare = !(behaviour.intervalMinutes < SHORTEST_DOSE_INTERVAL_MINUTES);
  const isLarge = behaviour.typical > USUAL_MOST.basalUnitsPerHour;
  return weigh(
    [isNamed, saysRate || !isLarge],
    [
      (isDose || /\d ?min/.test(words)) &&
        behaviour.isContinuous &&
        'its label does not say over what time the insulin is given',
      behaviour.typical > SMALLEST_LONG_ACTING_UNITS &&
        isRare &&
        !saysRate &&
        'its values look like doses of long-acting insulin',
    ],
  );
}

export const WEIGH: Readonly<Record<Quantity, (column: ColumnFacts, table: TableFacts) => Verdict>> = {
  glucose,
  calibration,
  carbs,
  bolus,
  basal,
};
