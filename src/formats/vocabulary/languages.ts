import type { Vocabulary } from './concepts';
import { chinese } from './chinese';
import { czech } from './czech';
import { danish } from './danish';
import { dutch } from './dutch';
import { english } from './english';
import { finnish } from './finnish';
import { french } from './french';
import { german } from './german';
import { italian } from './italian';
import { japanese } from './japanese';
import { norwegian } from './norwegian';
import { polish } from './polish';
import { portuguese } from './portuguese';
import { products } from './products';
import { russian } from './russian';
import { spanish } from './spanish';
import { swedish } from './swedish';

/** A file does not say which language it is in, and may mix several, so all of them apply at once. */
export const VOCABULARIES: readonly Vocabulary[] = [
  chinese,
  czech,
  danish,
  dutch,
  english,
  finnish,
  french,
  german,
  italian,
  japanese,
  norwegian,
  polish,
  portuguese,
  products,
  russian,
  spanish,
  swedish,
];
