import type { Vocabulary } from './concepts';

export const danish: Vocabulary = {
  bloodGlucose: 'blodsukker*',
  sugar: 'sukker*',
  low: 'lav, lavt',
  high: 'høj, højt',
  carbs: '*kulhydr*',
  meal: 'mad',
  mealName: 'morgenmad, frokost, aftensmad',
  nutrient: 'fedt',
  description: '*beskrivelse*',
  note: 'noter, bemærkning*',
  rapidActing: 'hurtig*',
  time: 'dato, klokkeslæt',
  value: 'værdi, mængde',
  unit: 'enhed, enheder',
  event: 'hændelse',
  deleted: 'slettet',
  setting: 'indstilling*',
  otherMeasure: 'skridt, vægt',
};
