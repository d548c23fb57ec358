import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../cli';
import { PAGES, textOf } from './pages';

const proseOf = (page: string) => textOf(page).replace(/^```[^]*?^```/gm, '');

function anchorsOf(page: string) {
  const headings = Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d -]/gu, '').replaceAll(' ', '-'));
}

it.each(PAGES)('%s points only at what exists, and has no code outside a fence', (page) => {
  const prose = proseOf(page);
  const links = Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => ({
    file: file ? path.join(path.dirname(page), file) : page,
    anchor,
  }));
  const paths = Array.from(prose.matchAll(/`((?:src|test|scripts|renderers|media|docs)\/[\w./-]*)`/g), ([, file]) => ({
    file,
    anchor: '',
  }));
  const isBroken = ({ file, anchor }) =>
    !existsSync(path.join(ROOT, file)) || (anchor !== '' && !anchorsOf(file).includes(anchor));
  expect([...links, ...paths].filter(isBroken)).toEqual([]);
  expect(prose).not.toMatch(/\n\n {4}\S/);
});
