import type { Vocabulary } from './concepts';

export const finnish: Vocabulary = {
  glucose: '*glukoos*',
  bloodGlucose: 'verensokeri*',
  sugar: 'sokeri*',
  low: 'matala',
  high: 'korkea',
  carbs: '*hiilihydr*',
  meal: 'ateria, ruoka',
  nutrient: 'kuitu, rasva',
  insulin: '*insuliin*',
  injection: '*pistos, *annos',
  rapidActing: 'nopea*, pika*',
  longActing: 'pitkä*, perusinsuliini*',
  time: '*aika*, päivä*',
  value: 'arvo, määrä',
  unit: 'yksikkö',
  kind: 'tyyppi',
  deleted: 'poistettu',
  serialNumber: 'sarjanum*',
  setting: 'asetukset',
  otherMeasure: 'syke, askeleet',
};
