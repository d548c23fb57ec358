import type { Vocabulary } from './concepts';

export const czech: Vocabulary = {
  glucose: 'glykémi*',
  sugar: 'cukr',
  low: 'nízká, nízké, nízký',
  high: 'vysoká, vysoké, vysoký',
  carbs: '*sacharid*',
  meal: 'jídlo',
  nutrient: 'vláknina, bílkoviny, tuky',
  description: 'popis',
  insulin: '*inzulín*',
  injection: 'dávka, injekce',
  rapidActing: 'rychl*',
  longActing: 'dlouh*',
  time: 'čas',
  subject: 'pacient',
  value: 'hodnota',
  unit: 'jednotka, jednotky',
  event: 'událost',
  deleted: 'smazán*',
  setting: 'nastavení',
  otherMeasure: 'tep, kroky',
};
