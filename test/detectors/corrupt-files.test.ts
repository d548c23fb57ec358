import { describe, expect, it } from 'vitest';
import templates from '../../src/detectors/dtw/templates.json';
import ensemble from '../../src/detectors/ensemble/model.json';
import retrospective from '../../src/detectors/prandial/prandial-retro.json';
import online from '../../src/detectors/prandial/prandial.json';
import { DataError, detect, type DetectOptions } from '../../src/index';
import { datasetOf } from './traces';

const data = datasetOf({ id: 'anna', glucose: [100, 110] });
const preset = { format: 'prandial-preset', version: 1, detector: 'grid', settings: { pause: 45 } };

function expectRefusal(id: string, options: DetectOptions, message: RegExp) {
  expect(() => detect(data, id, options)).toThrow(DataError);
  expect(() => detect(data, id, options)).toThrow(message);
}

/** A copy in which the value at a path, such as `network.0.weights`, is changed. */
function changed(json: object, path: string, change: (value: never) => unknown): object {
  const copy = structuredClone(json);
  const keys = path.split('.');
  const last = keys.pop() ?? '';
  const parent = keys.reduce((part, key) => Reflect.get(part, key), copy);
  Reflect.set(parent, last, change(Reflect.get(parent, last) as never));
  return copy;
}

describe.each([
  { id: 'prandial', model: online, other: retrospective, weights: 'networks.0.2.weights' },
  { id: 'prandial-retro', model: retrospective, other: ensemble, weights: 'networks.0.5.biases' },
  { id: 'ensemble', model: ensemble, other: templates, weights: 'network.1.weights' },
  { id: 'dtw', model: templates, other: online, weights: 'templates.lunch.shape' },
])('a model of $id', ({ id, model, other, weights }) => {
  it.each<[string, (values: number[]) => unknown]>([
    ['missing', () => undefined],
    ['null', () => null],
    ['cut short', (values) => values.slice(0, 1)],
    ['too many', (values) => [...values, ...Array(300).fill(0)]],
    ['null in one place', (values) => [null, ...values.slice(1)]],
    ['text in one place', (values) => ['0.5', ...values.slice(1)]],
    ['large enough to overflow', (values) => values.with(0, 1e308)],
  ])('is damaged if its weights are %s', (_, change) => {
    expectRefusal(id, { model: changed(model, weights, change) }, /This model is damaged at .*Make it again\.$/);
  });

  it('is refused when it is truncated, or no model at all', () => {
    const { format, version, detector } = model;
    expectRefusal(id, { model: { format, version, detector } }, /damaged at/);
    for (const json of [JSON.stringify(model).slice(0, 200), null, [], {}]) {
      expectRefusal(id, { model: json }, /not a Prandial model/);
    }
    expectRefusal(id, { model: preset }, /not a Prandial model: its format is "prandial-preset"/);
  });

  it("is refused when it is another detector's, or of no known version", () => {
    expectRefusal(id, { model: other }, new RegExp(`for ${other.detector}, not for ${id}\\. Name`));
    expectRefusal(id, { model: { format: model.format, version: 3 } }, /newer Prandial\. Update/);
    expectRefusal(id, { model: { ...model, version: model.version + 1 } }, /newer Prandial\. Update/);
    expectRefusal(id, { model: { ...model, version: 0 } }, /damaged at version/);
  });
});

describe('a preset', () => {
  it.each<[object, RegExp]>([
    [{ version: 2, settings: 'of a new shape' }, /newer Prandial\. Update/],
    [{ format: 'prandial-model' }, /not a Prandial preset: its format is "prandial-model"/],
    [{ detector: undefined }, /damaged at detector/],
    [{ settings: undefined }, /damaged at settings/],
    [{ settings: [] }, /damaged at settings/],
    [{ settings: { pause: null } }, /damaged at settings\.pause/],
    [{ settings: { pause: -1 } }, /damaged .*pause must be a number from 0 to 720 min/],
    [{ settings: { paws: 45 } }, /damaged .*Unknown parameter "paws"/],
    [{ people: { anna: {} } }, /damaged at people/],
    [{ people: [{ id: 'anna', settings: { pause: 'long' } }] }, /damaged .*pause must be/],
  ])('is refused with %j', (change, message) => {
    expectRefusal('grid', { preset: { ...preset, ...change } }, message);
  });
});

it('a valid model names its own detector', () => {
  const models = [templates, ensemble, online, retrospective];
  expect(models.map((model) => detect(data, undefined, { model }).detector.id)).toEqual([
    'dtw',
    'ensemble',
    'prandial',
    'prandial-retro',
  ]);
});
