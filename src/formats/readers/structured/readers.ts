import type { Reader } from '../reader';

/** For exports that are not one table: nested JSON, XML, and text in sections. */
export const STRUCTURED_READERS: readonly Reader[] = [];
