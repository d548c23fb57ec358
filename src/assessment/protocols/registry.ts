import { faccioli } from './faccioli';
import type { Protocol } from './protocol';
import { strict } from './strict';

export const DEFAULT_PROTOCOL = strict.id;

/** The scoring protocols, by id. */
export const protocols: Readonly<Record<string, Protocol>> = Object.fromEntries(
  [strict, faccioli].map((protocol) => [protocol.id, protocol]),
);
