import type { Vocabulary } from './concepts';

export const japanese: Vocabulary = {
  glucose: '*グルコース*',
  carbs: '*炭水化物*, *糖質*',
  meal: '食事*',
  note: 'メモ, 備考',
  insulin: '*インスリン*',
  bolus: '*ボーラス*',
  basal: '*基礎*',
  rapidActing: '*速効*',
  longActing: '*持効*',
  time: '*日時*, *日付*, *時刻*',
  value: '値',
  otherMeasure: '*心拍*, *歩数*',
};
