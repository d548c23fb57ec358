import type { Vocabulary } from './concepts';

/** Only the terms that Spanish lacks. */
export const portuguese: Vocabulary = {
  glucose: '*glicos*',
  sugar: 'açúcar*',
  low: 'baixo, baixa',
  exchanges: 'porção, porções',
  meal: 'refeição, refeições',
  mealName: 'almoço, jantar, lanche',
  nutrient: 'gordura*',
  description: 'descrição',
  note: 'observações',
  injection: 'injeç*',
  value: 'quantidade',
  unit: 'unidade',
  deleted: 'excluíd*, apagad*',
  otherMeasure: 'passos',
  filler: 'dados, planilha*',
};
