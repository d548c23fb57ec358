// A module in ON_DEMAND wraps a large library that few files need. It becomes a bundle of its own, which is loaded when
// its default export, a function, is first called. So `read` stays synchronous, the core pure, and the start quick.
import { readdirSync } from 'node:fs';
import path from 'node:path';

const ON_DEMAND = 'src/formats/tables/on-demand';

export const onDemandEntries = readdirSync(ON_DEMAND).map((file) => `${ON_DEMAND}/${file}`);

/** Replaces each of those modules with a function that loads its bundle and calls it. */
export const loadOnDemand = {
  name: 'load-on-demand',
  setup(build) {
    build.onResolve({ filter: /^\.\/on-demand\/.*\.cjs$/ }, () => ({ external: true }));
    build.onLoad({ filter: /[\\/]tables[\\/]on-demand[\\/][^\\/]+\.ts$/ }, (module) => ({
      contents: `export default (...given) => require('./on-demand/${path.parse(module.path).name}.cjs').default(...given);`,
    }));
  },
};
