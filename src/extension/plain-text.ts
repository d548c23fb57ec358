/** VS Code reads markup in several kinds of text. A file's name or content must not be able to make any. */

/** For a notification, which turns `[text](command:…)` into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** For a quick pick or a status bar, which turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** For a cell's stack trace, in which `<a href=…>…</a>` is parsed as HTML. A word joiner breaks it unseen. */
export function withoutAnchors(text: string): string {
  return text.replace(/<(?=a\s)/gi, '<\u2060');
}
