// The completions and hovers of cells that come from declarations: of analyses, detectors and protocols.
import { libraryAnalyses } from '../src/analyses/all';
import { allOptions, type Option } from '../src/analyses/options';
import { protocols } from '../src/assessment/protocols/registry';
import { detectors } from '../src/detectors/registry';
import type { Catalog, CatalogOption } from '../src/extension/notebook/suggestions';
import { signatureOf } from './parameter-tables';

const ON_PROGRESS: CatalogOption = {
  name: 'onProgress',
  detail: 'onProgress: (done, total, activity) => void',
  documentation: 'A function that is told how far a long call has come.',
};

export function describeAnalyses(): Catalog['globals'] {
  return libraryAnalyses.map((analysis) => {
    const { name, summary, input, argument, options: table } = analysis;
    const options = Object.entries(allOptions(table)).filter(([option]) => option !== argument);
    // What starts from another result is quick.
    const isLong = options.length > 0 && (input === 'dataset' || input === 'nothing');
    return {
      name,
      detail: signatureOf(analysis),
      documentation: summary,
      options: [...options.map(describeOption), ...(isLong ? [ON_PROGRESS] : [])],
      takesDetector: argument?.startsWith('detector'),
    };
  });
}

export function describeDetectors(): Catalog['detectors'] {
  return Object.values(detectors).map(({ id, name, timing, citation, presets, parameters }) => ({
    name: id,
    detail: `'${id}' // ${name}, ${timing}`,
    documentation: citation,
    presets: Object.keys(presets),
    parameters: Object.entries(parameters).map(describeOption),
  }));
}

export function describeProtocols(): Catalog['protocols'] {
  return Object.values(protocols).map(({ id, describe }) => ({
    name: id,
    detail: `'${id}'`,
    documentation: describe('online'),
  }));
}

function describeOption([name, option]: [string, Option]): CatalogOption {
  const value = 'default' in option ? `: ${JSON.stringify(option.default)}` : '';
  const unit = 'unit' in option ? ` // ${option.unit}` : '';
  const isBounded = 'range' in option && Number.isFinite(option.range[1]);
  return {
    name,
    detail: name + value + unit,
    documentation: `${option.meaning} ${isBounded ? `From ${option.range[0]} to ${option.range[1]}.` : ''}`.trim(),
    values: 'choices' in option ? option.choices : undefined,
  };
}
