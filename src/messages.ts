/**
 * A message of the core is shown in a cell, in a terminal or in a panel, and each has its own way to set an option. So
 * the core names an option in one spelling, the library's, and the other interfaces replace that with their own.
 */
const OPTION_MENTION = /the option `(\w+)`/g;

/** How a message names an option, as in "Set the option `dateOrder` to dmy." */
export function mentionOption(name: string): string {
  return `the option \`${name}\``;
}

/** Where `spell` gives nothing, the mention stays as it is. */
export function respellOptions(message: string, spell: (name: string) => string | undefined): string {
  return message.replace(OPTION_MENTION, (mention, name: string) => spell(name) ?? mention);
}

/** The command line's spelling of an option: `--date-order` for `dateOrder`. */
export function flagOf(option: string): string {
  return `--${hyphenate(option)}`;
}

/** `date-order` for `dateOrder`. */
export function hyphenate(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
