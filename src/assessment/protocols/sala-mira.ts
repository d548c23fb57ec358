import { joinEntries } from '../../recording/meals';
import { matchInOrder } from './match';
import type { Protocol } from './protocol';

const WINDOW = { before: 0, after: 120 } as const;

/** Sala-Mira 2019, section 2.8. Its meals were simulated, so joining the courses of a real one is our addition. */
export const salaMira: Protocol = {
  id: 'sala-mira',
  describe: () =>
    `A meal of any size is found if it has its own detection in the ${WINDOW.after} min after it. A detection with no meal ` +
    `in the ${WINDOW.after} min before it is a false alarm.`,
  clockPreset: () => 'default',
  rules: () => ({ window: WINDOW, findsSeveral: false, excusesRepeats: true, unscored: 'nothing' }),
  match: (entries, times) => matchInOrder(joinEntries(entries), () => true, times, WINDOW),
};
