/** What a word in a label, a cell or a file's name can stand for. */
export type Concept =
  // Glucose
  | 'glucose'
  /** Glucose in the blood, which is from a meter where a table has other glucose too. */
  | 'bloodGlucose'
  /** In the blood or in food. */
  | 'sugar'
  | 'sensor'
  | 'fingerstick'
  | 'scan'
  | 'manual'
  | 'calibration'
  | 'low'
  | 'high'
  /** Computed from a quantity, as a trend is. */
  | 'derived'
  /** Beside a word for carbs or insulin, it shows that the number is not what was eaten or given. */
  | 'notAmount'
  | 'interpolated'
  | 'statistic'
  // Food
  | 'carbs'
  | 'exchanges'
  /** Only looks like a word for carbs or for glucose. */
  | 'falseFriend'
  | 'meal'
  | 'mealName'
  /** Places a measurement before or after a meal. */
  | 'mealRelation'
  /** In a column of meals, it says that none starts here. */
  | 'noMeal'
  | 'nutrient'
  | 'energy'
  | 'description'
  /** The label of a column of free text. */
  | 'note'
  // Insulin
  | 'insulin'
  | 'bolus'
  | 'correction'
  | 'basal'
  | 'rate'
  | 'injection'
  | 'rapidActing'
  | 'rapidProduct'
  | 'longActing'
  | 'longProduct'
  | 'premixed'
  | 'medication'
  | 'otherDrug'
  | 'priming'
  | 'suspended'
  | 'total'
  | 'daily'
  /** Advised or programmed, and not necessarily delivered. */
  | 'planned'
  // Rows and columns
  | 'time'
  | 'subject'
  | 'value'
  | 'unit'
  | 'kind'
  /** A column that may annotate a reading as well as give the kind of its row. */
  | 'event'
  | 'status'
  | 'deleted'
  | 'valid'
  /** A subtype or a status that changes nothing. */
  | 'ordinary'
  | 'serialNumber'
  | 'setting'
  | 'otherMeasure'
  | 'exercise'
  | 'otherEvent'
  /** Adds nothing to the words beside it. */
  | 'filler';

/**
 * The terms for each concept, separated by commas. A term is a whole word or several, and `*` stands for the rest of
 * a word, as in `gluco*` or `*zucker*`. Case, accents and punctuation do not matter.
 */
export type Vocabulary = Readonly<Partial<Record<Concept, string>>>;
