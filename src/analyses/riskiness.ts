import { assessRiskiness } from '../assessment/riskiness';
import { TARGET_RANGE } from '../recording/units';
import { riskinessView } from '../views/riskiness-view';
import { defineAnalysis } from './define';
import type { GivenOptions, OptionTable } from './options';

export const RISKINESS_OPTIONS = {
  hypoLevel: {
    label: 'Hypoglycaemia level',
    default: TARGET_RANGE.low,
    range: [40, 120],
    unit: 'mg/dL',
    meaning:
      'A missed meal counts as rescue carbohydrate if a reading within 15 min of it is below this level. ' +
      'It changes only the riskiness.',
  },
} as const satisfies OptionTable;

export type RiskinessOptions = GivenOptions<typeof RISKINESS_OPTIONS>;

export const riskiness = defineAnalysis({
  name: 'riskiness',
  summary: 'Shows what glucose did after the false alarms and the missed meals.',
  input: 'evaluation',
  options: RISKINESS_OPTIONS,
  run: (evaluation, { hypoLevel }) => assessRiskiness(evaluation, hypoLevel),
  kinds: ['riskiness'],
  view: riskinessView,
});
