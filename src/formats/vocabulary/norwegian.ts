import type { Vocabulary } from './concepts';

/** Only the terms that Danish and Swedish lack. */
export const norwegian: Vocabulary = {
  high: 'høy, høyt',
  carbs: '*karbo*',
  note: 'notat, notater, merknad*',
  injection: '*injeksjon*',
  value: 'verdi, mengde',
  event: 'hendelse',
  setting: 'innstilling*',
  otherMeasure: 'skritt, vekt',
};
