import { describeValues, toValue } from '../detectors/parameters';
import { UsageError, choose } from '../errors';
import { mentionOption } from '../messages';
import { optionsFor, type IdOption, type OptionTable, type OptionValues, type ValueOption } from './options';

/**
 * The options with each plain value checked, and its default filled in. A value may be text, as typed in a form or a
 * shell. The other kinds are checked where they are used.
 */
export function checkOptionValues(table: OptionTable, given: OptionValues): OptionValues {
  const checked = { ...given };
  for (const [name, option] of Object.entries(optionsFor(table, given))) {
    if (option.kind === 'id') checked[name] = checkId(name, option, given[name]);
    else if (option.kind === undefined) checked[name] = checkValue(name, option, given[name]);
  }
  return checked;
}

export function checkId(name: string, option: IdOption, given: unknown): string {
  const byId = Object.fromEntries(option.choices.map((id) => [id, id]));
  return choose(option.label?.toLowerCase() ?? name, (given ?? option.default) as string, byId);
}

function checkValue(name: string, option: ValueOption, given: unknown): unknown {
  if (given === undefined) return option.default;
  const value = toValue(option, given);
  if (value !== undefined) return value;
  const text = typeof given === 'string' ? given : JSON.stringify(given);
  throw new UsageError(`The value of ${mentionOption(name)} must be ${describeValues(option)}, not "${text}".`);
}
