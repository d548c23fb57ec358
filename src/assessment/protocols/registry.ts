import { faccioli, faccioliLateIfMissed } from './faccioli';
import { ibrahim } from './ibrahim';
import { mejiaGamarra } from './mejia-gamarra';
import type { Protocol } from './protocol';
import { salaMira } from './sala-mira';
import { strict } from './strict';

export const DEFAULT_PROTOCOL = strict.id;

/** The scoring protocols, by id. */
export const protocols: Readonly<Record<string, Protocol>> = Object.fromEntries(
  [strict, faccioli, salaMira, mejiaGamarra, ibrahim, faccioliLateIfMissed].map((protocol) => [protocol.id, protocol]),
);
