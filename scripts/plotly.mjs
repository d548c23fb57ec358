import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const PLOTLY = createRequire(import.meta.url).resolve('plotly.js-dist-min');

/**
 * Plotly as a script that sets the global `prandialPlotly`. V8 parses its 4.8 MB again for each function around it that
 * it compiles lazily, so the wrappers go, and a bundler adds none. That more than halves the time it takes to load.
 */
export function unwrappedPlotly() {
  const parts = /^(\/\*[^]*?\*\/)[^]*?"use strict";var Plotly=\(\(\)=>\{([^]*)window\.Plotly = Plotly;/.exec(
    readFileSync(PLOTLY, 'utf8'),
  );
  if (!parts) throw new Error("Plotly's bundle is wrapped in a new way. Change scripts/plotly.mjs to match.");
  const [, licence, body] = parts;
  return `${licence}\n"use strict";globalThis.prandialPlotly=(function(){${toAscii(body)}`;
}

/** Its few other characters are all in strings. Escaped, they survive any page's encoding. */
function toAscii(code) {
  return code.replace(/[^\t\n -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
