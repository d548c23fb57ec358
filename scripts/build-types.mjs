// Writes the library's type declarations to dist/types, and what cells know of it to dist/catalog.json.
import { writeFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript';

const { describeAnalyses, describeDetectors, describeProtocols } = await tsImport('./catalog.ts', import.meta.url);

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

program.emit(undefined, (file, text) => file.includes('/extension/') || ts.sys.writeFile(file, text));
// Their imports have no file endings, which TypeScript follows only in CommonJS. Both kinds of consumer can read that.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const typeOf = (symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));

function describeOption(symbol) {
  const type = typeOf(symbol);
  const values = type.isUnion() ? type.types.filter((one) => one.isStringLiteral()).map((one) => one.value) : [];
  return {
    name: symbol.name,
    detail: `${symbol.name}: ${checker.typeToString(type)}`,
    documentation: commentOf(symbol),
    values,
  };
}

function describeGlobal(symbol) {
  const [signature] = typeOf(symbol).getCallSignatures();
  const last = signature?.parameters.at(-1);
  const isOptions = last && /Options|Definition/.test(last.valueDeclaration.type?.getText());
  // As written, but for defaults and destructuring, which are the function's own business.
  const parameters = signature?.parameters.map((parameter) => {
    const { name, type, initializer, questionToken } = parameter.valueDeclaration;
    const label = ts.isIdentifier(name) ? name.text : isOptions && parameter === last ? 'options' : 'value';
    return `${label}${initializer || questionToken ? '?' : ''}: ${type?.getText() ?? checker.typeToString(typeOf(parameter))}`;
  });
  return {
    name: symbol.name,
    detail: signature
      ? `${symbol.name}(${parameters.join(', ')}): ${signature.declaration.type.getText()}`.replaceAll('library.', '')
      : `${symbol.name}: ${checker.typeToString(typeOf(symbol))}`,
    documentation: commentOf(symbol),
    options: isOptions
      ? checker
          .getAllPossiblePropertiesOfTypes(typeOf(last).isUnion() ? typeOf(last).types : [typeOf(last)])
          .map(describeOption)
      : [],
  };
}

const cellGlobals = checker.getDeclaredTypeOfSymbol(exportsOf(CELL_SCOPE).find(({ name }) => name === 'CellGlobals'));
const symbols = [
  ...exportsOf(LIBRARY)
    .map(resolved)
    .filter(({ flags }) => flags & ts.SymbolFlags.Value),
  ...cellGlobals.getProperties(),
];

const analyses = describeAnalyses();
const isAnalysis = ({ name }) => analyses.some((analysis) => analysis.name === name);
// A cell's own load takes the place of the library's.
const others = [...new Map(symbols.map((symbol) => [symbol.name, symbol])).values()].filter((one) => !isAnalysis(one));
const catalog = {
  globals: [...analyses, ...others.map(describeGlobal)],
  detectors: describeDetectors(),
  protocols: describeProtocols(),
};
writeFileSync('dist/catalog.json', JSON.stringify(catalog));
