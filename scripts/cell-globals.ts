// The declarations of what a cell can use with no import, for the plugin of the TypeScript server.
import { libraryAnalyses } from '../src/analyses/all';
import { optionsPosition, type Analysis } from '../src/analyses/define';
import { allOptions, type Option } from '../src/analyses/options';
import { rangeOf } from './catalog';
import { parametersOf } from './parameter-tables';

/** A global that is no analysis, with the type that its source gives it. */
interface OtherGlobal {
  name: string;
  type: string;
  documentation: string;
}

const PREAMBLE = `
type PrandialLibrary = typeof import('./node/index');
type PrandialCell = import('./extension/kernel/scope').CellGlobals;
type PrandialProgress = import('./progress').Progress;
type PrandialOption<Options, Name> = Name extends keyof NonNullable<Options> ? NonNullable<Options>[Name] : unknown;
declare const console: Record<'log' | 'info' | 'warn' | 'error' | 'table', (...values: unknown[]) => void>;
`;

const INPUT_TYPES = {
  files: 'readonly SourceFile[]',
  dataset: 'Dataset',
  detections: 'Detections',
  evaluation: 'Evaluation',
};
/** A hover shows an interface by its name, and an alias by the path of its file. */
const NAMED_TYPES = ['SourceFile', 'Dataset', 'Detections', 'Evaluation'].map(
  (name) => `type Prandial${name} = import('./index').${name};\ninterface ${name} extends Prandial${name} {}`,
);

export function declareGlobals(others: OtherGlobal[]): string {
  const declarations = [
    ...libraryAnalyses.map(declareAnalysis),
    ...others.map(({ name, type, documentation }) => [documentation, `const ${name}: ${type};`]),
  ];
  const listed = (keyword: string) => declarations.map(([comment, code]) => `/** ${comment} */\n${keyword} ${code}`);
  const options = libraryAnalyses.map(declareOptions);
  return [
    PREAMBLE,
    ...NAMED_TYPES,
    ...options,
    ...listed('declare'),
    'declare namespace prandial {',
    ...listed(''),
    '}',
  ].join('\n');
}

/** The type that `defineAnalysis` gives has the same arguments, but with no comments and no names of their own. */
function declareAnalysis(analysis: Analysis): string[] {
  const { name, summary, argument, options } = analysis;
  const parameters = parametersOf(analysis).map((parameter, index) => {
    if (parameter === 'options') return `options?: ${optionsName(name)}`;
    if (parameter !== argument) return `${parameter}: ${INPUT_TYPES[analysis.input]}`;
    return `${parameter}?: ${idsOf(parameter, options[parameter]) ?? `Parameters<PrandialLibrary['${name}']>[${index}]`}`;
  });
  return [summary, `function ${name}(${parameters.join(', ')}): ReturnType<PrandialLibrary['${name}']>;`];
}

function declareOptions(analysis: Analysis): string {
  const given = `Parameters<PrandialLibrary['${analysis.name}']>[${optionsPosition(analysis)}]`;
  const fields = Object.entries(allOptions(analysis.options))
    .filter(([name]) => name !== analysis.argument)
    .map(([name, option]) => {
      const unit = 'unit' in option ? `In ${option.unit}.` : '';
      const usual = 'default' in option ? `The default is ${JSON.stringify(option.default)}.` : '';
      const comment = [option.meaning, unit, rangeOf(option), usual].filter(Boolean).join(' ');
      return `/** ${comment} */\n${name}?: ${idsOf(name, option) ?? `PrandialOption<${given}, '${name}'>`};`;
    });
  return `interface ${optionsName(analysis.name)} extends PrandialProgress {\n${fields.join('\n')}\n}`;
}

/** Protocols are left to the extension's own completions, which can describe each. */
function idsOf(name: string, option: Option): string | undefined {
  if (name === 'protocol' || !('choices' in option)) return undefined;
  return option.choices.map((choice) => JSON.stringify(choice)).join(' | ');
}

const optionsName = (analysis: string) => `${analysis[0].toUpperCase()}${analysis.slice(1)}Options`;
