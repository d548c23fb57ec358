import { UsageError, expectOptionNames } from '../errors';
import type { Detector, DetectorDefinition } from './detector';
import { recogniserOf, type Fingerprints } from './fingerprints';
import { resolveSettings, type Parameter, type ParameterTable } from './parameters';

const FUNCTIONS = ['start', 'find', 'stepMinutes', 'readsCarbs', 'warn', 'withModel', 'wasTrainedOn'];
/** `timing` and `wasTrainedOn` are there so that a detector can be made from a copy of another. */
const FIELDS = ['id', 'name', 'citation', 'caveat', 'parameters', 'presets', 'signals', 'timing', ...FUNCTIONS];

/**
 * Makes a detector that goes wherever a built-in one does. Give `start` for an online detector, or `find` for a
 * retrospective one.
 */
export function defineDetector<const Table extends ParameterTable>(definition: DetectorDefinition<Table>): Detector {
  // Notebook cells are not type-checked, so every field is checked here.
  expectOptionNames(definition, 'defineDetector', FIELDS);
  const { id } = definition;
  if (typeof id !== 'string' || id === '') throw new UsageError("A detector needs an id, such as { id: 'rise' }.");
  const fail = (problem: string): never => {
    throw new UsageError(`Detector "${id}": ${problem}`);
  };
  if ('start' in definition === 'find' in definition) fail('give either start (online) or find (retrospective).');
  for (const [name, value] of Object.entries(definition)) {
    if (FUNCTIONS.includes(name) && typeof value !== 'function') fail(`${name} must be a function.`);
  }

  const detector = {
    name: id,
    citation: '',
    parameters: {},
    signals: {},
    ...definition,
    presets: { default: {}, ...definition.presets },
    timing: 'start' in definition ? 'online' : 'retrospective',
    // The author's functions take settings typed by the table; resolveSettings is what guarantees that they get them.
  } as unknown as Detector;

  for (const [name, parameter] of Object.entries(detector.parameters)) {
    if (!isParameter(parameter)) fail(`describe ${name} as { default: 20, range: [0, 100] }, or give it choices.`);
    resolveSettings(detector.parameters, { [name]: parameter.default });
  }
  for (const preset of Object.values(detector.presets)) resolveSettings(detector.parameters, preset);
  for (const [name, { threshold, row }] of Object.entries(detector.signals)) {
    if (typeof threshold === 'string' && !(threshold in detector.parameters)) {
      fail(`the threshold of ${name} names "${threshold}", which is not a parameter.`);
    }
    if (row !== undefined && !(row in detector.signals)) {
      fail(`the row of ${name} names "${row}", which is not a signal.`);
    }
  }
  return detector;
}

/** For a detector that learns. It can then tell whether its model was trained on a person. */
export function defineTrainedDetector<const Table extends ParameterTable>(
  modelOf: () => { readonly trainedOn?: Fingerprints },
  definition: DetectorDefinition<Table>,
): Detector {
  return { ...defineDetector(definition), wasTrainedOn: recogniserOf(modelOf) };
}

function isParameter(value: unknown): value is Parameter {
  if (typeof value !== 'object' || value === null || !('default' in value)) return false;
  if ('range' in value) return Array.isArray(value.range) && value.range.length === 2;
  if ('choices' in value) return Array.isArray(value.choices);
  return 'pattern' in value ? value.pattern instanceof RegExp : typeof value.default === 'boolean';
}
