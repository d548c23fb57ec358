// The completions and hovers of cells that no type gives: of detectors, their presets and parameters, and protocols.
import { libraryAnalyses } from '../src/analyses/all';
import { allOptions, type Option } from '../src/analyses/options';
import { protocols } from '../src/assessment/protocols/registry';
import { detectors } from '../src/detectors/registry';
import type { Catalog, CatalogOption } from '../src/extension/notebook/suggestions';

export function describeAnalyses(): Catalog['globals'] {
  return libraryAnalyses.map((analysis) => {
    const { name, input, argument, options: table } = analysis;
    const options = Object.keys(allOptions(table)).filter((option) => option !== argument);
    // What starts from another result is quick.
    const isLong = options.length > 0 && (input === 'dataset' || input === 'nothing');
    return {
      name,
      options: [...options, ...(isLong ? ['onProgress'] : [])].map((option) => ({ name: option })),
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

export function rangeOf(option: Option): string {
  return 'range' in option && Number.isFinite(option.range[1]) ? `From ${option.range[0]} to ${option.range[1]}.` : '';
}

function describeOption([name, option]: [string, Option]): CatalogOption {
  const value = 'default' in option ? `: ${JSON.stringify(option.default)}` : '';
  const unit = 'unit' in option ? ` // ${option.unit}` : '';
  return {
    name,
    detail: name + value + unit,
    documentation: `${option.meaning} ${rangeOf(option)}`.trim(),
    values: 'choices' in option ? option.choices : undefined,
  };
}
