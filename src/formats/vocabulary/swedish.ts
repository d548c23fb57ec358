import type { Vocabulary } from './concepts';

export const swedish: Vocabulary = {
  bloodGlucose: 'blodsocker*, blodglukos*',
  sugar: 'socker*',
  low: 'låg, lågt',
  high: 'hög, högt',
  carbs: '*kolhydr*',
  meal: 'måltid, måltider, mat',
  mealName: 'frukost, middag, mellanmål',
  description: '*beskrivning*',
  note: 'anteckning*',
  injection: 'dos, *dos',
  rapidActing: 'snabb*',
  longActing: 'långverkande',
  time: 'tid*, klockslag',
  value: 'värde, mängd',
  unit: 'enhet, enheter',
  event: 'händelse, aktivitet',
  deleted: 'raderad, borttagen',
  setting: 'inställning*',
  otherMeasure: 'steg, vikt',
};
