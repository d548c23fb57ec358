// Writes the library's type declarations to dist/types, and what cells know of it to dist/cell-types.json and dist/catalog.json.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript';

const { describeAnalyses, describeDetectors, describeProtocols } = await tsImport('./catalog.ts', import.meta.url);
const { declareGlobals } = await tsImport('./cell-globals.ts', import.meta.url);
const { GLOBALS_FILE } = await tsImport('../src/extension/typescript/cell-service.ts', import.meta.url);

const LIBRARY = 'src/node/index.ts';
const CELL_SCOPE = 'src/extension/kernel/scope.ts';

const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: 'src', outDir: 'dist/types' };
const program = ts.createProgram([LIBRARY, CELL_SCOPE], {
  ...options,
  ...emitting,
  noCheck: true,
  stripInternal: true,
});
const checker = program.getTypeChecker();

const cellTypes = {};
program.emit(undefined, (file, text) => {
  const name = path.relative(emitting.outDir, file).replaceAll(path.sep, '/');
  cellTypes[path.posix.join(GLOBALS_FILE, '..', name)] = text;
  if (!name.startsWith('extension/')) ts.sys.writeFile(file, text);
});
// Their imports have no file endings, which TypeScript follows only in CommonJS. Both kinds of consumer can read that.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const typeOf = (symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));

function optionsOf(symbol) {
  const last = typeOf(symbol).getCallSignatures()[0]?.parameters.at(-1);
  if (!last || !/Options|Definition/.test(last.valueDeclaration.type?.getText())) return [];
  const types = typeOf(last).isUnion() ? typeOf(last).types : [typeOf(last)];
  return checker.getAllPossiblePropertiesOfTypes(types).map(({ name }) => ({ name }));
}

const describeIn = (owner) => (symbol) => ({
  name: symbol.name,
  type: `${owner}['${symbol.name}']`,
  documentation: commentOf(symbol),
  options: optionsOf(symbol),
});
const cellGlobals = checker.getDeclaredTypeOfSymbol(exportsOf(CELL_SCOPE).find(({ name }) => name === 'CellGlobals'));
const globals = [
  ...exportsOf(LIBRARY)
    .map(resolved)
    .filter(({ flags }) => flags & ts.SymbolFlags.Value)
    .map(describeIn('PrandialLibrary')),
  ...cellGlobals.getProperties().map(describeIn('PrandialCell')),
];

const analyses = describeAnalyses();
const isAnalysis = ({ name }) => analyses.some((analysis) => analysis.name === name);
// A cell's own load takes the place of the library's.
const others = [...new Map(globals.map((global) => [global.name, global])).values()].filter((one) => !isAnalysis(one));
const catalog = {
  globals: [...analyses, ...others.map(({ name, options }) => ({ name, options }))],
  detectors: describeDetectors(),
  protocols: describeProtocols(),
};
writeFileSync('dist/catalog.json', JSON.stringify(catalog));

cellTypes[GLOBALS_FILE] = declareGlobals(others);
// The types of views and stored files are inferred from their schemas.
cellTypes['/node_modules/valibot/index.d.ts'] = readFileSync('node_modules/valibot/dist/index.d.mts', 'utf8');
writeFileSync('dist/cell-types.json', JSON.stringify(cellTypes));
