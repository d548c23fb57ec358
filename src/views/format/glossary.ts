export interface GlossaryEntry {
  readonly term: string;
  /** Other ways in which views write the term, or wrote it in notebooks that were saved earlier. */
  readonly aliases?: readonly string[];
  /** Plain text, in whole sentences. */
  readonly definition: string;
}

/**
 * The terms that a view explains in a tooltip. They are looked up when a view is drawn, so no view stores them, and
 * old notebooks have them too. docs/scoring.md has the same table.
 */
export const GLOSSARY: readonly GlossaryEntry[] = [
  {
    term: 'Protocol',
    definition:
      'The rules that match detections to logged meals. They decide which meals must be found, and how soon. Compare only scores that have the same protocol.',
  },
  { term: 'TP', definition: 'True positives: the number of meals that the detector found.' },
  { term: 'FN', definition: 'False negatives: the number of meals that the detector missed.' },
  {
    term: 'FP',
    definition: 'False positives, or false alarms: the number of detections that match no meal under the protocol.',
  },
  {
    term: 'Recall',
    definition: 'The percentage of meals that the detector found: TP / (TP + FN). It is also called sensitivity.',
  },
  {
    term: 'Precision',
    definition: 'The percentage of counted detections that found a meal: TP / (TP + FP). Higher is better.',
  },
  {
    term: 'F1',
    definition:
      'The harmonic mean of recall and precision: 2 TP / (2 TP + FN + FP). It runs from 0 to 100 %, and is high only if few meals are missed and few alarms are false.',
  },
  {
    term: 'False alarms per day',
    aliases: ['False alarms a day'],
    definition: 'The number of false alarms, divided by the number of days that the sensor covered.',
  },
  {
    term: 'Detection delay',
    aliases: ['Median delay'],
    definition:
      'The time from the logged time of a found meal to its detection, in minutes. It is negative if the detection comes first.',
  },
  {
    term: 'Late detection',
    aliases: ['Late detections'],
    definition:
      'A detection that comes after the time that the protocol allows. The meal counts as missed, but the detection is not a false alarm.',
  },
  {
    term: 'Not counted',
    definition:
      'A detection that the protocol counts as neither true nor false, such as one that matches a small snack.',
  },
  {
    term: 'Baselines',
    aliases: ['Best baseline'],
    definition:
      'The scores of alarms that do not use the glucose readings: a clock and day-shifted alarms. They show the chance level. A useful detector scores higher than both.',
  },
  {
    term: 'Fitted clock',
    definition:
      'A baseline that raises alarms at up to six times of day, the same for everyone. The times are chosen for the highest F1 on alternate days of the data, and scored on the other days. It does not use the glucose readings.',
  },
  {
    term: 'Fixed times',
    definition:
      'A baseline that raises alarms at the same times every day, near the usual mealtimes. It does not use the glucose readings.',
  },
  {
    term: 'Day-shifted alarms',
    definition:
      "A baseline made of the detector's own alarms, moved to other days. They keep their times of day, but lose their relation to the glucose readings.",
  },
  {
    term: 'Online',
    definition: 'An online detector uses only the readings up to the present moment, so it could run in real time.',
  },
  {
    term: 'Retrospective',
    definition:
      'A retrospective detector also uses later readings. It estimates when a meal began, and cannot run in real time.',
  },
  {
    term: 'Pooled',
    definition:
      'The counts of all people are added before a score is computed, so a person with more data has more weight.',
  },
  {
    term: 'Held-out',
    aliases: ['Held out'],
    definition:
      'Data that was not used to choose the settings or to train the model. A score on it estimates the score on new data.',
  },
  {
    term: 'Cross-validation',
    definition:
      'The data is split into parts, called folds. Each fold is scored with settings or a model fitted to the other folds.',
  },
  {
    term: 'Log loss',
    definition: 'The mean negative logarithm of the probability that a model gave to the true class. Lower is better.',
  },
  {
    term: 'MAPE',
    definition:
      'Mean absolute percentage error: the size of the error in the estimated grams, as a percentage of the logged grams, averaged over the found meals.',
  },
  {
    term: 'RMSE',
    definition: 'Root mean square error: the typical size of the difference between an estimate and the true value.',
  },
  {
    term: 'IQR',
    definition:
      'Interquartile range: the range from the first quartile to the third. It holds the middle half of the values.',
  },
  { term: 'AUC', definition: 'Area under the curve: here, the total amount of glucose that appears in the blood.' },
  { term: 'SD', definition: 'Standard deviation: a measure of how far the values lie from their mean.' },
  {
    term: 'Confidence interval',
    aliases: ['Confidence intervals'],
    definition:
      'The range that holds the middle 95 % of the scores when the people or days are resampled (bootstrap). A wide interval means an uncertain score.',
  },
  {
    term: 'p value',
    aliases: ['p values'],
    definition:
      'The probability of a difference at least this large if there were no real difference. A value below 0.05 is usually called significant. A large value does not show that two results are equal.',
  },
  {
    term: "Holm's correction",
    definition: 'It raises the p values to allow for the number of comparisons that were made.',
  },
  {
    term: 'LBGI',
    definition:
      'Low blood glucose index (Kovatchev). It grows with the number and the depth of low readings. Zero means no risk of hypoglycaemia.',
  },
  {
    term: 'HBGI',
    definition:
      'High blood glucose index (Kovatchev). It grows with the number and the height of high readings. Zero means no risk of hyperglycaemia.',
  },
  {
    term: 'Time in range',
    definition: 'The percentage of readings from 70 to 180 mg/dL (3.9 to 10.0 mmol/L). Higher is better.',
  },
  {
    term: 'Time below range',
    definition: 'The percentage of readings below 70 mg/dL (3.9 mmol/L). Lower is better.',
  },
  {
    term: 'Time above range',
    definition: 'The percentage of readings above 180 mg/dL (10.0 mmol/L). Lower is better.',
  },
  {
    term: 'Glycemia risk index',
    aliases: ['Glycaemia risk index', 'GRI'],
    definition:
      'A weighted sum of the time below range and the time above range, from 0 to 100 (Klonoff). Low and extreme readings weigh more. Lower is better.',
  },
  {
    term: 'Peak rise',
    definition:
      'The highest glucose in the 3 h after a meal, minus the baseline. The baseline is the mean glucose in the 30 min before the meal.',
  },
  {
    term: 'iAUC',
    definition:
      'Incremental area under the curve: the area between the glucose and its baseline after a meal. Glucose below the baseline adds nothing.',
  },
  {
    term: 'Dip',
    definition:
      'How far the lowest glucose from 2 to 3 h after a meal is below the baseline, in percent of the baseline. It is negative if glucose stays above the baseline.',
  },
  {
    term: 'Eating window',
    definition: 'The time from the first meal of a day to the last. A day runs from 04:00 to 04:00.',
  },
  { term: 'Overnight fast', definition: 'The time from the last meal of a day to the first meal of the next day.' },
  {
    term: 'Time in tight range',
    definition:
      'The percentage of readings from 70 to 140 mg/dL (3.9 to 7.8 mmol/L). The consensus sets no target for it.',
  },
  {
    term: 'Sensor wear',
    aliases: ['Wear'],
    definition:
      'The percentage of the expected readings that the sensor gave. The consensus asks for 70 % over 14 days.',
  },
  {
    term: 'AGP',
    definition:
      'Ambulatory glucose profile: all days folded onto one. The line is the median. The inner band holds the middle 50 % of the values, and the outer band the middle 90 %.',
  },
  {
    term: 'CV',
    definition:
      'Coefficient of variation: the SD of glucose as a percentage of its mean. Lower means more stable glucose.',
  },
  {
    term: 'GMI',
    definition:
      'Glucose management indicator: mean glucose on the scale of HbA1c. It can differ from the HbA1c that a laboratory measures.',
  },
  {
    term: 'MAGE',
    definition:
      'Mean amplitude of glycemic excursions: the mean size of the rises and falls that are larger than one SD.',
  },
  {
    term: 'MODD',
    definition:
      'Mean of daily differences: the mean absolute difference between glucose and its value 24 hours before.',
  },
  {
    term: 'CONGA',
    definition:
      'Continuous overall net glycemic action: the SD of the change in glucose over the given number of hours.',
  },
  {
    term: 'Glucose appearance',
    definition: 'The rate at which glucose from a meal enters the blood.',
  },
  {
    term: 'Disturbance',
    definition:
      "The part of the change in glucose that the super-twisting observer's model does not explain. A meal makes it larger.",
  },
  {
    term: 'Rescue carbohydrate',
    definition: 'Carbohydrate that is eaten to treat low glucose (hypoglycaemia).',
  },
  {
    term: 'Unannounced meal',
    aliases: ['Unannounced meals'],
    definition: 'A meal that the person did not report to the insulin controller, so that no meal bolus was given.',
  },
  {
    term: 'Sensor coverage',
    definition: 'The percentage of the time for which there are glucose readings. Short gaps count as covered.',
  },
  {
    term: 'Trustworthy segments',
    definition:
      'Long periods of readings without a gap, in which the audit found no error in the diary. Days with no logged meal are left out.',
  },
];

