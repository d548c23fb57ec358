import { flagOf, respellOptions } from '../messages';
import { throttled } from '../node/throttle';
import type { View } from '../views/format/view';
import { respellView } from '../views/respell';
import { printable, toText } from '../views/text';

const CLEAR_LINE = '\r\x1b[K';

/** To standard error, which leaves standard output to the result alone. */
export function tell(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(respellOptions(message, flagOf))}\n`);
}

const warned = new Set<string>();

/** Each step's result repeats the warnings of the step before, so each is told only once. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) tell(`warning: ${warning}`);
    warned.add(warning);
  }
}

export const onProgress = throttled((text) => {
  if (process.stderr.isTTY) process.stderr.write(`${CLEAR_LINE}${printable(text)}`);
});

export function print(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  const replace = (key: string, item: unknown): unknown => {
    if (item instanceof Float64Array) return [...item];
    const isAdvice = (key === 'warnings' || key === 'notes') && Array.isArray(item);
    return isAdvice ? item.map((text: string) => respellOptions(text, flagOf)) : item;
  };
  print(JSON.stringify(value, replace, 2));
}

export function printViews(...views: readonly View[]): void {
  print(views.map((view) => toText(respellView(view, flagOf))).join('\n\n'));
}
