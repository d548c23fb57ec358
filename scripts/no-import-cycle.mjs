// An ESLint rule. The usual plugin's `no-cycle` leaves out imports of types, and those tie two files together as well.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const cache = new Map();

function resolve(specifier, importer) {
  const file = `${path.resolve(path.dirname(importer), specifier)}.ts`;
  return specifier.startsWith('.') && existsSync(file) ? file : undefined;
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (cache.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    cache.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => resolve(fileName, file) ?? []) });
  }
  return cache.get(file).files;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: 'problem', messages: { cycle: 'These files import each other in a circle: {{chain}}.' } },
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
      const imported = resolve(node.source.value, context.filename);
      const files = imported && chainBetween(imported, context.filename);
      const chain = files?.map((file) => path.relative(context.cwd, file)).join(' > ');
      if (chain) context.report({ node, messageId: 'cycle', data: { chain } });
    },
  }),
};
