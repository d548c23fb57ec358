// A module in a folder `on-demand` wraps a large library or a model that many runs do not need. It becomes a bundle of its
// own, which is loaded when its default export, a function, is first called. So the core stays synchronous and pure.
import { readdirSync } from 'node:fs';
import path from 'node:path';

const ON_DEMAND = /[\\/]on-demand[\\/][^\\/]+\.ts$/;

export const onDemandEntries = readdirSync('src', { recursive: true })
  .filter((file) => ON_DEMAND.test(file))
  .map((file) => ({ in: path.join('src', file), out: path.parse(file).name }));

/** Replaces each of those modules with a function that loads its bundle and calls it. */
export const loadOnDemand = {
  name: 'load-on-demand',
  setup(build) {
    build.onResolve({ filter: /^\.\/on-demand\/.*\.cjs$/ }, () => ({ external: true }));
    build.onLoad({ filter: ON_DEMAND }, (module) => ({
      contents: `export default (...given) => require('./on-demand/${path.parse(module.path).name}.cjs').default(...given);`,
    }));
  },
};
