import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import typescript from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from '../cli';

const cell = (notebook: string, id: number) => `^/vscode-notebook-cell/ts-nul-authority/study/${notebook}.ipynb#W${id}`;
const CURRENT = cell('mine', 2);
const SCRIPT = '/loose.ts';
const files: Record<string, string> = {
  [cell('other', 0)]: 'const data = 1, elsewhere = 2;',
  [cell('mine', 0)]: "import fs from 'node:fs';\nconst data = await load('a.csv');\nconst found = detect(data);",
  [cell('mine', 1)]: 'const score = evaluate(found);\nconst trial = { mine: 1 };',
  [CURRENT]: '',
  [SCRIPT]: '',
};

const languageServiceHost: typescript.LanguageServiceHost = {
  getCompilationSettings: () => ({ noLib: true, types: [] }),
  getScriptFileNames: () => Object.keys(files),
  getScriptVersion: (file) => files[file],
  getScriptSnapshot: (file) => typescript.ScriptSnapshot.fromString(files[file]),
  getCurrentDirectory: () => '/',
  getDefaultLibFileName: typescript.getDefaultLibFilePath,
  fileExists: (file) => file in files,
  readFile: typescript.sys.readFile,
};
const plugin = createRequire(import.meta.url)(path.join(ROOT, 'dist/typescript-plugin.cjs')).default;
const service: typescript.LanguageService = plugin({ typescript }).create({
  languageService: typescript.createLanguageService(languageServiceHost),
  languageServiceHost,
});

function offered(code: string, file = CURRENT) {
  files[file] = code;
  const found = service.getCompletionsAtPosition(file, code.length, {
    includeCompletionsForModuleExports: true,
    includeExternalModuleExports: true,
  });
  return found?.entries.map(({ name }) => name) ?? [];
}

function hover(code: string, word: string) {
  files[CURRENT] = code;
  const { displayParts, documentation } = service.getQuickInfoAtPosition(CURRENT, code.indexOf(word) + 1)!;
  return [displayParts, documentation].map(typescript.displayPartsToString);
}

it.each([
  ['data.', 'recordings'],
  ['score.pooled.', 'f1'],
  ['data.recordings[0].readings.values.', 'subarray'],
  ['toView(score).', 'blocks'],
  ['trial.', 'mine'],
  ['lo', 'load'],
  ['prandial.', 'trial'],
  ["detect(data, 'grid', { ", 'settings'],
  ["prandial.trial('", 'ibrahim'],
  ["simulate({ routine: '", 'sala-mira'],
  ["load('a.csv', { ", 'dateOrder'],
  ["defineDetector({ id: 'a', start: () => (sample) => sample.", 'glucose'],
])('%j offers %s', (code, name) => {
  expect(offered(code)).toContain(name);
});

it("offers neither another notebook's variables nor the library's inner names, and nothing in a script", () => {
  expect(offered('e').filter((name) => ['evaluate', 'elsewhere', 'enforceLimit'].includes(name))).toEqual(['evaluate']);
  expect(offered('e', SCRIPT)).toContain('export');
  expect(offered('e', SCRIPT)).not.toContain('evaluate');
});

it('explains an option from its table, and gives every global a comment and a type', () => {
  expect(hover("evaluate(found, { protocol: 'strict' })", 'protocol')[1]).toBe(
    'The rule that matches detections with logged meals. The default is "strict".',
  );
  expect(hover('riskiness(score)', 'riskiness')[0]).toMatch(/^function riskiness\(score: Evaluation\b/);
  const { globals } = JSON.parse(readFileSync(path.join(ROOT, 'dist/catalog.json'), 'utf8'));
  const names: string[] = globals.map(({ name }) => name);
  const code = names.map((name) => `prandial.${name};`).join('');
  const unexplained = names.filter((name) => {
    const [type, comment] = hover(code, `.${name};`);
    return !comment || type.endsWith(': any');
  });
  expect(unexplained).toEqual([]);
});