/** A term in a text, as it is written there. */
export interface TermMention {
  readonly text: string;
  readonly entry: GlossaryEntry;
}

/** Within a sentence, a term that is not an abbreviation starts in lower case. */
function spellingsOf({ term, aliases = [] }: GlossaryEntry): string[] {
  return [term, ...aliases].flatMap((name) => [name, name.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())]);
}

const ENTRIES = new Map(GLOSSARY.flatMap((entry) => spellingsOf(entry).map((spelling) => [spelling, entry] as const)));
const LONGEST_FIRST = [...ENTRIES.keys()].sort((a, b) => b.length - a.length);
/** A whole word or phrase, and no part of a name such as `F1-left`, `data/recall` or `recall.csv`. */
const TERM = new RegExp(
  String.raw`(?<![\p{L}\d_./\\\x60-])(${LONGEST_FIRST.join('|')})(?![\p{L}\d_/\\-]|\.[\p{L}\d])`,
  'u',
);

/** Splits a text at the first mention of each term. The parts, joined, are the text. */
export function splitAtTerms(text: string): (string | TermMention)[] {
  const mentioned = new Set<GlossaryEntry>();
  return text.split(TERM).map((part, index) => {
    const entry = index % 2 === 1 ? ENTRIES.get(part) : undefined;
    if (!entry || mentioned.has(entry)) return part;
    mentioned.add(entry);
    return { text: part, entry };
  });
}

export function termsIn(text: string): TermMention[] {
  return splitAtTerms(text).filter((part) => typeof part !== 'string');
}
