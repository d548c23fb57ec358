import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { CLI, ROOT } from '../cli';

const pagesIn = (folder: string) =>
  readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

export const PAGES = ['README.md', 'CONTRIBUTING.md', ...pagesIn('docs'), ...pagesIn('media/walkthrough')];

/** From the copy of the source in which commands run. */
export const STAND_IN_DATA = '../shared/data';

export const textOf = (page: string) => readFileSync(path.join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');

export interface Snippet {
  /** That of its fence. A command within a sentence counts as `sh`. */
  language: string;
  /** A block, or for `sh` one command. */
  code: string;
}

export function snippetsOf(page: string): Snippet[] {
  const snippets = textOf(page).matchAll(/^```(\w*)\n([^]*?)^```|`((?:prandial|npm|npx|node|code) [^`]+)`/gm);
  return [...snippets].flatMap(([, language = 'sh', block, inline]) => {
    if (language !== 'sh') return [{ language, code: block }];
    const commands = block?.replace(/ \\\n +/g, ' ').split('\n') ?? [inline.replaceAll('\n', ' ')];
    return commands.map((line) => ({ language, code: line.replace(/(^| +)#.*/, '') })).filter(({ code }) => code);
  });
}

/** A command that needs nothing but the samples and the built program. Any other needs a checkout. */
export function isUserCommand(command: string) {
  return command.startsWith('prandial ') && !/\$PRANDIAL_DATA|\.\.\/shared/.test(command);
}

/** A command that is only named, such as `prandial tune`, is asked for its help. */
export function wordsOf(command: string, cli = CLI) {
  const [program, ...args] = command.replaceAll('$PRANDIAL_DATA', STAND_IN_DATA).split(' ');
  if (program !== 'prandial') return [program, ...args];
  return [process.execPath, cli, ...args, ...(args.length === 1 ? ['--help'] : [])];
}
