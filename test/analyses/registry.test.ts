import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { libraryAnalyses, panelAnalyses } from '../../src/analyses/all';
import { allOptions } from '../../src/analyses/options';
import { createProgram } from '../../src/cli/program';
import * as library from '../../src/index';
import { ROOT } from '../cli';

it("package.json's commands are those of the registry, and those that run no analysis", () => {
  const source = readFileSync(path.join(ROOT, 'src/extension/commands.ts'), 'utf8');
  const others = Array.from(source.matchAll(/'(prandial\.\w+)'\(/g), ([, command]) => command);
  const byCommand = (a: { command: string }, b: { command: string }) => a.command.localeCompare(b.command);
  const contributed = manifest.contributes.commands.map(({ command, title }) => ({ command, title }));
  const declared = Object.values(panelAnalyses).map(({ panel }) => ({ command: panel.command, title: panel.title }));
  expect(contributed.filter(({ command }) => !others.includes(command)).sort(byCommand)).toEqual(
    declared.sort(byCommand),
  );
  expect(contributed.map(({ command }) => command)).toEqual(expect.arrayContaining(others));
});

it.each(libraryAnalyses)(
  '$name is in the library under its own name, and explains each option',
  ({ name, options }) => {
    expect(library[name]).toBeTypeOf('function');
    expect(Object.entries(allOptions(options)).filter(([, { meaning }]) => !meaning?.endsWith('.'))).toEqual([]);
  },
);

it('every analysis that starts from files or from nothing has a command', () => {
  const commands = createProgram().commands.map((command) => command.name());
  expect(commands.sort()).toEqual(
    expect.arrayContaining(['audit', 'compare', 'detect', 'evaluate', 'inspect', 'simulate', 'train', 'trial', 'tune']),
  );
});

it('checks the input, the names and the values of options alike in every analysis', () => {
  const data = library.simulate({ days: 1 });
  const found = library.detect(data, 'grid');
  expect(() => library.audit(found as never)).toThrow('audit takes the result of `await load()`.');
  expect(() => library.tune(data, 'grid', { pause: 1 } as never)).toThrow(
    /tune has no option "pause".*settings: { pause/,
  );
  expect(() => library.trial('ibrahim', { stopSlope: 1 })).toThrow('trial ibrahim has no option "stopSlope"');
  expect(() => library.evaluate(found, { protocol: 'kind' })).toThrow('Unknown protocol "kind". Choose from: strict');
  expect(() => library.audit(data, { tolerance: 5 })).toThrow(
    'The value of the option `tolerance` must be a number from 10 to 120 min, not "5".',
  );
  expect([data].map(library.inspect as never)).toMatchObject([{ kind: 'inspection' }]);
});
