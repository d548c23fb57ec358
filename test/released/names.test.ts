import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { createProgram } from '../../src/cli/program';
import * as library from '../../src/node/index';
import { trainers } from '../../src/training/train';
import { ROOT } from '../cli';

/** Everything that a user's program may name, one a line. */
function publicNames() {
  const { globals } = JSON.parse(readFileSync(path.join(ROOT, 'dist/catalog.json'), 'utf8'));
  const within = (owner: string, names: string[]) => [owner, ...names.map((name) => `${owner} ${name}`)];
  return [
    ...Object.keys(library).map((name) => `export ${name}`),
    ...globals.flatMap(({ name, options }) => options.map((option) => `option ${name} ${option.name}`)),
    ...globals.filter(({ name }) => !(name in library)).map(({ name }) => `cell ${name}`),
    ...createProgram().commands.flatMap((command) =>
      within(
        `prandial ${command.name()}`,
        command.options.map(({ long }) => long),
      ),
    ),
    ...Object.values(library.detectors).flatMap(({ id, parameters, presets }) =>
      within(`detector ${id}`, [...Object.keys(parameters), ...Object.keys(presets).map((name) => `preset ${name}`)]),
    ),
    ...Object.entries(trainers).flatMap(([id, { parameters }]) => within(`trainer ${id}`, Object.keys(parameters))),
    ...Object.keys(library.protocols).map((id) => `protocol ${id}`),
    ...manifest.contributes.commands.map(({ command }) => `command ${command}`),
    ...Object.keys(manifest.contributes.configuration.properties).map((name) => `setting ${name}`),
  ];
}

it('no released name is gone, and no name is public by accident', () => {
  const listed = readFileSync(path.join(import.meta.dirname, 'names.txt'), 'utf8')
    .trim()
    .split(/\r?\n/);
  const current = publicNames();
  expect(
    listed.filter((name) => !current.includes(name)),
    'released, and so to be kept',
  ).toEqual([]);
  expect(
    current.filter((name) => !listed.includes(name)),
    'new: add to names.txt, or hide',
  ).toEqual([]);
});
