// Every command and every thread first compiles the core, so the form of its bundle counts.
import { readFileSync, writeFileSync } from 'node:fs';

/** V8 parses JSON several times faster than the same data written as code. */
export const modelsAsText = {
  name: 'models-as-text',
  setup(build) {
    build.onLoad({ filter: /[\\/]src[\\/]detectors[\\/].*\.json$/ }, ({ path }) => {
      const compact = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
      return { contents: `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(compact)});` };
    });
  },
};

/** One character beyond ASCII makes V8 keep a whole script in two bytes a character. esbuild leaves those in patterns. */
export function escapeToAscii(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}
