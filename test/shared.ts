import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';

/** Real data, papers and the independent scorer. They lie beside the checkout and are never copied into it. */
const SHARED = path.resolve(import.meta.dirname, '../../shared');

export const hasShared = existsSync(SHARED);
export const sharedPath = (...parts: string[]) => path.join(SHARED, ...parts);
export const sharedFile = (name: string) => ({ name, content: readFileSync(sharedPath(name)) });
export const sharedFolder = (name: string) =>
  readdirSync(sharedPath(name)).map((file) => sharedFile(`${name}/${file}`));

/** A suite that needs ../shared. Read files inside its tests or hooks: the body runs even when it is skipped. */
export function describeShared(name: string, body: () => void) {
  if (hasShared) describe(name, body);
  else describe.skip(`${name} (skipped: ../shared is absent)`, body);
}
